/* Under kerf-run, OpenGL ES 1 is Kerf's, and the rest works as without it. egl/fallback.c has the
 * details of EGL, and windows/other_gl.c has GLX and the toolkits. */
#include "shell.h"

#define PROGRAMS "capi_tests/packaging/programs"
#define CONTEXTS "\"$WORK/contexts\""
#define ON_KERF "es1: green 255 by Kerf"

static void build(const char *flags) {
    NEED("libegl-dev, libgles-dev and libgl-dev", "pkg-config --exists egl glesv1_cm gl");
    RUN(STRICT_CC " " PROGRAMS "/contexts.c -o " CONTEXTS " -Wl,--no-as-needed %s", flags);
}

static void build_library(const char *source, const char *path) {
    RUN("mkdir -p \"$WORK/lib\" && " STRICT_CC " -shared -fPIC " PROGRAMS
        "/%s -o \"$WORK/%s\" -Wl,-soname,$(basename %s)",
        source, path, path);
}

#define STAGE() (MAKE_WORK_FOLDER(), stage_kerf_run())

static int notices(void) {
    int count = 0;
    for (const char *rest = printed; (rest = strstr(rest, "kerf: ")); rest++) count++;
    return count;
}

static const char *const link_orders[] = {"-lEGL -lGLESv1_CM", "-lEGL -lGLESv2", "-lGLESv2 -lEGL",
                                          "-lGL -lEGL", "-lEGL -lGL"};

TEST(each_context_draws_on_its_own_side_whatever_is_linked, "docs/using.md") {
    STAGE();
    require_mesa();
    EACH(order, link_orders) {
        build(*order);
        RUN(CONTEXTS " es2 gl > \"$WORK/without\" && grep -c 'green 255' \"$WORK/without\"");
        CHECK_EQ(atoi(printed), 2);
        RUN(KERF_RUN " " CONTEXTS " es1 es2 es1 gl es1 > \"$WORK/with\"");
        CHECK_EQ(notices(), 1);
        CHECK_CONTAINS(printed, "OpenGL ES 2 or 3, so the system's GL draws that, not Kerf");
        RUN("grep -v '^" ON_KERF "' \"$WORK/with\" | diff - \"$WORK/without\"");
    }
}

TEST(a_driver_backend_shares_the_driver_with_the_program, "docs/using.md") {
    STAGE();
    require_mesa();
    build("-lGL -lEGL");
    RUN(CONTEXTS " es2 gl > \"$WORK/without\"");
    RUN(KERF_RUN " --backend gles2 " CONTEXTS " es1 es2 es1 gl es1 > \"$WORK/with\"");
    RUN("grep -v '^" ON_KERF " gles2' \"$WORK/with\" | diff - \"$WORK/without\"");
}

TEST(an_es1_program_is_told_nothing_and_loads_no_driver, "docs/using.md") {
    STAGE();
    build("-lEGL -lGLESv1_CM");
    RUN("LD_DEBUG=files " KERF_RUN " " CONTEXTS " es1 2>&1 | grep 'kerf: \\|mesa\\|es1:'");
    CHECK(!strncmp(printed, ON_KERF, strlen(ON_KERF)) && !strchr(printed, '\n')[1]);
}

TEST(a_library_that_is_opened_late_reaches_kerf, "docs/using.md") {
    STAGE();
    build("-lEGL -lGLESv1_CM");
    const char *names[] = {"libGLESv2.so.2", "libGL.so.1", "libGLES_CM.so", "libGLES_CM.so.1"};
    EACH(name, names) {
        RUN("CLEAR_FROM=%s " KERF_RUN " " CONTEXTS " es1", *name);
        CHECK_CONTAINS(printed, ON_KERF);
    }
}

TEST(a_program_may_need_libGLES_CM, "docs/using.md") {
    STAGE();
    const char *paths[] = {"lib/libGLES_CM.so", "lib/libGLES_CM.so.1"};
    EACH(path, paths) {
        char flags[128];
        build_library("one_file_driver.c", *path);
        snprintf(flags, sizeof flags, "\"$WORK/%s\"", *path);
        build(flags);
        RUN(KERF_RUN " " CONTEXTS " es1");
        CHECK_CONTAINS(printed, ON_KERF);
    }
}

