/* Installs the build under test, so that no case waits for a release build. */
#include "shell.h"

#define MAKE "env -u MAKEFLAGS make --silent BUILD=\"$WORK/build\" LDCONFIG=true"

static void gather_the_build(void) {
    RUN("mkdir \"$WORK/build\" && ln -s \"$TEST_LIBRARY\" \"${TEST_LIBRARY%%.so}.a\""
        " \"$TEST_OUT/../kerf-run\" \"$WORK/build\"");
}

TEST(install_and_uninstall_keep_to_their_own_files, "docs/using.md") {
    MAKE_WORK_FOLDER();
    gather_the_build();
    RUN("mkdir -p \"$WORK/root/usr/lib\" && echo system > \"$WORK/root/usr/lib/libEGL.so.1\"");
    for (int again = 0; again < 2; again++) RUN(MAKE " install DESTDIR=\"$WORK/root\" PREFIX=/usr");
    RUN("cd \"$WORK/root/usr\" && find . ! -type d ! -path './include/kerf/*' ! -path "
        "'./lib/kerf/*'"
        " ! -name 'libkerf.*' | LC_ALL=C sort | xargs");
    CHECK(!strcmp(printed, "./bin/kerf-run ./lib/libEGL.so.1 ./lib/pkgconfig/kerf.pc\n"));
    RUN("test \"$(ls \"$WORK/root/usr/lib/kerf\")\" = \"$(ls \"$TEST_OUT/../kerf\")\"");
    RUN("diff -r include \"$WORK/root/usr/include/kerf\"");
    RUN(MAKE " uninstall DESTDIR=\"$WORK/root\" PREFIX=/usr");
    RUN("cd \"$WORK/root\" && find . ! -type d && cat usr/lib/libEGL.so.1");
    CHECK(!strcmp(printed, "./usr/lib/libEGL.so.1\nsystem\n"));
}

/* tests/cross.sh provides the 32-bit build. */
TEST(kerf_run_serves_programs_of_either_width, "docs/using.md") {
    if (!getenv("TEST_BUILD32")) skip("make test-cross ARCH=i686 runs this case");
    MAKE_WORK_FOLDER();
    gather_the_build();
    RUN(MAKE " install install-lib32 BUILD32=\"$TEST_BUILD32\" PREFIX=\"$WORK/kerf\"");
    RUN(STRICT_CC " -Iinclude capi_tests/packaging/programs/width.c -o \"$WORK/64\"");
    RUN("\"$TEST_CC32\" -Iinclude capi_tests/packaging/programs/width.c -o \"$WORK/32\"");
    /* That backend makes kerf-run preload the libraries. */
    const char *options[] = {"", "--backend gles2 env KERF_BACKEND=soft"};
    EACH(option, options) {
        RUN(KERF_RUN " %s sh -c '\"$WORK/64\" && \"$WORK/32\"'", *option);
        CHECK_CONTAINS(printed, "64 bits: Kerf soft");
        CHECK_CONTAINS(printed, "32 bits: Kerf soft");
        CHECK(!strstr(printed, "ld.so"));
    }
    RUN(MAKE " uninstall PREFIX=\"$WORK/kerf\" && find \"$WORK/kerf\" ! -type d");
    CHECK_EQ(strlen(printed), 0);
}

static void install_and_move(void) {
    NEED("pkg-config", "command -v pkg-config");
    gather_the_build();
    RUN(MAKE " install PREFIX=\"$WORK/first\" && mv \"$WORK/first\" \"$WORK/kerf\"");
    RUN("cp examples_c/minimal.c \"$WORK\" && rm -r \"$WORK/build\"");
}

static void link_and_run(const char *flags) {
    RUN("cd \"$WORK\" && export PKG_CONFIG_PATH=kerf/lib/pkgconfig && " STRICT_CC
        " minimal.c %s -o minimal",
        flags);
    RUN("cd \"$WORK\" && ./minimal");
    CHECK_CONTAINS(printed, ".######################################.");
}

TEST(a_program_links_statically, "docs/using.md") {
    MAKE_WORK_FOLDER();
    NEED("a static C library",
         "echo 'int main(void) {}' | cc -static -xc - -lm -o \"$WORK/empty\"");
    install_and_move();
    link_and_run("-static $(pkg-config --static --cflags --libs kerf)");
    RUN("rm -r \"$WORK\"");
}

TEST(a_moved_prefix_links_and_runs, "docs/using.md") {
    MAKE_WORK_FOLDER();
    install_and_move();
    link_and_run("$(pkg-config --cflags --libs kerf) -Wl,-rpath,kerf/lib");
    link_and_run("$(pkg-config --cflags kerf) $(pkg-config --variable=libdir kerf)/libkerf.a -lm");
    RUN("mv \"$WORK/kerf\" \"$WORK/with space\" && ln -s 'with space/bin/kerf-run' \"$WORK\"");
    RUN("\"$WORK/kerf-run\" --info");
    RUN("\"$WORK/kerf-run\" env LD_PRELOAD=libEGL.so.1 grep r-xp /proc/self/maps");
    CHECK_CONTAINS(printed, "with space/lib/libkerf.so.");
    RUN("rm -r \"$WORK\"");
}
