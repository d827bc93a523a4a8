/* The benchmark's --simulate, on logs whose schedules are worked out here. */
#include "shell.h"

static void build_driver(void) {
    RUN(STRICT_CC " -D_GNU_SOURCE benches/driver/*.c -lm -o \"$WORK/bench\"");
}

static int simulate(const char *log) {
    RUN("printf %%s '%s' > \"$WORK/log\"", log);
    return shell("\"$WORK/bench\" --simulate \"$WORK/log\"");
}

/* The first half of the phases does not count, and the last one only ends the 2,000 microseconds.
 * Of those, 400 are serial. Helpers join at 50.
 *
 *     Threads   Jobs 100 100 100 100 600        Jobs 200 200 200, on at most 2   In all
 *     2         100 + 100 + 600 on the caller   200 + 200 on the caller          1,600
 *     4         100 + 600 on the caller         the same                         1,500
 *     6         50 + 600 on a helper            the same                         1,450 */
TEST(each_job_goes_to_the_first_free_thread, "benches/driver/schedule.c") {
    MAKE_WORK_FOLDER();
    build_driver();
    CHECK_EQ(simulate("kerf: jobs: 64 threads: 5 at 0\n"
                      "kerf: jobs: 64 threads: 5 at 10\n"
                      "kerf: jobs: 6 threads: 100000 100000 100000 100000 600000 at 9000000\n"
                      "a line of the program\n"
                      "kerf: jobs: 2 threads: 200000 200000 200000 at 10300000\n"
                      "kerf: jobs: 6 threads: 7 at 11000000\n"
                      "kerf: jobs: 6 thr"),
             0);
    CHECK_CONTAINS(printed, "A simulation of 2 phases");
    CHECK_CONTAINS(printed, "Serial share: 20.0%");
    CHECK_CONTAINS(printed, "|--:|--:|\n"
                            "|       2 |    1.25x |\n"
                            "|       4 |    1.33x |\n"
                            "|       6 |    1.38x |\n");
}

#define SIX_EARLY_PHASES                                             \
    "kerf: jobs: 4 threads: 5 at 0\nkerf: jobs: 4 threads: 5 at 10\n"  \
    "kerf: jobs: 4 threads: 5 at 20\nkerf: jobs: 4 threads: 5 at 30\n" \
    "kerf: jobs: 4 threads: 5 at 40\nkerf: jobs: 4 threads in the background: 900 at 50\n"

/* In microseconds, the program logs A = 200 200 at 0, B = 100 at 100, C = 100 300 100 at 500 and
 * D = 100 100 at 600 in the background, and needs an ordinary phase E = 100 100 at 700. After that
 * come 100 more of its own. With the 1,400 of the jobs, that is 2,200.
 *
 * With one helper, A takes 50 to 450, and B waits for C. Both are handed over at 500; D waits. The
 * helper has B's job from 550, and C's first from 650 to 750. The caller takes the 300 from 700 to
 * 1,000, while the helper does the last. D ends at 1,150, E at 1,300, and the log at 1,400.
 *
 * With three, B and C start at 550 as well, and the last job at 650. The 300 ends at 850, D at
 * 1,000, E at 1,150, and the log at 1,250. */
TEST(background_jobs_run_while_the_program_goes_on, "benches/driver/schedule.c") {
    MAKE_WORK_FOLDER();
    build_driver();
    CHECK_EQ(simulate(SIX_EARLY_PHASES
                      "kerf: jobs: 4 threads in the background: 200000 200000 at 9000000\n"
                      "kerf: jobs: 4 threads in the background: 100000 at 9500000\n"
                      "kerf: jobs: 4 threads in the background: 100000 300000 100000 at 10000000\n"
                      "kerf: jobs: 4 threads in the background: 100000 100000 at 10600000\n"
                      "kerf: jobs: 2 threads: 100000 100000 at 10900000\n"
                      "kerf: jobs: 4 threads: 7 at 11200000\n"),
             0);
    CHECK_CONTAINS(printed, "A simulation of 5 phases");
    CHECK_CONTAINS(printed, "Serial share: 36.4%");
    CHECK_CONTAINS(printed, "|--:|--:|\n"
                            "|       2 |    1.57x |\n"
                            "|       4 |    1.76x |\n");
}

/* Jobs of 100 and 300 are handed over at 0, and the log ends at 100. One helper takes the first at
 * 50, and leaves the caller the second, until 400. Two start both at 50, which ends at 350. */
TEST(jobs_in_flight_at_the_end_count, "benches/driver/schedule.c") {
    MAKE_WORK_FOLDER();
    build_driver();
    CHECK_EQ(simulate("kerf: jobs: 3 threads: 5 at 0\n"
                      "kerf: jobs: 3 threads in the background: 100000 300000 at 1000000\n"
                      "kerf: jobs: 3 threads: 7 at 1500000\n"),
             0);
    CHECK_CONTAINS(printed, "|       2 |    1.25x |\n"
                            "|       3 |    1.43x |\n");
}

#define TWO_PHASES "kerf: jobs: 2 threads: 5 at 0\nkerf: jobs: 2 threads: 5 5 at 100\n"

TEST(a_log_that_cannot_be_simulated_is_refused, "benches/driver/schedule.c") {
    static const char *const LOGS[][2] = {
        {"", "too few"},
        {TWO_PHASES, "too few"},
        {TWO_PHASES "kerf: jobs: 2 threads: 5 at 109\n", "overlap"},
        {TWO_PHASES "kerf: jobs: 2 threads: 5\n", "malformed"},
        {TWO_PHASES "kerf: jobs: 2 threads in the back: 5 at 200\n", "malformed"},
        {TWO_PHASES "kerf: jobs: 0 threads: 5 at 200\n", "malformed"},
        {TWO_PHASES "kerf: jobs: 2 threads: -5 at 200\n", "malformed"},
    };
    MAKE_WORK_FOLDER();
    build_driver();
    EACH(log, LOGS) {
        note("%s", (*log)[0]);
        CHECK(simulate((*log)[0]) != 0);
        CHECK_CONTAINS(printed, (*log)[1]);
    }
}
