/* Drives programs/wayland_client.c under a private compositor, and looks at its screenshots. */
#include "egl_test.h"
#include "shell.h"

#include <signal.h>
#include <time.h>
#include <unistd.h>

enum { SCREEN_WIDTH = 1024, SCREEN_HEIGHT = 768 };

static FILE *compositor, *commands, *answers;
static int compositor_id;
static char runtime_folder[] = "/tmp/kerf-test-XXXXXX";

static void stop_compositor(void) {
    if (!compositor) return;
    kill(compositor_id, SIGTERM);
    pclose(compositor);
    compositor = NULL;
    shell("rm -r %s", runtime_folder);
}

static void start_compositor(void) {
    NEED("weston and netpbm", "command -v weston && command -v pngtopnm");
    /* Not under $WORK, because the path of a socket must be short. */
    setenv("XDG_RUNTIME_DIR", mkdtemp(runtime_folder), 1);
    setenv("WAYLAND_DISPLAY", "wayland-kerf", 1);
    unsetenv("DISPLAY");
    unsetenv("EGL_PLATFORM");
    RUN("printf '[shell]\\npanel-position=none\\nstartup-animation=none\\n' > "
        "\"$WORK/weston.ini\"");
    compositor = popen("echo $$; exec weston --backend=headless-backend.so --use-pixman --debug"
                       " --width=1024 --height=768 --socket=wayland-kerf"
                       " --config=\"$WORK/weston.ini\" > \"$WORK/weston.log\" 2>&1",
                       "r");
    CHECK_EQ(fscanf(compositor, "%d", &compositor_id), 1);
    atexit(stop_compositor);
    RUN("until test -S \"$XDG_RUNTIME_DIR/wayland-kerf\"; do sleep 0.02; done");
}

static void start_client(const char *backend, const char *arguments) {
    NEED("libwayland-dev, wayland-protocols, libegl-dev and libgles-dev",
         "pkg-config --exists wayland-egl wayland-protocols egl glesv1_cm");
    start_compositor();
    stage_kerf_run();
    RUN("xml=$(pkg-config --variable=pkgdatadir wayland-protocols)/stable/xdg-shell/xdg-shell.xml"
        " && wayland-scanner client-header $xml \"$WORK/xdg-shell.h\""
        " && wayland-scanner private-code $xml \"$WORK/xdg-shell.c\" && mkfifo \"$WORK/answers\"");
    RUN(STRICT_CC " capi_tests/windows/programs/wayland_client.c \"$WORK/xdg-shell.c\" -I\"$WORK\""
                  " -o \"$WORK/client\" $(pkg-config --cflags --libs wayland-egl egl glesv1_cm)");
    char text[4096];
    snprintf(text, sizeof text, KERF_RUN " --backend %s \"$WORK/client\" %s > \"$WORK/answers\"",
             backend, arguments);
    commands = popen(text, "w");
    snprintf(text, sizeof text, "%s/answers", getenv("WORK"));
    answers = fopen(text, "r");
    CHECK(fgets(text, sizeof text, answers));
    CHECK_CONTAINS(text, "Kerf");
    CHECK_CONTAINS(text, backend);
}

#define START(backend, arguments) (MAKE_WORK_FOLDER(), start_client(backend, arguments))

static int ask(const char *command) {
    note("%s", command);
    fprintf(commands, "%s\n", command);
    fflush(commands);
    int answer;
    CHECK_EQ(fscanf(answers, "%d", &answer), 1);
    return answer;
}

/* Each command succeeds. */
#define DO(...)                                                   \
    do {                                                          \
        const char *list[] = {__VA_ARGS__};                       \
        EACH(command, list) CHECK_EQ(ask(*command), EGL_SUCCESS); \
    } while (0)

static uint8_t screen[SCREEN_HEIGHT][SCREEN_WIDTH][3];

static void take_screenshot(void) {
    CHECK(ask("roundtrip"));
    RUN("cd \"$WORK\" && rm -f *.png && XDG_PICTURES_DIR=. weston-screenshooter");
    FILE *pixels = popen("pngtopnm \"$WORK\"/*.png | ppmtoppm", "r");
    CHECK_EQ(fscanf(pixels, "P6 1024 768 255%*c"), 0);
    CHECK_EQ(fread(screen, sizeof screen, 1, pixels), 1);
    pclose(pixels);
}

typedef struct {
    int left, top;
} Corner;

/* The pixels of a colour make one rectangle of this size. The compositor chooses where. */
static Corner check_rectangle(uint32_t color, int width, int height) {
    const uint8_t rgb[] = {color >> 16, color >> 8, color};
    Corner corner = {0};
    int count = 0;
    for (int y = 0; y < SCREEN_HEIGHT; y++)
        for (int x = 0; x < SCREEN_WIDTH; x++) {
            if (memcmp(screen[y][x], rgb, 3)) continue;
            if (!count++) corner = (Corner){x, y};
            CHECK(x >= corner.left && x < corner.left + width && y < corner.top + height);
        }
    CHECK_EQ(count, width * height);
    return corner;
}

static void check_scene(int width, int height) {
    take_screenshot();
    Corner yellow = check_rectangle(0xFFFF00, width / 2, height);
    CHECK_EQ(check_rectangle(0x0000FF, width / 2, height).left, yellow.left + width / 2);
}

/* Mesa fixes the first frame's size at eglMakeCurrent, so that frame comes before any resize. No
 * later size is larger, so that the window stays on the screen. */
