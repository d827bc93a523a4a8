/* KERF_SIMD is only a ceiling, so a case that names an instruction set passes on a machine that
 * lacks it. These cases tell which sets the suite has really run on: the others are skipped. */
#include "kerf_test.h"

static void check_it_is_used(const char *set, bool must_be_there) {
    setenv("KERF_SIMD", set, 1);
    open_canvas(SIDE, SIDE);
    require_software_core();
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (!must_be_there && !strstr(renderer, set))
        skip("this machine lacks %s, so no case has run on it", set);
    CHECK_CONTAINS(renderer, set);
    fill_with(GREEN);
    CHECK_FILLED(GREEN);
}

#if defined(__SSE2__)
#define HAS_SSE2 true
#define HAS_AVX2 __builtin_cpu_supports("avx512f")
#else
#define HAS_SSE2 false
#define HAS_AVX2 false
#endif
#if defined(__aarch64__)
#define HAS_NEON true
#else
#define HAS_NEON false
#endif

TEST(sse2_is_tested, "KERF_SIMD") {
    check_it_is_used("sse2", HAS_SSE2);
}

/* Kerf needs several more features with AVX2. Every machine with AVX-512 has them. */
TEST(avx2_is_tested, "KERF_SIMD") {
    check_it_is_used("avx2", HAS_AVX2);
}

TEST(avx512_is_tested, "KERF_SIMD") {
    check_it_is_used("avx512", false);
}

TEST(neon_is_tested, "KERF_SIMD") {
    check_it_is_used("neon", HAS_NEON);
}
