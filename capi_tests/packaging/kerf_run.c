#include "shell.h"

#include <signal.h>
#include <sys/wait.h>

#define STAGE() (MAKE_WORK_FOLDER(), stage_kerf_run())

TEST(arguments_status_and_signals_pass_through, "kerf-run") {
    STAGE();
    RUN(KERF_RUN " printf '[%%s]' 'two words' '' --help");
    CHECK(!strcmp(printed, "[two words][][--help]"));
    CHECK_EQ(WEXITSTATUS(shell(KERF_RUN " -- sh -c 'exit 42'")), 42);
    int status = shell("exec " KERF_RUN " sh -c 'kill -USR1 $$'");
    CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGUSR1);
}

TEST(ignored_and_blocked_signals_are_inherited, "kerf-run") {
    STAGE();
    const char *traps[] = {"true", "trap '' PIPE HUP"};
    EACH(trap, traps) {
        RUN("%s; grep '^Sig[IB]' /proc/self/status > \"$WORK/without\"", *trap);
        RUN("%s; " KERF_RUN " grep '^Sig[IB]' /proc/self/status | diff - \"$WORK/without\"", *trap);
    }
}

TEST(lenient_sets_its_variable, "kerf-run") {
    STAGE();
    RUN(KERF_RUN " --lenient printenv KERF_LENIENT");
    CHECK(!strcmp(printed, "1\n"));
}

TEST(its_own_failures_have_their_statuses, "kerf-run") {
    STAGE();
    CHECK_EQ(WEXITSTATUS(shell(KERF_RUN " no-such-program")), 127);
    CHECK_EQ(WEXITSTATUS(shell(KERF_RUN " \"$WORK\"")), 126);
    const char *misuses[] = {"", "--backend", "--frobnicate true", "--info true"};
    EACH(misuse, misuses) {
        CHECK_EQ(WEXITSTATUS(shell(KERF_RUN " %s", *misuse)), 125);
        CHECK_CONTAINS(printed, "kerf-run: ");
    }
    CHECK_EQ(WEXITSTATUS(shell(KERF_RUN " --backend nonsense --info")), 125);
    CHECK_CONTAINS(printed, "KERF_BACKEND");
    CHECK_EQ(WEXITSTATUS(shell("rm -r \"$WORK/kerf/lib\" && " KERF_RUN " true")), 125);
}

TEST(help_version_and_info, "kerf-run") {
    STAGE();
    RUN(KERF_RUN " --help");
    CHECK_CONTAINS(printed, "usage: kerf-run");
    RUN(KERF_RUN " --version | grep -E '^kerf-run [0-9]+\\.[0-9]+\\.[0-9]+$'");
    RUN("KERF_THREADS=3 " KERF_RUN " --backend=soft --info | tr -s ' '");
    CHECK_CONTAINS(printed, "renderer Kerf soft");
    CHECK_CONTAINS(printed, "clip planes 16\n");
    CHECK_CONTAINS(printed, "3 threads");
    RUN(KERF_RUN " --info | grep -E '^renderer.*(sse2|avx2|avx512|neon)'");
}

TEST(the_environment_is_added_to, "kerf-run") {
    STAGE();
    RUN("LD_LIBRARY_PATH=/own LD_PRELOAD=libm.so.6 " KERF_RUN " --backend gles2 env");
    CHECK_CONTAINS(printed, "/kerf/lib/kerf:/own\n");
    CHECK_CONTAINS(printed, "LD_PRELOAD=libm.so.6:");
    CHECK_CONTAINS(printed, "KERF_BACKEND=gles2\n");
    RUN("env -u WAFFLE_PLATFORM DISPLAY=:77 " KERF_RUN " env");
    CHECK_CONTAINS(printed, "WAFFLE_PLATFORM=x11_egl\n");
    CHECK_CONTAINS(printed, "SDL_VIDEO_X11_FORCE_EGL=1\n");
}
