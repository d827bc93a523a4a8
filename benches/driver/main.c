/* Kerf's benchmark: `make bench ARGS=...`. To profile one workload, see ../workloads/main.c. */
#include <getopt.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "driver.h"

static const char USAGE[] =
    "usage: make bench ARGS='[OPTION ...] [NAME ...]'\n"
    "\n"
    "A NAME is a group, `simulated` for all the simulations, or the start of a workload's name.\n"
    "The environment is passed on. Games are drawn on $DISPLAY, or else on an Xvfb.\n"
    "\n"
    "  --list          list the groups and their workloads\n"
    "  --rounds N      runs of each side, of which the best counts (4)\n"
    "  --ms N          how long a run draws; its median frame counts (300)\n"
    "  --chart FILE    write the ratios to llvmpipe as SVG, such as docs/performance.svg\n"
    "  --against FILE  put another build of libkerf.so in llvmpipe's place\n"
    "  --samples N     draw with N samples to a pixel, on both sides\n"
    "  --simulate LOG  run nothing, but work out any program's speed-up on more cores from\n"
    "                  KERF_THREADS=8 KERF_LOG=jobs kerf-run PROGRAM 2>LOG\n";

enum {
    GAMES, FRAMES, STATES, ANISOTROPY, ON_2, ON_8, ON_16, THREADS, STARTUP, SCALING, CLIPPING, CAPS
};

