/* Contexts that draw into a program's own memory, and Kerf's counters.
 * Made by build.rs: change the sources, then run `make headers`. */
#ifndef KERF_H_INCLUDED
#define KERF_H_INCLUDED

#include <stddef.h>
#include <stdint.h>

// Four bytes: red, green, blue, alpha.
#define KERF_RGBA8 0

// Four bytes: blue, green, red, alpha.
#define KERF_BGRA8 1

// A 16-bit word with red in its high bits.
#define KERF_RGB565 2

// An OpenGL ES 1.1 context that draws into the program's memory, or through the host's context.
typedef struct KerfContext KerfContext;

// KERF_OK, or why a call failed. A call that fails changes nothing; KERF_LOG=errors explains it.
typedef int32_t KerfStatus;

// Each field takes the values of the KERF_ variable of its name. NULL or 0 leaves the choice to
// that variable, and "" to Kerf.
typedef struct KerfOptions {
  // sizeof(KerfOptions)
  size_t size;
  const char *backend;
  const char *driver;
  const char *clip;
  const char *simd;
  const char *log;
  size_t threads;
  // 1 for the lenient mode.
  size_t lenient;
} KerfOptions;

// An image to draw into. Kerf keeps the depth and stencil buffers that go with it.
typedef struct KerfTarget {
  // sizeof(KerfTarget)
  size_t size;
  // The top left pixel, aligned to a pixel's size.
  void *pixels;
  // Bytes from a row to the one below it: 0 for rows without padding, negative for bottom up.
  ptrdiff_t stride;
  // 1 to 8192.
  uint32_t width;
  // 1 to 8192.
  uint32_t height;
  // KERF_RGBA8, KERF_BGRA8 or KERF_RGB565.
  uint32_t format;
  // 0, 16, 24 or 32.
  uint16_t depth_bits;
  // 0 or 8.
  uint16_t stencil_bits;
  // 0, or 4 for multisampling. Kerf keeps the samples, and `pixels` gets their mean. A plug-in
  // may have other counts, or none, and need not have 32 `depth_bits`.
  size_t samples;
} KerfTarget;

// Gives the address of one of the host's GL functions, as SDL_GL_GetProcAddress does.
typedef void *(*KerfGetProcAddress)(const char *name);

// What became of the geometry, since the context was made. Contexts that share count together.
typedef struct KerfCounters {
  // sizeof(KerfCounters)
  size_t size;
  uint64_t draws;
  // Draws whose bounds lay inside every plane.
  uint64_t draws_accepted;
  // Draws whose bounds showed that nothing of them is seen.
  uint64_t draws_rejected;
  uint64_t primitives_passed;
  uint64_t primitives_cut;
  uint64_t primitives_dropped;
  // Vertices that were taken to eye space.
  uint64_t eye_space_vertices;
} KerfCounters;

#define KERF_OK 0

// A pointer is null, or a size, stride or format is not allowed.
#define KERF_BAD_ARGUMENT 1

// The context does not exist, or the call needs a current one and there is none.
#define KERF_BAD_CONTEXT 2

// An option or a KERF_ variable cannot be followed. One line on standard error says which.
#define KERF_BAD_OPTION 3

// The context is current on another thread.
#define KERF_BUSY 4

#define KERF_OUT_OF_MEMORY 5

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Makes a context. `options` may be NULL. If `share` is not NULL, the new context shares its
// textures and buffers, and has its options; then `options` must be NULL.
KerfStatus kerfCreateContext(const struct KerfOptions *options,
                             struct KerfContext *share,
                             struct KerfContext **context);

// Sends this thread's GL calls to `context`, and its drawing to `target`. A NULL context makes
// none current. Either way, whatever was current is finished first.
//
// The pixels must stay valid while they are current, and are up to date after glFinish. Depth and
// stencil are kept from the context's last target if only `pixels` and `stride` differ. The first
// target sets the viewport. With samples, drawing starts from the pixels as they are at this call.
KerfStatus kerfMakeCurrent(struct KerfContext *context, const struct KerfTarget *target);

// Makes a context that draws through the host's OpenGL ES 2 or OpenGL 2.1 context, or a later one,
// which from 3.2 may be a core profile. That must be current during this call and every use of the
// new context, up to kerfDestroyContext. `options` may be NULL; `backend` and `driver` play no part.
//
// Kerf changes the host's GL state and does not put it back: docs/backends.md lists what.
KerfStatus kerfAttach(const struct KerfOptions *options,
                      KerfGetProcAddress get_proc_address,
                      struct KerfContext **context);

// Sends this thread's GL calls to a context from kerfAttach. What the program knows as
// framebuffer 0 is then the host's `framebuffer`, which has this size. The first one sets the
// viewport. This asks the driver for the framebuffer's format, so call it only when something
// changes.
KerfStatus kerfMakeCurrentOnHost(struct KerfContext *context,
                                 uint32_t framebuffer,
                                 uint32_t width,
                                 uint32_t height);

// Says that the host has made GL calls of its own since this thread's last call to Kerf, which
// then sends all its state afresh. Nothing is needed the other way: Kerf holds back no drawing.
KerfStatus kerfHostTouchedGL(void);

// Finishes and destroys a context. Afterwards its target may be freed.
KerfStatus kerfDestroyContext(struct KerfContext *context);

// Reads the counters of this thread's context, which may also be one of EGL's. Set `size` first.
KerfStatus kerfGetCounters(struct KerfCounters *counters);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif
