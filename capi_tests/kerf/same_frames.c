/* A frame is the same to the bit for any thread count, instruction set, clip space and path.
 *
 * tests/cross.sh adds the architecture: one run saves its frames in the folder TEST_SAVE_FRAMES,
 * and the other finds them in TEST_EXPECT_FRAMES. */
#include "kerf_test.h"
#include "scenes.h"

enum { SEEDS = 4, PIXELS = SCENE_WIDTH * SCENE_HEIGHT };

static Feature family;
static Pixel (*references)[PIXELS];

static void record(void) {
    for (int seed = 0; seed < SEEDS; seed++) {
        open_canvas(1, 1);
        require_software_core();
        draw_scene(family, seed);
        memcpy(references[seed], read_frame().pixels, sizeof *references);
        CHECK_ERROR(GL_NO_ERROR);
    }
    int changes = 0;
    for (int i = 1; i < SEEDS * PIXELS; i++)
        changes += memcmp(&references[i / PIXELS][i % PIXELS],
                          &references[(i - 1) / PIXELS][(i - 1) % PIXELS], sizeof(Pixel)) != 0;
    if (changes < 5000) FAIL("the scenes are nearly blank");
}

static void compare(void) {
    for (int seed = 0; seed < SEEDS; seed++) {
        note("seed %d", seed);
        draw_scene(family, seed);
        CHECK_FRAMES(read_frame(), ((Frame){SCENE_WIDTH, SCENE_HEIGHT, references[seed]}), 0);
        CHECK_ERROR(GL_NO_ERROR);
    }
}

static void compare_instruction_sets(void) {
#ifdef __SSE2__
    /* The best one that the machine has is the default. */
    run_with("KERF_SIMD", "sse2", compare);
    if (__builtin_cpu_supports("avx512f")) run_with("KERF_SIMD", "avx2", compare);
#endif
}

/* NULL unless `variable` names a folder. */
static FILE *open_frames(const char *variable, const char *mode) {
    char path[4096];
    if (!getenv(variable)) return NULL;
    snprintf(path, sizeof path, "%s/%x.rgba", getenv(variable), family);
    FILE *file = fopen(path, mode);
    if (!file) FAIL("cannot open %s", path);
    return file;
}

static void check_family(Feature features) {
    family = features;
    references = shared_memory(SEEDS * sizeof *references);
    unsetenv("KERF_SIMD");
    unsetenv("KERF_CLIP");
    unsetenv("KERF_FAST_PATHS");
    FILE *file = open_frames("TEST_EXPECT_FRAMES", "rb");
    if (file) {
        CHECK_EQ(fread(references, sizeof *references, SEEDS, file), SEEDS);
        run_with("KERF_THREADS", "2", compare);
        return compare_instruction_sets();
    }
    run_with("KERF_THREADS", "1", record);
    if ((file = open_frames("TEST_SAVE_FRAMES", "wb"))) {
        CHECK_EQ(fwrite(references, sizeof *references, SEEDS, file), SEEDS);
        return;
    }
    run_with("KERF_THREADS", "2", compare);
    run_with("KERF_THREADS", "5", compare);
    run_with("KERF_THREADS", "64", compare);
    run_with("KERF_FAST_PATHS", "off", compare);
    compare_instruction_sets();
    if (!(features & PLANES)) return;
    run_with("KERF_CLIP", "object", compare);
    run_with("KERF_CLIP", "eye", compare);
}

#define FAMILY(name, features)           \
    TEST(name, "docs/architecture.md") { \
        check_family(features);          \
    }

FAMILY(cut_triangles, PLANES)
FAMILY(cut_dense_mesh, PLANES | DENSE_MESH)
FAMILY(cut_lit_dense_mesh, PLANES | DENSE_MESH | LIGHTS)
FAMILY(cut_textured_mesh, PLANES | COARSE_MESH | LIGHTS | TEXTURES | FOG)
FAMILY(cut_lines, PLANES | COARSE_MESH | LINES | TEXTURES)
FAMILY(cut_points, PLANES | COARSE_MESH | POINTS | TEXTURES | BLENDING)
FAMILY(many_small_draws, PLANES | MANY_DRAWS | BLENDING)
FAMILY(clip_modes, PLANES | CLIP_MODES | COARSE_MESH | LIGHTS)
FAMILY(skinning, PLANES | SKINNING | COARSE_MESH | LIGHTS)
FAMILY(view_volume, PLANES | CLOSE_UP | COARSE_MESH | TEXTURES)
FAMILY(depth_fight, PLANES | DEPTH_FIGHT)
FAMILY(textures, TEXTURES | CLOSE_UP)
FAMILY(textured_tiny_triangles, TEXTURES | DENSE_MESH | BLENDING)
FAMILY(combiners, COMBINERS | COARSE_MESH)
FAMILY(cube_maps, CUBE_MAP | COARSE_MESH)
FAMILY(fog, FOG | COARSE_MESH)
FAMILY(blending, BLENDING | COARSE_MESH)
FAMILY(logic_operations, LOGIC | COARSE_MESH)
FAMILY(fragment_tests, TESTS | COARSE_MESH | TEXTURES)
FAMILY(dithering, DITHERED_565 | COARSE_MESH | BLENDING)
FAMILY(draw_texture, RECTANGLES | TEXTURES | BLENDING)
FAMILY(render_to_texture, THROUGH_TEXTURE | COARSE_MESH)
FAMILY(multisampled_cut_triangles, MULTISAMPLED | PLANES | TEXTURES)
FAMILY(multisampled_dense_mesh, MULTISAMPLED | PLANES | DENSE_MESH | LIGHTS)
FAMILY(multisampled_blending, MULTISAMPLED | COARSE_MESH | TEXTURES | BLENDING)
FAMILY(multisampled_lines, MULTISAMPLED | COARSE_MESH | LINES | TEXTURES)
FAMILY(multisampled_points, MULTISAMPLED | COARSE_MESH | POINTS | TEXTURES | BLENDING)
FAMILY(multisampled_fragment_tests, MULTISAMPLED | TESTS | COARSE_MESH | TEXTURES)
FAMILY(multisampled_logic_operations, MULTISAMPLED | LOGIC | COARSE_MESH)
FAMILY(multisampled_depth_fight, MULTISAMPLED | DEPTH_FIGHT)
FAMILY(multisampled_dithering, MULTISAMPLED | DITHERED_565 | COARSE_MESH | BLENDING)
FAMILY(multisampled_draw_texture, MULTISAMPLED | RECTANGLES | TEXTURES | BLENDING)
FAMILY(multisampled_render_to_texture, MULTISAMPLED | THROUGH_TEXTURE | COARSE_MESH)
FAMILY(anisotropic_textures, ANISOTROPIC | TEXTURES | CLOSE_UP)
FAMILY(anisotropic_tiny_triangles, ANISOTROPIC | TEXTURES | DENSE_MESH)
FAMILY(anisotropic_cube_maps, ANISOTROPIC | CUBE_MAP | COARSE_MESH)
FAMILY(fog_for_each_fragment, NICEST_FOG | FOG | CLOSE_UP | COARSE_MESH)
FAMILY(depth_fight_in_32_bits, DEPTH_32 | DEPTH_FIGHT)
