/* The second line of KERF_LOG=stats. */
#include <time.h>
#include <unistd.h>

#include "kerf_test.h"

enum { FRAMES = 12, SHORT_MS = 2, LONG_MS = 40 };

static Session session;
/* The program's own clock just before and after each swap, which brackets Kerf's reading. */
static struct {
    double before[FRAMES], after[FRAMES];
} *swaps;

static double now_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static void swap_frames(int count) {
    session = open_session(RGBA8_DEPTH_STENCIL, 8, 8, NULL);
    for (int i = 0; i < count; i++) {
        draw_box(0, 0, 1, 1);
        usleep(1000 * (i == 5 ? LONG_MS : SHORT_MS));
        swaps->before[i] = now_ms();
        CHECK(eglSwapBuffers(session.display, session.surface));
        swaps->after[i] = now_ms();
    }
}

static void swap_and_destroy(void) {
    swap_frames(FRAMES);
    close_session(session);
}

static void swap_and_exit(void) {
    swap_frames(FRAMES);
    exit(EXIT_SUCCESS);
}

static void swap_once_and_fail_once(void) {
    swap_frames(1);
    CHECK(!eglSwapBuffers(session.display, EGL_NO_SURFACE));
    close_session(session);
}

/* Checks the first line, and returns what follows it. */
static const char *frames_line(void (*body)(void), int draws) {
    if (!swaps) {
        open_canvas(1, 1);
        require_software_core();
        CHECK(eglTerminate(eglGetCurrentDisplay())); /* so that the variable is read again */
        swaps = shared_memory(sizeof *swaps);
    }
    const char *log = run_with("KERF_LOG", "stats", body);
    int logged_draws;
    CHECK_EQ(sscanf(log, "kerf: %d draws", &logged_draws), 1);
    CHECK_EQ(logged_draws, draws);
    return strchr(log, '\n') + 1;
}

static int ascending(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

/* Allows for the histogram's 0.4%, and for rounding to three decimals. */
static void check_between(const char *what, double ms, double least, double most) {
    if (ms < least * 0.996 - 0.001 || ms > most * 1.004 + 0.001)
        FAIL("the %s is %g ms, not from %g to %g", what, ms, least, most);
}

TEST(the_logged_times_agree_with_the_programs_own_clock, "docs/using.md") {
    enum { TIMES = FRAMES - 1, LAST = TIMES - 1 };
    void (*endings[])(void) = {swap_and_destroy, swap_and_exit};
    EACH(ending, endings) {
        int frames;
        double mean, median, percentile, longest, least[TIMES], most[TIMES];
        CHECK_EQ(sscanf(frames_line(*ending, FRAMES),
                        "kerf: frames: %d; ms between swaps: mean %lf, median %lf, "
                        "99th percentile %lf, longest %lf",
                        &frames, &mean, &median, &percentile, &longest),
                 5);
        CHECK_EQ(frames, FRAMES);
        for (int i = 0; i < TIMES; i++) {
            least[i] = swaps->before[i + 1] - swaps->after[i];
            most[i] = swaps->after[i + 1] - swaps->before[i];
        }
        qsort(least, TIMES, sizeof *least, ascending);
        qsort(most, TIMES, sizeof *most, ascending);
        check_between("mean", mean, (swaps->before[TIMES] - swaps->after[0]) / TIMES,
                      (swaps->after[TIMES] - swaps->before[0]) / TIMES);
        check_between("median", median, least[TIMES / 2], most[TIMES / 2]);
        check_between("99th percentile", percentile, least[LAST], most[LAST]);
        check_between("longest", longest, least[LAST], most[LAST]);
    }
}

TEST(a_failed_swap_is_no_frame_and_one_frame_has_no_times, "docs/using.md") {
    CHECK(!strcmp(frames_line(swap_once_and_fail_once, 1), "kerf: frames: 1\n"));
}