/* clang-format off */
#define KERF {"Kerf", .mesa = false}
#define MESA {"llvmpipe", .mesa = true}
#define WITH(heading, name, setting) {heading, .variable = name, .value = setting}
#define QUOTED(text) #text
#define TEXT_OF(macro) QUOTED(macro)
#define SIMULATED(threads)                                                                      \
    {"simulated-" #threads,                                                                     \
     "A simulation: the games' jobs are timed on one thread and scheduled on " #threads ".\n"   \
     "Helpers join each phase after " TEXT_OF(WAKE_UP_US) " microseconds.",                     \
     "Speed-up",                                                                                \
     {WITH("One", "KERF_THREADS", "1"), {"On " #threads, .simulated_threads = threads}},        \
     .needs_window = true, .shows_mean = true}

static Group groups[] = {
    [GAMES] = {"games", "Frames like those of games, from swap to swap in a window of 1280 x 720.",
               "Speed-up", {MESA, KERF}, .needs_window = true, .shows_mean = true},
    [FRAMES] = {"frames", "Whole frames at 1280 x 720.",
                "Speed-up", {MESA, KERF}, .shows_mean = true},
    [STATES] = {"states", "A frame for each kind of state, at 1280 x 720.",
                "Speed-up", {MESA, KERF}, .shows_mean = true},
    [ANISOTROPY] = {"anisotropy", "A floor and a ceiling to the horizon, with anisotropic filtering.",
                    "Speed-up", {MESA, KERF}},
    [ON_2] = SIMULATED(2),
    [ON_8] = SIMULATED(8),
    [ON_16] = SIMULATED(16),
    [THREADS] = {"threads", "Kerf on two threads against one.",
                 "Speed-up", {WITH("One", "KERF_THREADS", "1"), WITH("Two", "KERF_THREADS", "2")},
                 .shows_mean = true},
    [STARTUP] = {"startup", "A whole process that draws one frame at 1280 x 720, and its peak memory.",
                 "Speed-up", {MESA, KERF}, .whole_process = true, .shows_memory = true},
    [SCALING] = {"scaling", "A million draws without a flush, and one draw of 50 million triangles, "
                            "each against a tenth of it.\nPeak memory includes the program's indices, "
                            "a byte for each triangle.",
                 "Growth", {{"Whole", .mesa = false}, {"Tenth", .mesa = false}}, .shows_memory = true},
    [CLIPPING] = {"clipping", "480,000 unlit triangles, with the planes tested in eye space and in "
                              "object space.\nThe `geometry` rows draw to a viewport of one pixel.",
                  "Speed-up", {WITH("Eye", "KERF_CLIP", "eye"), WITH("Object", "KERF_CLIP", "object")},
                  .shows_mean = true},
    [CAPS] = {"caps", "The frames of `clip-section`, with GL_CLIP_CAPS_KERF and without.",
              "Cost", {{"Capped", .mesa = false}, {"Open", .mesa = false}}},
};

/* The comparisons of the groups before THREADS are not here: the workload program lists them. */
#define SAME(group, name, workload) {&groups[group], name, .workloads = {workload, workload}}

static const Comparison OTHER_COMPARISONS[] = {
    SAME(THREADS, "geometry-bound", "mesh-lit"),
    SAME(THREADS, "fragment-bound", "fill"),
    SAME(STARTUP, "first-frame", "first-frame"),
    {&groups[SCALING], "many-draws", .workloads = {"draws-1m", "draws-100k"}},
    {&groups[SCALING], "long-draw", .workloads = {"triangles-50m", "triangles-5m"}},
    SAME(CLIPPING, "planes-1", "planes-1"),
    SAME(CLIPPING, "planes-6", "planes-6"),
    SAME(CLIPPING, "planes-16", "planes-16"),
    SAME(CLIPPING, "planes-1-geometry", "planes-1-geometry"),
    SAME(CLIPPING, "planes-6-geometry", "planes-6-geometry"),
    SAME(CLIPPING, "planes-16-geometry", "planes-16-geometry"),
    {&groups[CAPS], "capped-section", .workloads = {"capped-section", "clip-section"}},
    {&groups[CAPS], "capped-box", .workloads = {"capped-box", "clip-section-box"}},
};
/* clang-format on */

enum { LISTING_BYTES = 8192, SHORTEST_LINE = sizeof "games x", USES_OF_A_LINE = 4 };

static Comparison
    comparisons[LISTING_BYTES / SHORTEST_LINE * USES_OF_A_LINE + COUNT(OTHER_COMPARISONS)];

static _Noreturn void usage_error(const char *problem, const char *argument) {
    fprintf(stderr, "%s: %s\n\n%s", problem, argument, USAGE);
    exit(2);
}

static int list_comparisons(void) {
    static char listing[LISTING_BYTES];
    int count = 0;
    if (run_program(&(Side)KERF, (const char *[3]){0}, listing, sizeof listing, NULL)) exit(2);
    for (char *group = strtok(listing, " "), *name; (name = strtok(NULL, "\n"));
         group = strtok(NULL, " "))
        for (int i = GAMES; i <= ANISOTROPY; i++)
            if (!strcmp(group, groups[i].name))
                comparisons[count++] = (Comparison)SAME(i, name, name);
    const int games = group_length(comparisons, count);
    for (int i = ON_2; i <= ON_16; i++)
        for (const Comparison *game = comparisons; game < comparisons + games; game++)
            comparisons[count++] = (Comparison)SAME(i, game->name, game->name);
    memcpy(comparisons + count, OTHER_COMPARISONS, sizeof OTHER_COMPARISONS);
    return count + COUNT(OTHER_COMPARISONS);
}

static bool matches(const Comparison *comparison, const char *name) {
    if (!strcmp(name, "simulated")) return comparison->group->sides[SUBJECT].simulated_threads;
    return !strcmp(comparison->group->name, name) || !strncmp(comparison->name, name, strlen(name));
}

/* Keeps the comparisons that match one of the names, and returns how many those are. */
static int keep_named(int count, char **names) {
    for (char **name = names; *name; name++) {
        bool known = false;
        for (int i = 0; i < count; i++) known |= matches(&comparisons[i], *name);
        if (!known) usage_error("No group or workload has this name", *name);
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        bool named = !*names;
        for (char **name = names; *name; name++) named |= matches(&comparisons[i], *name);
        if (named) comparisons[kept++] = comparisons[i];
    }
    return kept;
}

/* The loader passes over a library that it cannot use, so check the renderer's name. */
static bool print_renderer(Side side) {
    char renderer[512];
    int status =
        run_program(&side, (const char *[3]){"renderer"}, renderer, sizeof renderer, NULL);
    if (status || strncmp(renderer, side.heading, strlen(side.heading))) return false;
    printf("- %s", renderer);
    return true;
}

/* The loader also passes over a file that it cannot preload, so check which one answers. */
static void replace_mesa(const char *path) {
    const Side other = {"Other", .library = realpath(path, NULL)};
    if (!other.library) fail(path);
    char loaded[PATH_MAX];
    if (run_program(&other, (const char *[3]){"library"}, loaded, sizeof loaded, NULL) ||
        strcmp(loaded, other.library))
        usage_error("Not a build of Kerf that can be preloaded", path);
    printf("- Other: %s\n", other.library);
    for (Group *group = groups; group < groups + COUNT(groups); group++)
        if (group->sides[BASELINE].mesa) group->sides[BASELINE] = other;
}

static bool find_mesa(void) {
    if (print_renderer((Side)MESA)) return true;
    fputs("Mesa's llvmpipe is missing, so Kerf is timed alone. On Debian or Ubuntu:\n"
          "    apt install libegl1 libgles1 libegl-mesa0 libgl1-mesa-dri\n",
          stderr);
    return false;
}

static void choose_samples(int samples) {
    char number[16];
    snprintf(number, sizeof number, "%d", samples);
    setenv(SAMPLES_VARIABLE, number, true);
    if (samples) printf("- Samples: %d\n", samples);
}

/* Drops the comparisons that need a window if there can be none, and returns how many are left. */
static int keep_runnable(int count) {
    int windowless = 0;
    for (int i = 0; i < count; i++) windowless += !comparisons[i].group->needs_window;
    if (windowless == count) return count;
    const char *server = find_x_server();
    if (server) {
        printf("- X server: %s\n", server);
        return count;
    }
    fputs("The games are skipped: they need $DISPLAY or Xvfb. On Debian or Ubuntu:\n"
          "    apt install xvfb libx11-6 libx11-xcb1\n",
          stderr);
    for (int i = 0, kept = 0; i < count; i++)
        if (!comparisons[i].group->needs_window) comparisons[kept++] = comparisons[i];
    return windowless;
}

static void show_progress(int index, int count) {
    const Comparison *comparison = &comparisons[index];
    fprintf(stderr, isatty(STDERR_FILENO) ? "[%d/%d] %s: %s" : "[%d/%d] %s: %s\n", index + 1, count,
            comparison->group->name, comparison->name);
}

static bool run_all(int count, const Settings *settings) {
    bool all_passed = true;
    for (int first = 0, length; first < count; first += length) {
        length = group_length(comparisons + first, count - first);
        for (int i = first; i < first + length; i++) {
            fflush(stdout);
            show_progress(i, count);
            run_comparison(&comparisons[i], settings);
            if (isatty(STDERR_FILENO)) fputs("\r\033[K", stderr);
            all_passed &= !has_failed(&comparisons[i]);
        }
        print_table(comparisons + first, length);
    }
    return all_passed;
}

static int positive(const char *text) {
    char *end;
    long number = strtol(text, &end, 10);
    if (*end || number < 1 || number > 1000000)
        usage_error("Not a number from 1 to a million", text);
    return number;
}

int main(int argc, char **argv) {
    static const struct option OPTIONS[] = {
        {"list", no_argument, NULL, 'l'},           {"help", no_argument, NULL, 'h'},
        {"rounds", required_argument, NULL, 'r'},   {"ms", required_argument, NULL, 'm'},
        {"chart", required_argument, NULL, 'c'},    {"against", required_argument, NULL, 'a'},
        {"simulate", required_argument, NULL, 's'}, {"samples", required_argument, NULL, 'n'},
        {0},
    };
    Settings settings = {.rounds = 4, .budget_ms = 300};
    const char *chart = NULL, *other_build = NULL;
    bool only_list = false;
    int samples = 0;
    for (int option; (option = getopt_long(argc, argv, "", OPTIONS, NULL)) != -1;) switch (option) {
        case 'l': only_list = true; break;
        case 'r': settings.rounds = positive(optarg); break;
        case 'm': settings.budget_ms = positive(optarg); break;
        case 'c': chart = optarg; break;
        case 'a': other_build = optarg; break;
        case 'n': samples = positive(optarg); break;
        case 's': return print_simulation(optarg) ? EXIT_SUCCESS : EXIT_FAILURE;
        case 'h': fputs(USAGE, stdout); return EXIT_SUCCESS;
        default: fputs(USAGE, stderr); return 2;
        }

    int count = keep_named(list_comparisons(), argv + optind);
    if (only_list) {
        for (int i = 0; i < count; i++)
            printf("%-12s %s\n", comparisons[i].group->name, comparisons[i].name);
        return EXIT_SUCCESS;
    }
    if (!print_renderer((Side)KERF)) {
        fputs("Kerf did not start.\n", stderr);
        return EXIT_FAILURE;
    }
    if (other_build) replace_mesa(other_build);
    else settings.has_mesa = find_mesa();
    choose_samples(samples);
    count = keep_runnable(count);
    bool all_passed = run_all(count, &settings);
    if (chart) write_chart(chart, comparisons, count);
    return all_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
