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

static void run_side(Comparison *comparison, int side, int budget_ms, const char *frame_path) {
    const Group *group = comparison->group;
    char budget[16], output[256];
    snprintf(budget, sizeof budget, "%d", group->whole_process ? 0 : budget_ms);
    const char *arguments[] = {comparison->workloads[side], budget, frame_path};
    Result *best = &comparison->results[side];
    double ms, kib, start = now_ms();
    int status = run_program(&group->sides[side], arguments, output, sizeof output);
    double process_ms = now_ms() - start;
    if (status != EXIT_SUCCESS || sscanf(output, "%lf %lf", &ms, &kib) != 2) {
        best->status = status == EXIT_UNSUPPORTED ? UNSUPPORTED : FAILED;
        return;
    }
    if (best->status == NOT_RUN) *best = (Result){MEASURED, INFINITY, INFINITY};
    best->ms = fmin(best->ms, group->whole_process ? process_ms : ms);
    best->mib = fmin(best->mib, kib / 1024);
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

    /* Against itself, Kerf must agree to the bit. */
    const unsigned char *a = frames[BASELINE].pixels, *b = frames[SUBJECT].pixels;
    if (compared && both_measured(comparison))
        comparison->frames_differ =
            group->sides[BASELINE].mesa ? !frames_alike(a, b) : memcmp(a, b, FRAME_BYTES) != 0;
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
