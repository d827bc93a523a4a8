/* The two sides take turns, so that a busy moment slows both, and each keeps its best round. */
#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "driver.h"

/* A file in memory, which the workload program inherits and writes its frame to. */
typedef struct {
    int descriptor;
    char path[32];
    unsigned char *pixels;
} Frame;

static Frame open_frame(void) {
    Frame frame = {.descriptor = memfd_create("frame", 0)};
    if (frame.descriptor < 0) fail("memfd_create");
    snprintf(frame.path, sizeof frame.path, "/proc/self/fd/%d", frame.descriptor);
    frame.pixels = mmap(NULL, FRAME_BYTES, PROT_READ, MAP_SHARED, frame.descriptor, 0);
    if (frame.pixels == MAP_FAILED) fail("mmap");
    return frame;
}

static void close_frame(Frame frame) {
    munmap(frame.pixels, FRAME_BYTES);
    close(frame.descriptor);
}

static Result measure(const Side *side, const char *const arguments[3], FILE *log) {
    char output[256];
    double ms, kib;
    int status = run_program(side, arguments, output, sizeof output, log);
    if (status != EXIT_SUCCESS || sscanf(output, "%lf %lf", &ms, &kib) != 2)
        return (Result){.status = status == EXIT_UNSUPPORTED ? UNSUPPORTED : FAILED};
    return (Result){MEASURED, .ms = ms, .mib = kib / 1024};
}

static void show_last_line(FILE *log) {
    char line[256] = "";
    rewind(log);
    while (fgets(line, sizeof line, log)) continue;
    fputs(line, stderr);
}

/* The logged run includes what it costs to divide the work more finely. */
static Result simulate(const Side *side, const char *const arguments[3]) {
    FILE *log = fdopen(memfd_create("jobs", MFD_CLOEXEC), "r");
    if (!log) fail("memfd_create");
    Result result = measure(side, arguments, log);
    if (result.status == FAILED) show_last_line(log);
    if (result.status == MEASURED) {
        Schedule schedule;
        const char *problem = schedule_log(log, side->simulated_threads, &schedule);
        if (problem) {
            fprintf(stderr, "The log cannot be simulated: %s.\n", problem);
            result.status = FAILED;
        } else {
            result.ms /= schedule.speed_up;
            result.serial_share = schedule.serial_share;
        }
    }
    fclose(log);
    return result;
}

static void run_side(Comparison *comparison, int index, int budget_ms, const char *frame_path) {
    const Group *group = comparison->group;
    const Side *side = &group->sides[index];
    char budget[16];
    snprintf(budget, sizeof budget, "%d", group->whole_process ? 0 : budget_ms);
    const char *arguments[] = {comparison->workloads[index], budget, frame_path};
    const double start = now_ms();
    Result result =
        side->simulated_threads ? simulate(side, arguments) : measure(side, arguments, NULL);
    if (group->whole_process) result.ms = now_ms() - start;

    Result *best = &comparison->results[index];
    const double mib = best->status == MEASURED ? fmin(best->mib, result.mib) : result.mib;
    if (best->status == NOT_RUN || result.status != MEASURED || result.ms < best->ms)
        *best = result;
    best->mib = mib;
}

static bool both_measured(const Comparison *comparison) {
    return comparison->results[BASELINE].status == MEASURED &&
           comparison->results[SUBJECT].status == MEASURED;
}

void run_comparison(Comparison *comparison, const Settings *settings) {
    const Group *group = comparison->group;
    const bool compared = !strcmp(comparison->workloads[BASELINE], comparison->workloads[SUBJECT]);
    /* A process that saves its frame, or fills Mesa's shader cache, is no measure of starting. */
    const int rounds = group->whole_process ? 1 + 2 * settings->rounds : settings->rounds;
    Frame frames[SIDES] = {open_frame(), open_frame()};

    for (int round = 0; round < rounds; round++)
        for (int side = 0; side < SIDES; side++) {
            Status status = comparison->results[side].status;
            if (status == UNSUPPORTED || status == FAILED) continue;
            if (group->sides[side].mesa && !settings->has_mesa) continue;
            run_side(comparison, side, settings->budget_ms,
                     compared && round == 0 ? frames[side].path : NULL);
        }

    /* Against the same build, Kerf must agree to the bit. */
    const bool exact = !group->sides[BASELINE].mesa && !group->sides[BASELINE].library;
    const unsigned char *a = frames[BASELINE].pixels, *b = frames[SUBJECT].pixels;
    if (compared && both_measured(comparison))
        comparison->frames_differ = exact ? memcmp(a, b, FRAME_BYTES) != 0 : !frames_alike(a, b);
    for (int side = 0; side < SIDES; side++) close_frame(frames[side]);
}

bool has_failed(const Comparison *comparison) {
    return comparison->frames_differ || comparison->results[BASELINE].status == FAILED ||
           comparison->results[SUBJECT].status == FAILED;
}

double ratio_of(const Comparison *comparison) {
    if (has_failed(comparison) || !both_measured(comparison)) return 0;
    return comparison->results[BASELINE].ms / comparison->results[SUBJECT].ms;
}

double mean_ratio(const Comparison *comparisons, int count) {
    double logarithms = 0;
    int ratios = 0;
    for (const Comparison *comparison = comparisons; comparison < comparisons + count;
         comparison++) {
        if (has_failed(comparison)) return 0;
        if (!ratio_of(comparison)) continue;
        logarithms += log(ratio_of(comparison));
        ratios++;
    }
    return ratios ? exp(logarithms / ratios) : 0;
}

int group_length(const Comparison *comparisons, int count) {
    int length = 0;
    while (length < count && comparisons[length].group == comparisons->group) length++;
    return length;
}
