/* The contexts of kerf.h. */
#include "egl_test.h"

#include <kerf.h>
#include <sys/mman.h>

static KerfContext *new_context(KerfContext *share) {
    KerfContext *context = NULL;
    CHECK_EQ(kerfCreateContext(NULL, share, &context), KERF_OK);
    return context;
}

static KerfTarget target_on(void *pixels, uint32_t width, uint32_t height) {
    return (KerfTarget){sizeof(KerfTarget), pixels, .width = width, .height = height};
}

static KerfContext *current_on(KerfTarget target) {
    KerfContext *context = new_context(NULL);
    CHECK_EQ(kerfMakeCurrent(context, &target), KERF_OK);
    glDisable(GL_DITHER);
    return context;
}

TEST(formats_and_strides, "kerf.h") {
    enum { WIDTH = 37, HEIGHT = 6, UNTOUCHED = 0x5A };
    const struct {
        uint32_t format;
        int size;
        union {
            uint8_t bytes[4];
            uint16_t word;
        } top, bottom;
    } formats[] = {
        {KERF_RGBA8, 4, {{255, 255, 0, 51}}, {{0, 0, 255, 255}}},
        {KERF_BGRA8, 4, {{0, 255, 255, 51}}, {{255, 0, 0, 255}}},
        {KERF_RGB565, 2, {.word = 0xFFE0}, {.word = 0x001F}},
    };
    const int paddings[] = {0, 3}, directions[] = {1, -1};
    EACH(format, formats)
        EACH(padding, paddings)
            EACH(direction, directions) {
                note("format %u, padding %d, direction %d", format->format, *padding, *direction);
                int row = WIDTH * format->size, stride = row + *padding * format->size;
                size_t size = (size_t)(stride * (HEIGHT - 1) + row);
                uint8_t *memory = memset(guarded_memory(size), UNTOUCHED, size);
                KerfTarget target =
                    target_on(*direction > 0 ? memory : memory + size - row, WIDTH, HEIGHT);
                target.format = format->format;
                target.stride = *direction * stride == row ? 0 : *direction * stride;
                KerfContext *context = current_on(target);
                clear_to(BLUE);
                glViewport(0, HEIGHT / 2, WIDTH, HEIGHT / 2);
                draw_color(RGBA(1, 1, 0, 0.2f));
                CHECK_EQ(kerfDestroyContext(context), KERF_OK);
                for (int i = 0; i < (int)size; i++) {
                    bool in_top_half = (i / stride < HEIGHT / 2) == (*direction > 0);
                    const uint8_t *pixel = in_top_half ? format->top.bytes : format->bottom.bytes;
                    CHECK_EQ(memory[i], i % stride < row ? pixel[i % format->size] : UNTOUCHED);
                }
            }
}

TEST(the_program_s_own_pixels_are_drawn_over, "kerf.h") {
    Pixel pixels[2] __attribute__((aligned(4))) = {{{1, 2, 3, 4}}, {{5, 6, 7, 8}}};
    current_on(target_on(pixels, 2, 1));
    CHECK_PIXEL(1, 0, RGBA8(5, 6, 7, 8), 0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int round = 0; round < 2; round++) {
        pixels[0].c[0] = (GLubyte)(100 * round);
        draw_color(RGBA8(10, 0, 0, 0));
        glFinish();
        CHECK_EQ(pixels[0].c[0], 100 * round + 10);
    }
}

TEST(a_new_target_keeps_depth_and_frees_the_old_pixels, "kerf.h") {
    enum { SIZE = 64 * 64 * 4 };
    uint32_t *first = shared_memory(SIZE), *second = shared_memory(SIZE);
    KerfTarget target = target_on(first, 64, 64);
    target.depth_bits = 16;
    KerfContext *context = current_on(target);
    clear_all();
    glEnable(GL_DEPTH_TEST);
    draw_color(WHITE);

    target.pixels = second;
    CHECK_EQ(kerfMakeCurrent(context, &target), KERF_OK);
    CHECK_EQ(first[100], 0xFFFFFFFF);
    CHECK_EQ(mprotect(first, SIZE, PROT_NONE), 0);
    glDepthFunc(GL_EQUAL);
    draw_color(WHITE);
    CHECK_EQ(kerfMakeCurrent(NULL, NULL), KERF_OK);
    CHECK_EQ(second[100], 0xFFFFFFFF);
    CHECK_EQ(mprotect(second, SIZE, PROT_NONE), 0);
    CHECK_EQ(kerfDestroyContext(context), KERF_OK);
}