TEST(exclusive_refuses_and_says_so, "docs/using.md") {
    STAGE();
    build("-lEGL -lGLESv2");
    RUN(KERF_RUN " --exclusive sh -c '" CONTEXTS " gl es2 es1'");
    CHECK_CONTAINS(printed, "gl: refused\nes2: refused\n" ON_KERF);
    CHECK_CONTAINS(printed, "desktop OpenGL, which Kerf does not have, and kerf-run --exclusive");
    CHECK_EQ(notices(), 1);
}

TEST(without_a_system_gl_the_notice_gives_the_cause, "docs/using.md") {
    STAGE();
    build("-lEGL -lGLESv1_CM");
    const char *causes[][2] = {
        {"KERF_DRIVER=/no/libEGL.so", "cannot be loaded"},
        {"__EGL_VENDOR_LIBRARY_FILENAMES=/no/vendor.json", "cannot initialise this display"}};
    EACH(cause, causes) {
        RUN("%s " KERF_RUN " " CONTEXTS " es2 gl es1", (*cause)[0]);
        CHECK_CONTAINS(printed, "es2: refused\ngl: refused\n" ON_KERF);
        CHECK_CONTAINS(printed, (*cause)[1]);
        CHECK_EQ(notices(), 1);
    }
}

TEST(a_program_that_links_to_kerf_has_no_fallback, "docs/using.md") {
    MAKE_WORK_FOLDER();
    RUN(STRICT_CC " " PROGRAMS "/contexts.c -o " CONTEXTS " " WITH_KERF);
    RUN(CONTEXTS " es2 gl es1");
    CHECK_CONTAINS(printed, "es2: refused\ngl: refused\n" ON_KERF);
    CHECK_EQ(notices(), 0);
}

TEST(without_libglvnd, "docs/using.md") {
    STAGE();
    build_library("one_file_driver.c", "lib/libmali.so");
    RUN("cd \"$WORK/lib\" && ln -s libmali.so libEGL.so.1 && ln -s libmali.so libGLESv2.so.2"
        " && cc -shared -xc /dev/null -o libGLdispatch.so.0");
    for (int order = 0; order < 3; order++) {
        build(link_orders[order]);
        RUN("LD_LIBRARY_PATH=\"$WORK/lib\" " KERF_RUN " " CONTEXTS " es2 es1");
        CHECK_CONTAINS(printed, "es2: green 255 by handheld, handheld\n" ON_KERF);
        CHECK_EQ(notices(), 1);
    }
}

static const char *const backends[] = {"soft", "gles2"};

TEST(a_preloaded_hook_is_called_and_may_wrap_getpid, "docs/using.md") {
    STAGE();
    require_mesa();
    build("-lEGL -lGLESv1_CM");
    build_library("overlay.c", "overlay.so");
    EACH(backend, backends) {
        RUN("LD_PRELOAD=\"$WORK/overlay.so\" " KERF_RUN " --backend %s " CONTEXTS " es1", *backend);
        CHECK_CONTAINS(printed, ON_KERF);
        CHECK_CONTAINS(printed, "the overlay's swap gives 1");
    }
}

TEST(a_program_may_have_address_sanitizer, "docs/using.md") {
    STAGE();
    require_mesa();
    NEED("libasan", "echo 'int main(void) {}' | cc -fsanitize=address -xc - -o \"$WORK/empty\"");
    build("-fsanitize=address -lEGL -lGLESv1_CM");
    EACH(backend, backends) {
        /* Looking for leaks needs ptrace, which containers often forbid. */
        RUN("ASAN_OPTIONS=detect_leaks=0 " KERF_RUN " --backend %s " CONTEXTS " es1", *backend);
        CHECK_CONTAINS(printed, ON_KERF);
    }
}

TEST(a_layer_like_gl4es_stays_in_front_of_kerf, "docs/using.md") {
    STAGE();
    require_mesa();
    build("-lEGL -lGLESv1_CM");
    build_library("layer.c", "lib/libGL.so.1");
    build("\"$WORK/lib/libGL.so.1\" -lEGL -lGLESv1_CM");
    EACH(backend, backends) {
        RUN("LIBGL_ES=1 LD_LIBRARY_PATH=\"$WORK/lib\" " KERF_RUN " --backend %s " CONTEXTS " es1",
            *backend);
        CHECK_CONTAINS(printed, "es1: green 102 by Kerf");
    }
}
