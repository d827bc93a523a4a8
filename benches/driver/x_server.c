/* Finds the games an X server: that of $DISPLAY, or else an Xvfb that ends with this program. */
#include <fcntl.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "driver.h"

static bool window_opens(void) {
    char output[16];
    return !run_program(&(Side){0}, (const char *[3]){"window"}, output, sizeof output, NULL);
}

/* Xvfb chooses a free display, and prints its number once it takes connections. */
static _Noreturn void exec_xvfb(int output) {
    char screen[32];
    snprintf(screen, sizeof screen, "%dx%dx24", WIDTH, HEIGHT);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(output, STDOUT_FILENO);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    execlp("Xvfb", "Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp", "-screen", "0",
           screen, NULL);
    _exit(EXIT_FAILURE);
}

static bool start_xvfb(void) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC)) fail("pipe");
    pid_t child = fork();
    if (child < 0) fail("fork");
    if (child == 0) exec_xvfb(ends[1]);
    close(ends[1]);
    FILE *stream = fdopen(ends[0], "r");
    if (!stream) fail("fdopen");
    char display[16] = ":";
    const bool started = fscanf(stream, "%14[0-9]", display + 1) == 1;
    fclose(stream);
    if (started) setenv("DISPLAY", display, true);
    return started;
}

const char *find_x_server(void) {
    if (window_opens()) return getenv("DISPLAY");
    return start_xvfb() && window_opens() ? "Xvfb" : NULL;
}
