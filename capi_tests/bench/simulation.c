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

#define TWO_PHASES "kerf: jobs: 2 threads: 5 at 0\nkerf: jobs: 2 threads: 5 5 at 100\n"

TEST(a_log_that_cannot_be_simulated_is_refused, "benches/driver/schedule.c") {
    static const char *const LOGS[][2] = {
        {"", "too few"},
        {TWO_PHASES, "too few"},
        {TWO_PHASES "kerf: jobs: 2 threads: 5 at 109\n", "overlap"},
        {TWO_PHASES "kerf: jobs: 2 threads: 5\n", "malformed"},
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
