/* Things that end while they are in use. */
#include "egl_test.h"
#include "shell.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* Enough pixels to set every worker going. */
static Session busy_session(void) {
    setenv("KERF_THREADS", "3", 1);
    Session session = open_session(RGBA8_DEPTH_STENCIL, 512, 512, NULL);
    check_it_draws();
    return session;
}

TEST(what_is_current_outlives_its_handle, "EGL 3.5.5, 3.7.2") {
    Session s = busy_session();
    draw_color(BLUE);
    CHECK(eglDestroySurface(s.display, s.surface) && eglDestroyContext(s.display, s.context));
    CHECK(eglGetCurrentContext() == s.context && eglGetCurrentSurface(EGL_DRAW) == s.surface);
    CHECK_FAILS(EGL_BAD_CONTEXT, make_current(s));
    CHECK_FILLED(BLUE);
    check_it_draws();
    CHECK(release_current(s.display));
}

static void terminate(Session *session) {
    CHECK(eglTerminate(session->display));
}

TEST(termination_spares_a_current_context, "EGL 3.2") {
    Session session = busy_session();
    draw_color(BLUE);
    on_thread(terminate, &session);
    CHECK_FILLED(BLUE);
    check_it_draws();
    CHECK(release_current(session.display));
    CHECK(!eglGetCurrentContext());
}

static void draw_and_leave(Session *session) {
    CHECK(make_current(*session));
    draw_color(BLUE);
}

TEST(a_thread_that_exits_lets_go, "docs/egl.md") {
    Session session = busy_session();
    CHECK(release_current(session.display));
    on_thread(draw_and_leave, &session);
    CHECK(make_current(session));
    CHECK_FILLED(BLUE);
}

static void draw_destroy_and_leave(Session *session) {
    draw_and_leave(session);
    terminate(session);
}

TEST(a_thread_that_exits_may_hold_the_last_reference, "docs/egl.md") {
    Session session = busy_session();
    CHECK(release_current(session.display));
    on_thread(draw_destroy_and_leave, &session);
    busy_session();
}

static void render_in_child(void *session) {
    alarm(20);
    CHECK_FILLED(BLUE);
    check_it_draws();
    close_session(*(Session *)session);
    busy_session();
}

TEST(a_forked_child_renders, "docs/egl.md") {
    Session session = busy_session();
    draw_color(BLUE);
    CHECK_EQ(run_in_child(render_in_child, &session, NULL, 0), 0);
    CHECK_FILLED(BLUE);
}

static atomic_bool stopping;

static void *churn(void *unused) {
    while (!stopping) {
        Session session = open_session(RGBA8_DEPTH_STENCIL, 256, 256, NULL);
        check_it_draws();
        close_session(session);
    }
    return unused;
}

static void start_afresh(void *unused) {
    (void)unused;
    alarm(20);
    busy_session();
}

TEST(a_fork_while_other_threads_render, "docs/egl.md") {
    busy_session();
    pthread_t threads[2];
    EACH(thread, threads) CHECK_EQ(pthread_create(thread, NULL, churn, NULL), 0);
    for (int i = 0; i < 40; i++) CHECK_EQ(run_in_child(start_afresh, NULL, NULL, 0), 0);
    stopping = true;
    EACH(thread, threads) CHECK_EQ(pthread_join(*thread, NULL), 0);
}

static void make_mistake(void *unused) {
    (void)unused;
    alarm(20);
    CHECK_FAILS(EGL_BAD_DISPLAY, eglTerminate(NULL));
}

static void *keep_logging(void *unused) {
    while (!stopping) eglTerminate(NULL);
    return unused;
}

TEST(a_fork_while_another_thread_logs, "docs/robustness.md") {
    pthread_t thread;
    setenv("KERF_LOG", "errors", 1);
    CHECK(freopen("/dev/null", "w", stderr));
    make_mistake(NULL);
    CHECK_EQ(pthread_create(&thread, NULL, keep_logging, NULL), 0);
    for (int i = 0; i < 100; i++) CHECK_EQ(run_in_child(make_mistake, NULL, NULL, 0), 0);
    stopping = true;
    CHECK_EQ(pthread_join(thread, NULL), 0);
}

static Session interrupted;

static void clean_up(void) {
    CHECK_FAILS(EGL_BAD_ACCESS, release_current(interrupted.display));
    CHECK_FAILS(EGL_BAD_ACCESS, eglTerminate(interrupted.display));
}

static void exit_on_signal(int signal) {
    (void)signal;
    exit(EXIT_SUCCESS);
}

/* A fault is the one signal that can be made to arrive at a known place. */
static void exit_within_a_call(void *unused) {
    (void)unused;
    alarm(20);
    interrupted = busy_session();
    CHECK_EQ(atexit(clean_up), 0);
    signal(SIGSEGV, exit_on_signal);
    new_buffer(GL_ARRAY_BUFFER, 128, guarded_memory(64));
    FAIL("the call was not interrupted");
}

TEST(exit_from_a_signal_handler_with_a_handler_that_cleans_up, "docs/robustness.md") {
    CHECK_EQ(run_in_child(exit_within_a_call, NULL, NULL, 0), 0);
}

static void exit_in_mid_frame(void *unused) {
    (void)unused;
    alarm(20);
    busy_session();
    pthread_t thread;
    CHECK_EQ(pthread_create(&thread, NULL, churn, NULL), 0);
    for (int i = 0; i < 10; i++) check_it_draws();
    CHECK_EQ(atexit(check_it_draws), 0);
    draw_color(BLUE);
    exit(EXIT_SUCCESS);
}

TEST(exit_in_mid_frame_with_a_handler_that_draws, "docs/egl.md") {
    char errors[256];
    CHECK_EQ(run_in_child(exit_in_mid_frame, NULL, errors, sizeof errors), 0);
    CHECK_EQ(strlen(errors), 0);
}

TEST(dlclose_with_a_context_current, "docs/egl.md") {
    MAKE_WORK_FOLDER();
    RUN(STRICT_CC " -Iinclude capi_tests/egl/programs/unload.c -ldl -pthread -o \"$WORK/unload\"");
    RUN("KERF_THREADS=3 " EMULATOR "\"$WORK/unload\" \"$TEST_LIBRARY\"");
}
