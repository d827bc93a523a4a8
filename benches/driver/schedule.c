/* Works out from a log of KERF_LOG=jobs how long a program would take on more cores.
 *
 * Under that setting Kerf divides its work for KERF_THREADS threads, runs every job on the calling
 * thread, and prints a line for each parallel phase:
 *
 *     kerf: jobs: MOST threads: LENGTH LENGTH ... at START
 *     kerf: jobs: MOST threads in the background: LENGTH LENGTH ... at START
 *
 * Times are in nanoseconds, and the jobs are in the order in which threads take them. What lies
 * between the phases' jobs is serial, and helpers work on background jobs during it. The model
 * knows nothing of shared caches, memory bandwidth or clock rates, so real cores do worse. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "driver.h"

static const char PREFIX[] = "kerf: jobs: ";

enum { MOST_THREADS = 256 };

typedef struct {
    int threads;
    bool in_background;
    size_t first_job;
    double start, work;
} Phase;

typedef struct {
    Phase *phases;
    double *jobs; /* their lengths */
    size_t phase_count, job_count;
} Log;

static bool take_text(const char **text, const char *expected) {
    if (strncmp(*text, expected, strlen(expected))) return false;
    *text += strlen(expected);
    return true;
}

static bool take_number(const char **text, double *number) {
    const char *first = *text + strspn(*text, " ");
    if (!isdigit((unsigned char)*first)) return false;
    *number = strtoull(first, (char **)text, 10);
    return true;
}

/* Returns `items` with room for one more than `count`. */
static void *with_room(void *items, size_t count, size_t size) {
    const bool is_full = (count & (count - 1)) == 0;
    if (is_full && !(items = reallocarray(items, 2 * count + 1, size))) fail("reallocarray");
    return items;
}

/* False if the line is malformed. */
static bool read_phase(const char *line, Log *log) {
    double most, length;
    if (!take_text(&line, PREFIX) || !take_number(&line, &most) || most < 1 ||
        !take_text(&line, " threads"))
        return false;
    log->phases = with_room(log->phases, log->phase_count, sizeof *log->phases);
    Phase *phase = &log->phases[log->phase_count++];
    *phase = (Phase){.threads = fmin(most, MOST_THREADS), .first_job = log->job_count};
    phase->in_background = take_text(&line, " in the background");
    if (!take_text(&line, ":")) return false;
    while (take_number(&line, &length)) {
        log->jobs = with_room(log->jobs, log->job_count, sizeof *log->jobs);
        log->jobs[log->job_count++] = length;
        phase->work += length;
    }
    return take_text(&line, " at ") && take_number(&line, &phase->start) && !strcmp(line, "\n");
}

/* Simulated threads, of which the first is the caller. */
typedef struct {
    const double *jobs;
    size_t started, handed_over; /* both count jobs */
    int threads;
    double now, busy_until, free_at[MOST_THREADS];
} Pool;

static void hand_over(Pool *pool, size_t end, int threads) {
    pool->handed_over = end, pool->threads = threads;
    for (int helper = 1; helper < threads; helper++)
        pool->free_at[helper] = pool->now + WAKE_UP_US * 1e3;
}

/* Each job goes to the thread that is free first, if that is before `limit`. */
static void start_jobs(Pool *pool, double limit) {
    while (pool->started < pool->handed_over) {
        double *first = pool->free_at;
        for (int i = 1; i < pool->threads; i++)
            if (pool->free_at[i] < *first) first = &pool->free_at[i];
        if (*first >= limit) return;
        *first += pool->jobs[pool->started++];
        pool->busy_until = fmax(pool->busy_until, *first);
    }
}

/* Lets the helpers catch up with the caller. */
static bool helpers_are_idle(Pool *pool) {
    pool->free_at[0] = pool->now;
    start_jobs(pool, pool->now);
    return pool->started == pool->handed_over && pool->busy_until <= pool->now;
}

/* The caller joins in on the jobs that have been handed over, and waits for the last. */
static void finish(Pool *pool) {
    pool->free_at[0] = pool->now;
    start_jobs(pool, INFINITY);
    pool->now = fmax(pool->now, pool->busy_until);
}

/* Finishes the jobs in flight, and then runs the rest of those before `end` as a phase. */
static void run_up_to(Pool *pool, size_t end, int threads) {
    finish(pool);
    hand_over(pool, end, threads);
    finish(pool);
}

/* Only the second half of the phases counts, which leaves out the program's start. The last phase
 * just marks the end. */
static const char *simulate(const Log *log, int threads, Schedule *out) {
    if (log->phase_count < 3) return "it has too few lines of KERF_LOG=jobs";
    const Phase *first = log->phases + log->phase_count / 2,
                *last = log->phases + log->phase_count - 1;
    Pool pool = {.jobs = log->jobs, .started = first->first_job, .handed_over = first->first_job};
    int background_threads = 1;
    double serial = 0;
    *out = (Schedule){.phases = last - first};
    for (const Phase *phase = first; phase < last; phase++) {
        const double gap = phase[1].start - phase->start - phase->work;
        if (gap < 0) return "its phases overlap, as when several threads or programs draw";
        if (phase->in_background) {
            background_threads = fmin(threads, phase->threads);
            if (helpers_are_idle(&pool)) hand_over(&pool, phase[1].first_job, background_threads);
        } else {
            run_up_to(&pool, phase->first_job, background_threads);
            run_up_to(&pool, phase[1].first_job, fmin(threads, phase->threads));
        }
        pool.now += gap, serial += gap;
        if (phase->threads > out->most_threads) out->most_threads = phase->threads;
    }
    run_up_to(&pool, last->first_job, background_threads);
    const double total = last->start - first->start;
    if (!total) return "no time passes in it";
    out->serial_share = serial / total;
    out->speed_up = total / pool.now;
    return NULL;
}

const char *schedule_log(FILE *file, int threads, Schedule *out) {
    Log log = {0};
    size_t line_capacity = 0;
    char *line = NULL;
    const char *problem = NULL;
    if (fseek(file, 0, SEEK_SET)) return "it is not an ordinary file";
    for (ssize_t length; !problem && (length = getline(&line, &line_capacity, file)) > 0;) {
        /* A program that was killed may leave half a line. */
        if (strncmp(line, PREFIX, strlen(PREFIX)) || line[length - 1] != '\n') continue;
        if (!read_phase(line, &log)) problem = "a line of KERF_LOG=jobs is malformed";
    }
    if (!problem) problem = simulate(&log, threads, out);
    free(line);
    free(log.phases);
    free(log.jobs);
    return problem;
}

bool print_simulation(const char *path) {
    FILE *log = fopen(path, "r");
    if (!log) fail(path);
    Schedule schedule;
    const char *problem = schedule_log(log, 1, &schedule);
    if (problem) {
        fprintf(stderr, "%s cannot be simulated: %s.\n", path, problem);
        fclose(log);
        return false;
    }
    printf("A simulation of %zu phases, from the second half of the log. The speed-up is over the\n"
           "logged run. Helpers join each phase after %d microseconds.\n\n"
           "Serial share: %.1f%%\n\n| Threads | Speed-up |\n|--:|--:|\n",
           schedule.phases, WAKE_UP_US, 100 * schedule.serial_share);
    for (int threads = 1; threads < schedule.most_threads;) {
        threads = fmin(2 * threads, schedule.most_threads);
        schedule_log(log, threads, &schedule);
        printf("| %7d | %7.2fx |\n", threads, schedule.speed_up);
    }
    fclose(log);
    return true;
}
