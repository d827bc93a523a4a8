/* Works out from a log of KERF_LOG=jobs how long a program would take on more cores.
 *
 * Under that setting Kerf divides its work for KERF_THREADS threads, runs every job on the calling
 * thread, and prints a line for each parallel phase:
 *
 *     kerf: jobs: MOST threads: LENGTH LENGTH ... at START
 *
 * Times are in nanoseconds, and the jobs are in the order in which threads take them. What lies
 * between the phases' jobs is serial. The model knows nothing of shared caches, memory bandwidth or
 * clock rates, so real cores do worse. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "driver.h"

static const char PREFIX[] = "kerf: jobs: ";

enum { MOST_THREADS = 256 };

typedef struct {
    int threads;
    double start, work, scheduled;
} Phase;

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

/* Each job goes to the thread that is free first. False if the line is malformed. */
static bool schedule_phase(const char *line, int threads, Phase *phase) {
    double most, length, free_at[MOST_THREADS] = {0};
    if (!take_text(&line, PREFIX) || !take_number(&line, &most) || most < 1 ||
        !take_text(&line, " threads:"))
        return false;
    *phase = (Phase){.threads = fmin(most, MOST_THREADS)};
    if (threads > phase->threads) threads = phase->threads;
    for (int helper = 1; helper < threads; helper++) free_at[helper] = WAKE_UP_US * 1e3;
    while (take_number(&line, &length)) {
        int first = 0;
        for (int i = 1; i < threads; i++)
            if (free_at[i] < free_at[first]) first = i;
        free_at[first] += length;
        phase->work += length;
        phase->scheduled = fmax(phase->scheduled, free_at[first]);
    }
    return take_text(&line, " at ") && take_number(&line, &phase->start) && !strcmp(line, "\n");
}

/* Only the second half of the phases counts, which leaves out the program's start. The last phase
 * just marks the end. */
static const char *add_up(const Phase *phases, size_t count, Schedule *out) {
    if (count < 3) return "it has too few lines of KERF_LOG=jobs";
    const Phase *first = phases + count / 2, *last = phases + count - 1;
    double serial = 0, scheduled = 0;
    *out = (Schedule){.phases = last - first};
    for (const Phase *phase = first; phase < last; phase++) {
        const double gap = phase[1].start - phase->start - phase->work;
        if (gap < 0) return "its phases overlap, as when several threads or programs draw";
        serial += gap;
        scheduled += phase->scheduled;
        if (phase->threads > out->most_threads) out->most_threads = phase->threads;
    }
    const double total = last->start - first->start;
    if (!total) return "no time passes in it";
    out->serial_share = serial / total;
    out->speed_up = total / (serial + scheduled);
    return NULL;
}

const char *schedule_log(FILE *log, int threads, Schedule *out) {
    Phase *phases = NULL;
    size_t count = 0, capacity = 0, line_capacity = 0;
    char *line = NULL;
    const char *problem = NULL;
    if (fseek(log, 0, SEEK_SET)) return "it is not an ordinary file";
    for (ssize_t length; !problem && (length = getline(&line, &line_capacity, log)) > 0;) {
        /* A program that was killed may leave half a line. */
        if (strncmp(line, PREFIX, strlen(PREFIX)) || line[length - 1] != '\n') continue;
        if (count == capacity) {
            capacity = 2 * capacity + 1024;
            if (!(phases = reallocarray(phases, capacity, sizeof *phases))) fail("reallocarray");
        }
        if (!schedule_phase(line, threads, &phases[count++]))
            problem = "a line of KERF_LOG=jobs is malformed";
    }
    if (!problem) problem = add_up(phases, count, out);
    free(line);
    free(phases);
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
