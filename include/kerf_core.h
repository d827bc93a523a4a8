/* The interface of a core: a rasteriser that Kerf loads.
 * Made by build.rs: change the sources, then run `make headers`. */
#ifndef KERF_CORE_H_INCLUDED
#define KERF_CORE_H_INCLUDED

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A struct that starts with `size` may gain fields at its end. Kerf sets `size` in those that it
// passes, and a core built with a later header checks it before it reads a later field.

struct KerfCore;

#ifdef __cplusplus
extern "C"
#endif
__attribute__((visibility("default"))) const struct KerfCore *kerfCoreEntry(uint32_t version);

// Changes only if the interface changes in a way that `size` fields cannot express.
#define KERF_CORE_VERSION 1

// The length of the arrays that have an element for each texture unit.
#define KERF_CORE_UNITS 4

// Four bytes: red, green, blue, alpha.
#define KERF_CORE_RGBA8 0

// Four bytes: blue, green, red, alpha.
#define KERF_CORE_BGRA8 1

// A 16-bit word with red in its high bits.
#define KERF_CORE_RGB565 2

// As KERF_CORE_RGBA8, but the fourth byte is written and read as 255.
#define KERF_CORE_RGBX8 3

// As KERF_CORE_BGRA8, but the fourth byte is written and read as 255.
#define KERF_CORE_BGRX8 4

// One level of one face of a texture.
typedef struct KerfCoreImage {
  // Kerf numbers textures from 1.
  uint32_t texture;
  // GL_TEXTURE_2D, or a face such as GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES.
  uint32_t face;
  uint32_t level;
} KerfCoreImage;

// Where pixels are drawn or read: a surface if `pixels` is not NULL, and else attachments.
typedef struct KerfCoreTarget {
  size_t size;
  uint32_t width;
  uint32_t height;
  // The bottom left pixel. A surface's memory is the core's to use until `finish` returns.
  uint8_t *pixels;
  // Bytes from a row to the one above it, which may be negative.
  ptrdiff_t stride;
  // Room for the surface's depth values, row by row without padding, or NULL if it has none.
  uint32_t *depths;
  // The same for its stencil values.
  uint8_t *stencils;
  // KERF_CORE_RGBA8 or one of its like.
  uint32_t format;
  // 0, 16, 24 or 32.
  uint32_t depth_bits;
  // The attachments. What is absent has the number 0.
  struct KerfCoreImage color_image;
  uint32_t color_renderbuffer;
  uint32_t depth_renderbuffer;
  uint32_t stencil_renderbuffer;
  // For a surface with samples, a word for the colour of each, in `format`: an image for each
  // sample, row by row without padding. `depths` and `stencils` then hold as many images, and
  // `finish` leaves the mean of each pixel's samples in `pixels`. Else NULL.
  uint32_t *sample_colors;
  // Of each pixel, in a surface or in every attachment: 0, or one of the core's `sample_counts`.
  size_t samples;
} KerfCoreTarget;

// In window coordinates, where y grows upwards.
typedef struct KerfCoreRect {
  int32_t x;
  int32_t y;
  int32_t width;
  int32_t height;
} KerfCoreRect;

// One glClear. A buffer that the target lacks is left alone.
typedef struct KerfCoreClear {
  size_t size;
  // Within the target.
  struct KerfCoreRect area;
  // GL_COLOR_BUFFER_BIT and its like.
  uint32_t buffers;
  float color[4];
  float depth;
  uint8_t stencil;
  uint8_t stencil_mask;
  bool color_mask[4];
  bool dither;
} KerfCoreClear;

// Half of a texture environment. Every mode is given as GL_COMBINE would express it.
typedef struct KerfCoreCombine {
  // GL_MODULATE or another value of GL_COMBINE_RGB.
  uint32_t function;
  // GL_PRIMARY_COLOR, GL_PREVIOUS, GL_CONSTANT, or GL_TEXTURE0 + i for the texel of unit i.
  uint32_t sources[3];
  uint32_t operands[3];
  float scale;
} KerfCoreCombine;

