/* The benchmark is a list of comparisons, each between two runs of the workload program. */
#ifndef DRIVER_H
#define DRIVER_H

#include <stdbool.h>
#include <stdio.h>

#include "../protocol.h"

enum { BASELINE, SUBJECT, SIDES };

typedef struct {
    const char *heading;
    bool mesa;
    const char *variable, *value; /* set on top of the inherited environment */
} Side;

typedef struct {
    const char *name, *caption, *ratio_heading;
    Side sides[SIDES];
    bool whole_process; /* times the process, which draws one frame, instead of warm frames */
    bool shows_memory;
    bool shows_mean;
} Group;

typedef enum { NOT_RUN, MEASURED, UNSUPPORTED, FAILED } Status;

typedef struct {
    Status status;
    double ms, mib;
} Result;

typedef struct {
    const Group *group;
    const char *name;
    const char *workloads[SIDES]; /* where they are the same, the frames must agree */
    Result results[SIDES];
    bool frames_differ;
} Comparison;

typedef struct {
    int rounds, budget_ms;
    bool has_mesa;
} Settings;

/* process.c */

_Noreturn void fail(const char *what);
/* Runs the workload program with up to three arguments, and returns its exit status or -1. */
int run_program(const Side *side, const char *const arguments[3], char *output, size_t size);

/* comparison.c */

void run_comparison(Comparison *comparison, const Settings *settings);
bool has_failed(const Comparison *comparison);
/* The baseline's time over the subject's, or 0 if there is no such figure. */
double ratio_of(const Comparison *comparison);
/* Of the comparisons that have a ratio, but 0 if any failed. */
double mean_ratio(const Comparison *comparisons, int count);
/* How many comparisons from the first on are of its group. */
int group_length(const Comparison *comparisons, int count);

/* frames.c */

bool frames_alike(const unsigned char *a, const unsigned char *b);

/* table.c and chart.c */

void print_table(const Comparison *comparisons, int count);
void write_chart(const char *path, const Comparison *comparisons, int count);

#endif
