/* What the driver and the workload program agree on. */
#ifndef PROTOCOL_H
#define PROTOCOL_H

#include <stdlib.h>
#include <time.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { WIDTH = 1280, HEIGHT = 720, FRAME_BYTES = WIDTH * HEIGHT * 4 };

/* Holds the samples of a pixel, if the target is to be multisampled. */
#define SAMPLES_VARIABLE "BENCH_SAMPLES"

/* The exit status of a workload whose extension or multisampled config is missing. */
enum { EXIT_UNSUPPORTED = 3 };

static inline double now_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

#endif
