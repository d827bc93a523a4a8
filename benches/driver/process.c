/* Starts the workload program, which lies beside this one, on Kerf or on Mesa. */
#include <libgen.h>
#include <limits.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver.h"

void fail(const char *what) {
    perror(what);
    exit(2);
}

static char *sibling_path(const char *name) {
    char own[PATH_MAX], *path;
    if (!realpath("/proc/self/exe", own) || asprintf(&path, "%s/%s", dirname(own), name) < 0)
        fail("/proc/self/exe");
    return path;
}

static void choose_mesa(void) {
    const char *inherited = getenv("LD_LIBRARY_PATH") ?: "";
    char *path;
    if (asprintf(&path, "%s%s%s", sibling_path("mesa"), *inherited ? ":" : "", inherited) < 0)
        fail("asprintf");
    setenv("LD_LIBRARY_PATH", path, true);
    setenv("GALLIUM_DRIVER", "llvmpipe", true);
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", true);
}

static void log_jobs(int threads) {
    char count[16];
    snprintf(count, sizeof count, "%d", threads);
    setenv("KERF_THREADS", count, true);
    setenv("KERF_LOG", "jobs", true);
}

static _Noreturn void exec_workload(const Side *side, const char *const arguments[3]) {
    const char *program = sibling_path("workload");
    setenv("EGL_PLATFORM", "surfaceless", false);
    if (side->mesa) choose_mesa();
    if (side->library) setenv("LD_PRELOAD", side->library, true);
    if (side->simulated_threads) log_jobs(side->simulated_threads);
    if (side->variable) setenv(side->variable, side->value, true);
    execl(program, program, arguments[0], arguments[1], arguments[2], NULL);
    fail(program);
}

int run_program(const Side *side, const char *const arguments[3], char *output, size_t size,
                FILE *log) {
    int ends[2], status;
    fflush(stdout);
    if (pipe(ends)) fail("pipe");
    pid_t child = fork();
    if (child < 0) fail("fork");
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        if (log) dup2(fileno(log), STDERR_FILENO);
        exec_workload(side, arguments);
    }
    close(ends[1]);
    FILE *stream = fdopen(ends[0], "r");
    if (!stream) fail("fdopen");
    output[fread(output, 1, size - 1, stream)] = '\0';
    fclose(stream);
    if (waitpid(child, &status, 0) < 0) fail("waitpid");
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