// An enabled unit, whose texture is complete.
typedef struct KerfCoreUnit {
  size_t size;
  uint32_t texture;
  // GL_TEXTURE_2D or GL_TEXTURE_CUBE_MAP_OES.
  uint32_t kind;
  uint32_t min_filter;
  uint32_t mag_filter;
  // For s, then t.
  uint32_t wrap[2];
  float lod_bias;
  struct KerfCoreCombine rgb;
  struct KerfCoreCombine alpha;
  float constant[4];
  // Sprites take their coordinates from their corners.
  bool coord_replace;
  // From 1, which is isotropic filtering, to the core's `max_anisotropy`.
  uint32_t anisotropy;
} KerfCoreUnit;

// Multisample rasterisation, with the fragment operations of section 4.1.3 of OpenGL ES 1.1.
typedef struct KerfCoreMultisample {
  size_t size;
  // 1, not inverted, if GL_SAMPLE_COVERAGE is disabled.
  float coverage;
  bool invert_coverage;
  bool alpha_to_coverage;
  bool alpha_to_one;
} KerfCoreMultisample;

// What becomes of a primitive once it is in clip space. Modes are GL's constants, and 0 where a
// comment says so is a step that is disabled.
typedef struct KerfCoreState {
  size_t size;
  // May reach outside the target.
  struct KerfCoreRect viewport;
  // Within the target; the whole of it if the test is disabled.
  struct KerfCoreRect scissor;
  float depth_range[2];
  uint32_t front_face;
  // Or 0.
  uint32_t cull_face;
  // Factor and units; zeros if disabled.
  float polygon_offset[2];
  float line_width;
  // GL_POINT_SMOOTH, GL_POINT_SPRITE_OES or 0.
  uint32_t point_style;
  // NULL for a unit that is disabled.
  const struct KerfCoreUnit *units[KERF_CORE_UNITS];
  // Or 0.
  uint32_t fog_mode;
  float fog_density;
  float fog_start;
  float fog_end;
  float fog_color[4];
  // Or 0.
  uint32_t alpha_func;
  float alpha_reference;
  // Or 0.
  uint32_t stencil_func;
  // When the stencil test fails, when the depth test fails, and when both pass.
  uint32_t stencil_ops[3];
  // Or 0.
  uint32_t depth_func;
  // For colour, then alpha; or 0.
  uint32_t blend_equations[2];
  uint32_t blend_sources[2];
  uint32_t blend_destinations[2];
  // Or 0.
  uint32_t logic_op;
  uint8_t stencil_reference;
  uint8_t stencil_value_mask;
  uint8_t stencil_write_mask;
  bool depth_mask;
  bool color_mask[4];
  bool smooth_lines;
  bool dither;
  // NULL if the target has no samples, or GL_MULTISAMPLE is disabled.
  const struct KerfCoreMultisample *multisample;
  // `eye_depths` are negative behind the eye, and a fragment's distance is the absolute value.
  bool fog_per_fragment;
} KerfCoreState;

// Primitives that are lit, flat-shaded and cut by the user's planes, but not by the view volume.
// There is at least one, and every vertex belongs to one.
typedef struct KerfCoreBatch {
  size_t size;
  // From `positions` to clip space, column by column: projection x modelview.
  float matrix[16];
  // The vertices of a primitive: 1, 2 or 3.
  uint32_t corners;
  uint32_t index_count;
  uint32_t vertex_count;
  const uint32_t *indices;
  // x, y, z and w of each vertex, in object space; under a matrix palette, in eye space.
  const float *positions;
  // Red, green, blue and alpha of each vertex, from 0 to 1.
  const float *colors;
  // s, t, r and q of each vertex after the texture matrix; NULL for a unit that is disabled.
  const float *texcoords[KERF_CORE_UNITS];
  // With fog, each vertex's distance from the eye; else NULL.
  const float *eye_depths;
  // For points, each one's size after attenuation; else NULL.
  const float *point_sizes;
} KerfCoreBatch;

