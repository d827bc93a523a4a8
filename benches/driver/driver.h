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
    const char *library;          /* another build of Kerf */
    const char *variable, *value; /* set on top of the inherited environment */
    int simulated_threads;        /* the time is worked out from a log of the jobs */
} Side;

typedef struct {
    const char *name, *caption, *ratio_heading;
    Side sides[SIDES];
    bool whole_process; /* times the process, which draws one frame, instead of warm frames */
    bool needs_window;
    bool shows_memory;
    bool shows_mean;
} Group;

typedef enum { NOT_RUN, MEASURED, UNSUPPORTED, FAILED } Status;

typedef struct {
    Status status;
    double ms, mib;
    double serial_share; /* of a simulation */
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
/* Runs the workload program with up to three arguments, and returns its exit status or -1. Its
 * standard error goes to `log`, unless that is NULL. */
int run_program(const Side *side, const char *const arguments[3], char *output, size_t size,
                FILE *log);

/* x_server.c */

/* Sets DISPLAY if need be. Returns a name for the server, or NULL if there is none. */
const char *find_x_server(void);

/* schedule.c */

/* How late a simulation lets helpers join each phase. The calling thread starts at once. */
#define WAKE_UP_US 50

typedef struct {
    size_t phases;
    int most_threads;
    double serial_share, speed_up; /* against the logged run */
} Schedule;

/* Returns NULL, or what is wrong with the log. */
const char *schedule_log(FILE *log, int threads, Schedule *out);
bool print_simulation(const char *path);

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
