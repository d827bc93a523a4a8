#include "two_paths.h"

static struct {
    Scene *scene;
    int seeds;
    bool has_samples;
    double tolerance;
    Pixel (*references)[WIDTH * HEIGHT];
} comparison;

static Frame draw_seed(int seed, bool in_pieces) {
    static const Bits BITS[] = {{5, 0, 16, 0}, {8, 8, 24, 8}, {8, 0, 32, 8}, {8, 8, 24, 8}};
    note("seed %d", seed);
    (comparison.has_samples ? open_multisampled_canvas : open_canvas_with)(BITS[seed % COUNT(BITS)],
                                                                           WIDTH, HEIGHT);
    require_software_core();
    reseed(seed);
    comparison.scene(in_pieces);
    CHECK_ERROR(GL_NO_ERROR);
    return read_frame();
}

static void record_references(void) {
    for (int seed = 0; seed < comparison.seeds; seed++) {
        Frame frame = draw_seed(seed, true);
        CHECK(count_drawn(frame) > WIDTH * HEIGHT / 4);
        memcpy(comparison.references[seed], frame.pixels, sizeof *comparison.references);
    }
}

static void check_against_references(void) {
    for (int seed = 0; seed < comparison.seeds; seed++) {
        Frame reference = {WIDTH, HEIGHT, comparison.references[seed]};
        CHECK_FRAMES(draw_seed(seed, false), reference, comparison.tolerance);
    }
}

static void prepare(Scene *scene, int seeds) {
    comparison.scene = scene;
    comparison.seeds = getenv("TEST_SEEDS") ? atoi(getenv("TEST_SEEDS")) : seeds;
    comparison.references = shared_memory(comparison.seeds * sizeof *comparison.references);
}

void compare_paths(Scene *scene, double tolerance) {
    prepare(scene, 12);
    comparison.tolerance = tolerance;
    run_with("KERF_FAST_PATHS", "off", record_references);
    run_with("KERF_FAST_PATHS", "on", check_against_references);
}

void compare_multisampled_paths(Scene *scene) {
    comparison.has_samples = true;
    compare_paths(scene, 0);
}

void compare_threads(Scene *scene) {
    prepare(scene, 2);
    run_with("KERF_THREADS", "1", record_references);
    run_with("KERF_THREADS", "2", check_against_references);
    run_with("KERF_THREADS", "5", check_against_references);
}

bool one_in(int chances) {
    return random_below(chances) == 0;
}

GLenum random_wrap(void) {
    return PICK(GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT_OES);
}

void random_common_blend(void) {
    static const GLenum FACTORS[][2] = {
        {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
        {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        {GL_SRC_ALPHA, GL_ONE},
        {GL_ONE, GL_ONE},
        {GL_DST_COLOR, GL_ONE},
        {GL_ONE, GL_ONE_MINUS_SRC_COLOR},
        {GL_DST_COLOR, GL_ZERO},
        {GL_DST_COLOR, GL_SRC_COLOR},
        {GL_ONE_MINUS_DST_COLOR, GL_SRC_ALPHA},
    };
    const GLenum *factors = FACTORS[one_in(3) ? 0 : random_below(COUNT(FACTORS))];
    glEnable(GL_BLEND);
    glBlendFunc(factors[0], factors[1]);
    if (one_in(8))
        glBlendFuncSeparateOES(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE,
                               GL_ONE_MINUS_SRC_ALPHA);
}

void noise_texture(int width, int height) {
    Frame image = random_image(width, height);
    rgba_texture(width, height, image.pixels);
    free(image.pixels);
}

void scatter(GLenum mode, int count, float size) {
    enum { MOST = 3 * 40 };
    GLfloat positions[MOST][3], coords[MOST][2];
    Color colors[MOST];
    for (int first = 0; first < 3 * count; first += 3) {
        float x = random_between(0, WIDTH), y = random_between(0, HEIGHT);
        for (int i = first; i < first + 3; i++) {
            positions[i][0] = x + random_between(-size, size);
            positions[i][1] = y + random_between(-size, size);
            positions[i][2] = random_between(-0.9f, 0.9f);
            coords[i][0] = random_between(0, 2), coords[i][1] = random_between(0, 2);
            colors[i] = random_color();
        }
    }
    use_colors(one_in(3) ? NULL : colors);
    use_coords(0, 2, *coords);
    draw_positions(mode, 3, 3 * count, *positions);
}
