/* What was built against a release goes on working.
 *
 * Each folder here that is named after a version has that release's include/ and its exports, and
 * never changes. The programs use only what the first release has. */
#include "shell.h"

#include <glob.h>

/* Runs `body` with $RELEASE set to each release's folder. */
static void for_each_release(void (*body)(void)) {
    glob_t found;
    CHECK_EQ(glob("capi_tests/released/[0-9]*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        note("%s", found.gl_pathv[i]);
        setenv("RELEASE", found.gl_pathv[i], 1);
        body();
    }
}

/* Every line that the command `released` prints is printed by `current` too. */
static void check_none_is_lost(const char *released, const char *current) {
    setenv("LC_ALL", "C", 1);
    RUN("%s | sort > \"$WORK/released\" && test -s \"$WORK/released\"", released);
    RUN("%s | sort | comm -23 \"$WORK/released\" -", current);
    if (*printed) FAIL("these are gone or changed:\n%s", printed);
}

static void compare_exports(void) {
    check_none_is_lost("cat \"$RELEASE/exports.txt\"",
                       "nm -D --defined-only \"$TEST_LIBRARY\" | awk '{print $3}'");
}

TEST(no_export_has_disappeared, "docs/testing.md") {
    MAKE_WORK_FOLDER();
    for_each_release(compare_exports);
}

#define MACROS_IN(folder)                                                               \
    "(cd " folder " && printf '#include <%s>\\n' *.h */*.h | cc -I. -E -dM - | grep -E" \
    " '^#define (E?GL|KERF)_')"

static void compare_constants(void) {
    check_none_is_lost(MACROS_IN("\"$RELEASE/include\""), MACROS_IN("include"));
}

TEST(no_constant_has_disappeared_or_changed, "docs/testing.md") {
    MAKE_WORK_FOLDER();
    for_each_release(compare_constants);
}

#define RELEASED_CC STRICT_CC " -I\"$RELEASE/include\""

static void build_and_run_the_client(void) {
    /* WITH_KERF names today's headers too, but the compiler finds the released ones first. */
    RUN(RELEASED_CC " capi_tests/released/programs/client.c -o \"$WORK/client\" " WITH_KERF);
    RUN(EMULATOR "\"$WORK/client\" soft");
    CHECK_CONTAINS(printed, "Kerf soft (");
    CHECK_CONTAINS(printed, "3 threads");
}

TEST(a_program_built_against_a_release_runs, "kerf.h, kerf_clip.h") {
    MAKE_WORK_FOLDER();
    for_each_release(build_and_run_the_client);
}

static void build_and_run_the_core(void) {
    RUN(RELEASED_CC " -shared -fPIC capi_tests/released/programs/core.c -o \"$WORK/core.so\"");
    RUN(EMULATOR "\"$WORK/client\" \"$WORK/core.so\"");
    CHECK_CONTAINS(printed, "Kerf released core");
}

TEST(a_core_built_against_a_release_draws, "kerf_core.h") {
    MAKE_WORK_FOLDER();
    RUN(STRICT_CC " capi_tests/released/programs/client.c -o \"$WORK/client\" " WITH_KERF);
    for_each_release(build_and_run_the_core);
}
