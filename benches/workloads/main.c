/* Times one workload on whichever OpenGL ES the loader finds: Kerf, unless told otherwise.
 *
 *     workload                   lists each workload after its group
 *     workload renderer          prints GL_RENDERER
 *     workload library           prints the file that the GL functions come from
 *     workload window            succeeds if an X11 window can be opened
 *     workload NAME [MS [FILE]]  draws for MS milliseconds (1000), then prints the median time of a
 *                                frame in ms and the peak memory in KiB. FILE gets one frame as raw
 *                                RGBA. With an MS of 0, only the first frame is drawn.
 *
 * BENCH_SAMPLES=4 makes the target multisampled.
 *
 * To profile a workload, and to see it on Mesa:
 *
 *     make bench-programs
 *     perf record target/release/bench/workload foliage 3000
 *     LD_LIBRARY_PATH=target/release/bench/mesa EGL_PLATFORM=surfaceless \
 *         target/release/bench/workload foliage
 */
#include <dlfcn.h>

#include "scene.h"

enum { WARM_STEPS = 4, FEWEST_FRAMES = 3, MOST_FRAMES = 1 << 20 };

static const struct {
    const char *group;
    const Workload *rows;
} TABLES[] = {
    {"games", games},     {"frames", whole_frames}, {"states", texturing},
    {"states", fragments}, {"states", geometry}, {"states", transfers},
    {"anisotropy", anisotropy}, {"stress", stress}, {"caps", capped_frames},
};

static void save_frame(const Workload *workload, const char *path) {
    const bool rgb565 = workload->target == PBUFFER_RGB565;
    /* A swap leaves the colours undefined. */
    if (workload->target == WINDOW) workload->frame(WARM_STEPS);
    GLubyte *pixels = allocate(FRAME_BYTES);
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    /* Dithering may move red or blue one step. Without the repeated bits, that is always 8 levels.
     */
    for (int i = 0; rgb565 && i < FRAME_BYTES; i += 2) pixels[i] &= 0xf8;
    FILE *file = fopen(path, "wb");
    if (!file || !fwrite(pixels, FRAME_BYTES, 1, file) || fclose(file))
        die("cannot save the frame");
    free(pixels);
}

/* A frame in a window lasts from swap to swap, as a game's does. In a pbuffer, reading a pixel
 * back, a different one each time, keeps a renderer from putting work off. */
static double time_frame(const Workload *workload, int number) {
    GLubyte pixel[4];
    double start = now_ms();
    workload->frame(number % STEPS);
    if (workload->target == WINDOW) {
        swap_buffers();
    } else {
        glFinish();
        glReadPixels(number * 97 % WIDTH, number * 61 % HEIGHT, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                     pixel);
    }
    return now_ms() - start;
}

static int ascending(const void *a, const void *b) {
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

static double median_frame_ms(const Workload *workload, double budget_ms) {
    static double times[MOST_FRAMES];
    int count = 0;
    for (double end = now_ms() + budget_ms;
         count < MOST_FRAMES && (count < FEWEST_FRAMES || now_ms() < end); count++)
        times[count] = time_frame(workload, count);
    qsort(times, count, sizeof *times, ascending);
    return times[count / 2];
}

/* Unlike getrusage, this leaves out what the parent had before exec. */
static long peak_kib(void) {
    char line[256];
    long kib = 0;
    FILE *status = fopen("/proc/self/status", "r");
    if (!status) die("cannot read /proc/self/status");
    while (fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %ld", &kib);
    fclose(status);
    return kib;
}

static int run(const Workload *workload, double budget_ms, const char *frame_path) {
    open_context(workload->target);
    const char *extensions = (const char *)glGetString(GL_EXTENSIONS);
    if (workload->extension && !strstr(extensions, workload->extension)) {
        printf("needs %s\n", workload->extension);
        return EXIT_UNSUPPORTED;
    }
    reseed(1);
    workload->setup(workload->variant);
    double ms = time_frame(workload, 0);
    for (int step = 1; budget_ms > 0 && step < WARM_STEPS; step++) time_frame(workload, step);
    if (frame_path) save_frame(workload, frame_path);
    if (budget_ms > 0) ms = median_frame_ms(workload, budget_ms);
    check_surface_size();
    if (glGetError()) die("the workload raised a GL error");
    printf("%.6f %ld\n", ms, peak_kib());
    return EXIT_SUCCESS;
}

static int print_library(void) {
    Dl_info info;
    if (!dladdr(dlsym(RTLD_DEFAULT, "glGetString"), &info)) die("no library has glGetString");
    fputs(info.dli_fname, stdout);
    return EXIT_SUCCESS;
}

int main(int argc, char **argv) {
    if (argc > 1 && !strcmp(argv[1], "library")) return print_library();
    if (argc > 1 && !strcmp(argv[1], "window"))
        return open_window(&(NativeWindow){0}) ? EXIT_SUCCESS : EXIT_UNSUPPORTED;
    if (argc > 1 && !strcmp(argv[1], "renderer")) {
        unsetenv(SAMPLES_VARIABLE);
        open_context(PBUFFER_RGBA8);
        printf("%s, %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));
        return EXIT_SUCCESS;
    }
    for (int i = 0; i < COUNT(TABLES); i++)
        for (const Workload *row = TABLES[i].rows; row->name; row++) {
            if (argc == 1) printf("%s %s\n", TABLES[i].group, row->name);
            else if (!strcmp(argv[1], row->name))
                return run(row, argc > 2 ? atof(argv[2]) : 1000, argc > 3 ? argv[3] : NULL);
        }
    if (argc > 1) die("no workload has that name; run without arguments for the list");
    return EXIT_SUCCESS;
}
