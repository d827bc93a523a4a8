/* EGL with contexts of both Kerf and the system, as kerf-run sets it up. */
#include "egl_test.h"
#include "shell.h"

static EGLDisplay display;

static void start(void) {
    require_mesa();
    setenv("KERF_FALLBACK", "system", 1);
    display = initialized_display();
}

static EGLConfig chosen(const EGLint *attributes) {
    EGLConfig config;
    EGLint count = 0;
    CHECK(eglChooseConfig(display, attributes, &config, 1, &count) && count == 1);
    return config;
}

static EGLConfig config_for(EGLint apis) {
    return chosen(LIST(EGL_RENDERABLE_TYPE, apis, EGL_SURFACE_TYPE, EGL_PBUFFER_BIT,
                       EGL_BUFFER_SIZE, 32, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 16));
}

static Session session_with(EGLConfig config, EGLint version) {
    Session session = {
        display, eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 5, EGL_HEIGHT, 3)),
        eglCreateContext(display, config, NULL, LIST(EGL_CONTEXT_CLIENT_VERSION, version))};
    CHECK(session.surface && session.context);
    return session;
}

static void check_current(Session session, bool on_kerf) {
    CHECK(eglGetCurrentDisplay() == session.display && eglGetCurrentContext() == session.context);
    CHECK(eglGetCurrentSurface(EGL_DRAW) == session.surface);
    CHECK_EQ(!strncmp((const char *)glGetString(GL_RENDERER), "Kerf", 4), on_kerf);
    CHECK_EQ(surface_attribute(session, EGL_WIDTH), 5);
    GLubyte pixel[4] = {0}, red = (GLubyte)(1 + random_below(255));
    glClearColor(red / 255.f, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(4, 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    CHECK_EQ(pixel[0], red);
    CHECK(eglSwapInterval(session.display, 0) && eglWaitClient());
    CHECK(eglSwapBuffers(session.display, session.surface));
}

TEST(any_config_serves_any_api_and_surfaces_follow, "docs/egl.md") {
    start();
    const EGLint masks[] = {EGL_OPENGL_ES_BIT, EGL_OPENGL_ES2_BIT,
                            EGL_OPENGL_ES_BIT | EGL_OPENGL_ES2_BIT};
    EACH(mask, masks) {
        note("mask %d", *mask);
        EGLConfig config = config_for(*mask);
        CHECK_EQ(config_attribute(display, config, EGL_RENDERABLE_TYPE) & masks[2], masks[2]);
        Session es[] = {session_with(config, 1), session_with(config, 2)};
        for (int turn = 0; turn < 8; turn++) {
            Session mixed = {display, es[turn / 4].surface, es[turn % 2].context};
            CHECK(make_current(mixed));
            check_current(mixed, turn % 2 == 0);
        }
        CHECK(release_current(display) && !eglGetCurrentContext() && !glGetString(GL_RENDERER));
        EACH(session, es) {
            CHECK(eglDestroySurface(display, session->surface));
            CHECK_FAILS(EGL_BAD_SURFACE, eglDestroySurface(display, session->surface));
            CHECK(eglDestroyContext(display, session->context));
        }
    }
}

TEST(config_ids_are_unique_and_lead_back, "EGL 3.4.1") {
    start();
    Session session = session_with(config_for(EGL_OPENGL_ES2_BIT), 2);
    static EGLConfig configs[2048];
    EGLint count, id;
    CHECK(eglGetConfigs(display, configs, COUNT(configs), &count));
    for (int i = 0; i < count; i++) {
        id = config_attribute(display, configs[i], EGL_CONFIG_ID);
        CHECK(chosen(LIST(EGL_CONFIG_ID, id)) == configs[i]);
    }
    CHECK(eglQueryContext(display, session.context, EGL_CONFIG_ID, &id));
    CHECK(chosen(LIST(EGL_CONFIG_ID, id)) == config_for(EGL_OPENGL_ES2_BIT));
    CHECK_EQ(surface_attribute(session, EGL_CONFIG_ID), id);
}

TEST(a_failed_switch_leaves_the_old_context, "EGL 3.7.3") {
    start();
    EGLConfig config = config_for(EGL_OPENGL_ES_BIT);
    Session es[] = {session_with(config, 1), session_with(config, 2)};
    EGLSurface gone = eglCreatePbufferSurface(display, config, NULL);
    CHECK(eglDestroySurface(display, gone));
    for (int side = 0; side < 2; side++) {
        CHECK(make_current(es[side]));
        CHECK_FAILS(EGL_BAD_SURFACE, make_current((Session){display, gone, es[!side].context}));
        check_current(es[side], side == 0);
        const EGLint *other_version = LIST(EGL_CONTEXT_CLIENT_VERSION, 2 - side);
        CHECK_FAILS(EGL_BAD_CONTEXT,
                    eglCreateContext(display, config, es[side].context, other_version));
    }
    CHECK_FAILS(EGL_BAD_ATTRIBUTE,
                eglQueryContext(display, es[1].context, EGL_WIDTH, &(EGLint){0}));
    CHECK_EQ(eglGetError(), EGL_SUCCESS);
}

static void draw_on_kerf(Session *session) {
    CHECK(!glGetString(GL_RENDERER) && make_current(*session));
    check_current(*session, true);
}

TEST(each_thread_has_its_own_side, "EGL 3.7.3") {
    start();
    EGLConfig config = config_for(EGL_OPENGL_ES_BIT);
    Session es1 = session_with(config, 1), es2 = session_with(config, 2);
    CHECK(make_current(es2));
    for (int again = 0; again < 2; again++) on_thread(draw_on_kerf, &es1);
    check_current(es2, false);
}

TEST(the_bound_api_and_the_end_of_a_display, "EGL 3.2, 3.7, 3.12") {
    start();
    CHECK_CONTAINS(eglQueryString(display, EGL_CLIENT_APIS), "OpenGL ");
    CHECK(eglBindAPI(EGL_OPENGL_API) && eglQueryAPI() == EGL_OPENGL_API);
    Session session = session_with(config_for(EGL_OPENGL_BIT), 1);
    CHECK(make_current(session));
    check_current(session, false);
    CHECK(!strstr((const char *)glGetString(GL_VERSION), "ES"));
    CHECK(eglTerminate(display) && release_current(display) && eglReleaseThread());
    CHECK_EQ(eglQueryAPI(), EGL_OPENGL_ES_API);
    CHECK(eglInitialize(display, NULL, NULL));
    CHECK_FAILS(EGL_BAD_CONTEXT, make_current(session));
}

TEST(the_system_s_extensions_work_with_kerf_s_handles, "EGL 3.8.1, 3.11") {
    start();
    GLuint (*create_shader)(GLenum) = (GLuint(*)(GLenum))eglGetProcAddress("glCreateShader");
    CHECK(create_shader && !eglGetProcAddress("eglNoSuchFunction"));
    Session session = session_with(config_for(EGL_OPENGL_ES2_BIT), 2);
    CHECK(make_current(session) && create_shader(0x8B31 /* GL_VERTEX_SHADER */));
    CHECK_CONTAINS(eglQueryString(display, EGL_EXTENSIONS), "EGL_MESA_query_driver");
    const char *(*driver_name)(EGLDisplay) =
        (const char *(*)(EGLDisplay))eglGetProcAddress("eglGetDisplayDriverName");
    CHECK_CONTAINS(driver_name(display), "swrast");
    CHECK_FAILS(EGL_BAD_DISPLAY, driver_name(NULL));

    EGLSync fence = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    CHECK_EQ(eglClientWaitSync(display, fence, EGL_SYNC_FLUSH_COMMANDS_BIT, EGL_FOREVER),
             EGL_CONDITION_SATISFIED);
    CHECK(eglDestroySync(display, fence));
    CHECK(eglSwapBuffersWithDamageKHR(display, session.surface, NULL, 0));

    GLuint texture = new_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "rgba");
    EGLClientBuffer buffer = (EGLClientBuffer)(uintptr_t)texture;
    EGLImage image = eglCreateImage(display, session.context, EGL_GL_TEXTURE_2D, buffer, NULL);
    CHECK(image && eglDestroyImage(display, image));
    void *(*create)(EGLDisplay, EGLContext, EGLenum, EGLClientBuffer, const EGLint *) =
        (__typeof__(create))eglGetProcAddress("eglCreateImageKHR");
    EGLBoolean (*destroy)(EGLDisplay, void *) =
        (__typeof__(destroy))eglGetProcAddress("eglDestroyImageKHR");
    image = create(display, session.context, EGL_GL_TEXTURE_2D, buffer, NULL);
    CHECK(image && destroy(display, image));
}

TEST(es1_on_a_device_of_the_system_is_kerf_s, "EXT_platform_device") {
    start();
    CHECK_CONTAINS(eglQueryString(NULL, EGL_EXTENSIONS), "EGL_EXT_platform_device");
    EGLBoolean (*query_devices)(EGLint, void **, EGLint *) =
        (__typeof__(query_devices))eglGetProcAddress("eglQueryDevicesEXT");
    void *devices[16];
    EGLint count;
    CHECK(query_devices(COUNT(devices), devices, &count) && count > 0);
    /* Mesa lists its software device last. */
    display = eglGetPlatformDisplay(0x313F /* EGL_PLATFORM_DEVICE_EXT */, devices[count - 1], NULL);
    CHECK(eglInitialize(display, NULL, NULL));
    for (int version = 1; version <= 2; version++) {
        Session session = session_with(config_for(EGL_OPENGL_ES_BIT), version);
        CHECK(make_current(session));
        check_current(session, version == 1);
    }
}