TEST(bad_targets_change_nothing, "kerf.h") {
    static uint32_t pixels[16];
    KerfTarget good = target_on(pixels, 4, 4), bad;
    KerfContext *context = current_on(good);
#define REFUSED(change) \
    (bad = good, bad.change, CHECK_EQ(kerfMakeCurrent(context, &bad), KERF_BAD_ARGUMENT))
    REFUSED(size = 0);
    REFUSED(size = SIZE_MAX);
    REFUSED(pixels = NULL);
    REFUSED(pixels = (char *)pixels + 1);
    REFUSED(stride = 12);
    REFUSED(stride = -18);
    REFUSED(stride = PTRDIFF_MIN);
    REFUSED(width = 0);
    REFUSED(height = 8193);
    REFUSED(format = 3);
    REFUSED(depth_bits = 8);
    REFUSED(samples = 3);
    REFUSED(samples = 256 + 4);
    REFUSED(stencil_bits = 1);
    CHECK_EQ(kerfMakeCurrent(context, NULL), KERF_BAD_ARGUMENT);
    CHECK_EQ(kerfCreateContext(NULL, NULL, NULL), KERF_BAD_ARGUMENT);
    check_it_draws();
}

TEST(a_longer_struct_is_taken_if_its_new_fields_are_zero, "kerf.h") {
    struct {
        KerfOptions known;
        size_t later;
    } options = {.known.size = sizeof options};
    KerfContext *context;
    CHECK_EQ(kerfCreateContext(&options.known, NULL, &context), KERF_OK);
    options.later = 1;
    CHECK_EQ(kerfCreateContext(&options.known, NULL, &context), KERF_BAD_ARGUMENT);
}

TEST(contexts_share_when_asked, "kerf.h") {
    static uint32_t pixel;
    KerfTarget target = target_on(&pixel, 1, 1);
    KerfContext *first = current_on(target), *second = new_context(first);
    GLuint texture = solid_texture(RED);
    CHECK_EQ(kerfCreateContext(&(KerfOptions){.size = sizeof(KerfOptions)}, first, &second),
             KERF_BAD_ARGUMENT);
    CHECK_EQ(kerfDestroyContext(first), KERF_OK);
    CHECK(!glGetString(GL_VERSION));
    CHECK_EQ(kerfMakeCurrent(first, &target), KERF_BAD_CONTEXT);
    CHECK_EQ(kerfMakeCurrent(second, &target), KERF_OK);
    CHECK(glIsTexture(texture));
}

static void try_to_take(Session *session) {
    static uint32_t pixel;
    KerfTarget target = target_on(&pixel, 1, 1);
    CHECK_EQ(kerfMakeCurrent(session->context, &target), KERF_BUSY);
    CHECK_EQ(kerfDestroyContext(session->context), KERF_BUSY);
    CHECK_EQ(kerfGetCounters(&(KerfCounters){.size = sizeof(KerfCounters)}), KERF_BAD_CONTEXT);
}

TEST(a_context_is_current_on_one_thread, "kerf.h") {
    static uint32_t pixel;
    on_thread(try_to_take, &(Session){.context = current_on(target_on(&pixel, 1, 1))});
    check_it_draws();
}

TEST(a_thread_has_one_context_of_either_kind, "kerf.h") {
    static uint32_t pixel;
    Session session = small_session();
    draw_color(BLUE);
    current_on(target_on(&pixel, 1, 1));
    CHECK(!eglGetCurrentContext() && !eglGetCurrentDisplay());
    draw_color(WHITE);
    CHECK(make_current(session));
    CHECK_EQ(pixel, 0xFFFFFFFF);
    CHECK_FILLED(BLUE);
}

TEST(the_clip_option_is_followed, "kerf.h") {
    static uint32_t pixels[64];
    KerfTarget target = target_on(pixels, 8, 8);
    KerfOptions options = {sizeof options, .clip = "eye"};
    KerfContext *context;
    CHECK_EQ(kerfCreateContext(&options, NULL, &context), KERF_OK);
    CHECK_EQ(kerfMakeCurrent(context, &target), KERF_OK);
    enable_plane(0, 1, 0, 0, 0);
    draw_color(RED);
    KerfCounters counters = {.size = sizeof counters};
    CHECK_EQ(kerfGetCounters(&counters), KERF_OK);
    CHECK(counters.eye_space_vertices > 0);
}