static void check_resizing(void) {
    DO("draw", "swap");
    check_scene(200, 100);
    DO("resize 102 50", "draw", "swap");
    check_scene(102, 50);
    DO("resize 180 90", "draw", "swap");
    check_scene(180, 90);
    CHECK_EQ(ask("attached width"), 180);
    DO("terminate");
    CHECK_EQ(pclose(commands), 0);
}

TEST(a_window_on_the_software_core, "KHR_platform_wayland") {
    START("soft", "24");
    check_resizing();
}

TEST(a_16_bit_window, "KHR_platform_wayland") {
    START("soft", "16");
    check_resizing();
}

TEST(a_window_with_alpha, "KHR_platform_wayland") {
    START("soft", "32");
    check_resizing();
}

/* Without alpha, Mesa clears the unused byte to 0, which weston's screenshots take for alpha. */
TEST(a_window_on_gles1, "KHR_platform_wayland") {
    require_mesa();
    START("gles1", "32");
    check_resizing();
}

TEST(a_window_on_gles2, "KHR_platform_wayland") {
    require_mesa();
    START("gles2", "32");
    check_resizing();
}

TEST(a_window_moves_to_the_system_s_gl_and_back, "docs/egl.md") {
    require_mesa();
    START("soft", "32");
    DO("draw", "swap", "es 2", "clear 00ff00", "swap");
    take_screenshot();
    check_rectangle(0x00FF00, 200, 100);
    DO("es 1");
    check_resizing();
}

TEST(a_resize_waits_only_for_a_frame_that_has_begun, "KHR_platform_wayland") {
    START("soft", "24");
    DO("resize 300 200", "clear ff0000", "resize 60 40", "swap");
    take_screenshot();
    check_rectangle(0xFF0000, 300, 200);
    CHECK_EQ(ask("width"), 60);
    DO("clear 00ff00", "swap");
    take_screenshot();
    check_rectangle(0x00FF00, 60, 40);
}

TEST(the_next_frame_never_shows_in_this_one, "EGL 3.10.1") {
    START("soft", "24");
    DO("interval 0");
    for (int frame = 0; frame < 20; frame++) DO("clear ff0000", "swap", "draw", "swap");
    CHECK_EQ(ask("red"), 255); /* The yellow half is preserved. */
    DO("clear 00ff00");
    CHECK_EQ(ask("red"), 0);
    check_scene(200, 100);
}

TEST(the_age_names_the_frame_that_a_buffer_holds, "EXT_buffer_age") {
    START("soft", "24");
    DO("do not preserve");
    int reused = 0;
    for (int frame = 1; frame <= 12; frame++) {
        int age = ask("age");
        CHECK(age < frame);
        if (age) CHECK_EQ(ask("red"), frame - age), reused++;
        char clear[16];
        snprintf(clear, sizeof clear, "clear %02x0000", frame);
        DO(clear, "swap");
    }
    CHECK(reused >= 8);
    DO("resize 50 50");
    CHECK_EQ(ask("age"), 0);
}

TEST(damage_reaches_the_compositor_counted_from_the_top, "KHR_swap_buffers_with_damage") {
    setenv("WAYLAND_DEBUG", "client", 1);
    START("soft", "24 2> \"$WORK/requests\"");
    DO("draw", "swap", "draw", "damage 10 0 500 30");
    RUN("grep damage_buffer \"$WORK/requests\"");
    CHECK_CONTAINS(printed, "damage_buffer(10, 70, 190, 30)");
}

TEST(a_hidden_window_is_slowed_but_not_stopped, "EGL 3.10.3") {
    START("soft", "24 hidden");
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int frame = 0; frame < 10; frame++) DO("draw", "swap");
    clock_gettime(CLOCK_MONOTONIC, &end);
    CHECK(end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9 > 9 / 60.1);
}

TEST(errors, "EGL 3.5.1, KHR_platform_wayland") {
    START("soft", "24");
    CHECK_EQ(ask("pixmap"), EGL_BAD_PARAMETER);
    CHECK_EQ(ask("second surface"), EGL_BAD_ALLOC);
    CHECK_EQ(ask("bad window"), EGL_BAD_NATIVE_WINDOW);
    DO("draw", "swap", "destroy window", "draw");
    CHECK_EQ(ask("swap"), EGL_BAD_NATIVE_WINDOW);
    DO("disconnect", "terminate");
    CHECK_EQ(pclose(commands), 0);
}

TEST(the_compositor_may_go_away, "docs/egl.md") {
    START("soft", "24");
    DO("draw", "swap");
    stop_compositor();
    for (int frame = 0; frame < 3; frame++) CHECK_EQ(ask("swap"), EGL_BAD_NATIVE_WINDOW);
    DO("resize 20 20", "draw", "terminate");
    CHECK_EQ(pclose(commands), 0);
}

TEST(the_default_connection, "KHR_platform_wayland") {
    MAKE_WORK_FOLDER();
    start_compositor();
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_WAYLAND_EXT, NULL, NULL);
    CHECK(eglInitialize(display, NULL, NULL) && eglTerminate(display));
    stop_compositor();
    CHECK_FAILS(EGL_NOT_INITIALIZED, eglInitialize(display, NULL, NULL));
    display = eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, screen, NULL);
    CHECK_FAILS(EGL_NOT_INITIALIZED, eglInitialize(display, NULL, NULL));
}