// A core: its limits and its functions. Each function gets what `create` returned, and is called
// by one thread at a time. What a pointer argument leads to is valid only during the call.
typedef struct KerfCore {
  // sizeof(KerfCore)
  size_t size;
  // KERF_CORE_VERSION
  uint32_t version;
  // 2 to KERF_CORE_UNITS.
  uint32_t texture_units;
  // The longest side of a texture, a renderbuffer and the viewport: a power of two, from 64.
  uint32_t max_size;
  uint32_t subpixel_bits;
  // The largest aliased one, then the largest smooth one.
  float max_point_sizes[2];
  float max_line_widths[2];
  // Follows "Kerf " in GL_RENDERER.
  const char *name;
  // The GL extensions that the core carries out, with spaces between them; or NULL.
  const char *extensions;
  // Makes the state for a group of contexts that share objects. NULL is a failure.
  void *(*create)(void);
  // Frees that state, with any objects that are left.
  void (*destroy)(void *core);
  void (*clear)(void *core, const struct KerfCoreTarget *target, const struct KerfCoreClear *clear);
  void (*draw)(void *core,
               const struct KerfCoreTarget *target,
               const struct KerfCoreState *state,
               const struct KerfCoreBatch *batch);
  // Gives the rows of `area` from the bottom up, with all that was drawn so far.
  void (*read_pixels)(void *core,
                      const struct KerfCoreTarget *source,
                      struct KerfCoreRect area,
                      uint8_t *rgba);
  // This and the functions after it may be NULL. Starts the work that is waiting.
  void (*flush)(void *core);
  // Returns when all that was drawn is in its target.
  void (*finish)(void *core);
  // Gives an image a size, which may be empty, and a format from GL_ALPHA to
  // GL_LUMINANCE_ALPHA. Returns false, and keeps the old image, if there is no room.
  bool (*define_image)(void *core,
                       struct KerfCoreImage image,
                       uint32_t width,
                       uint32_t height,
                       uint32_t format);
  // Takes the rows of `area` from the bottom up, as sampling returns them in any format.
  void (*write_image)(void *core,
                      struct KerfCoreImage image,
                      struct KerfCoreRect area,
                      const uint8_t *rgba);
  void (*delete_texture)(void *core, uint32_t texture);
  // Kerf numbers renderbuffers from 1. `format` is GL_RGB8_OES, GL_RGBA8_OES, or one for depth
  // or stencil. Returns false if there is no room.
  bool (*create_renderbuffer)(void *core,
                              uint32_t renderbuffer,
                              uint32_t width,
                              uint32_t height,
                              uint32_t format);
  void (*delete_renderbuffer)(void *core, uint32_t renderbuffer);
  // The rest is what a core may offer besides; 0 or NULL offers nothing. The numbers of samples
  // that a pixel may have, ORed together: powers of two from 2 to 64.
  uint32_t sample_counts;
  // The most anisotropy that it filters with, up to 255.
  uint32_t max_anisotropy;
  // 32 if it has depth buffers of that many bits.
  uint32_t max_depth_bits;
  // Not 0 if it heeds `fog_per_fragment`.
  uint32_t has_fog_per_fragment;
  // As `create_renderbuffer`, with one of `sample_counts`. A core that has both needs it.
  bool (*create_multisampled_renderbuffer)(void *core,
                                           uint32_t renderbuffer,
                                           uint32_t width,
                                           uint32_t height,
                                           uint32_t format,
                                           uint32_t samples);
} KerfCore;

// The type of `kerfCoreEntry`, the one function that a core exports. It is given the latest
// version that this Kerf knows, and returns a description that stays valid.
typedef const struct KerfCore *(*KerfCoreEntry)(uint32_t version);

#endif
