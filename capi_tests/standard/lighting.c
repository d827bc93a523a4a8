/* Lit colours against the equation of section 2.12.1, evaluated here in double precision. */
#include "gl_test.h"

typedef struct {
    double x, y, z;
} Vector;

static Vector vector(const GLfloat *v) {
    return (Vector){v[0], v[1], v[2]};
}

static double dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vector unit(Vector v) {
    double length = sqrt(dot(v, v));
    return (Vector){v.x / length, v.y / length, v.z / length};
}

typedef struct {
    Color ambient, diffuse, specular;
    GLfloat position[4], direction[3], exponent, cutoff, attenuation[3];
} Light;

typedef struct {
    Color ambient, diffuse, specular, emission, scene_ambient;
    GLfloat shininess;
} Material;

static Color dim_color(float brightest) {
    return mix(BLANK, random_color(), brightest);
}

typedef enum { DIRECTIONAL, POSITIONAL, SPOT } LightKind;

static Light random_light(GLenum name, LightKind kind, float brightest) {
    Light light = {.cutoff = 180};
    light.ambient = dim_color(0.2f * brightest);
    light.diffuse = dim_color(brightest);
    light.specular = dim_color(brightest);
    for (int i = 0; i < 3; i++) {
        light.position[i] = random_between(i == 2 ? -1 : -2, 2);
        light.direction[i] = random_between(-0.7f, 0.7f) - light.position[i];
        light.attenuation[i] = random_between(0, 0.3f) + 0.4f * (i == 0);
    }
    light.position[3] = kind == DIRECTIONAL ? 0 : 1;
    if (kind == SPOT) {
        light.cutoff = random_between(10, 90);
        light.exponent = random_between(0, 10);
    }
    glEnable(name);
    glLightfv(name, GL_AMBIENT, light.ambient.c);
    glLightfv(name, GL_DIFFUSE, light.diffuse.c);
    glLightfv(name, GL_SPECULAR, light.specular.c);
    glLightfv(name, GL_POSITION, light.position);
    glLightfv(name, GL_SPOT_DIRECTION, light.direction);
    glLightf(name, GL_SPOT_EXPONENT, light.exponent);
    glLightf(name, GL_SPOT_CUTOFF, light.cutoff);
    for (int i = 0; i < 3; i++) glLightf(name, GL_CONSTANT_ATTENUATION + i, light.attenuation[i]);
    return light;
}

static Material random_material(void) {
    Material material = {.shininess =
                             random_below(2) ? random_between(1, 8) : random_between(8, 128)};
    material.ambient = random_color();
    material.diffuse = random_color();
    material.specular = random_color();
    material.emission = dim_color(0.1f);
    material.scene_ambient = dim_color(0.2f);
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, material.ambient.c);
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, material.diffuse.c);
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, material.specular.c);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, material.emission.c);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, material.shininess);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, material.scene_ambient.c);
    return material;
}

static void add_light(Color *sum, const Light *light, const Material *material, Vector at,
                      Vector normal) {
    Vector to_light = vector(light->position);
    double strength = 1;
    if (light->position[3] != 0) {
        to_light = (Vector){to_light.x - at.x, to_light.y - at.y, to_light.z - at.z};
        double squared = dot(to_light, to_light);
        const GLfloat *k = light->attenuation;
        strength = 1 / (k[0] + k[1] * sqrt(squared) + k[2] * squared);
    }
    to_light = unit(to_light);
    if (light->cutoff != 180) {
        double aim = fmax(-dot(to_light, unit(vector(light->direction))), 0);
        strength *= aim >= cos(light->cutoff * M_PI / 180) ? pow(aim, light->exponent) : 0;
    }
    Vector halfway = unit((Vector){to_light.x, to_light.y, to_light.z + 1});
    double diffuse = fmax(dot(normal, to_light), 0);
    double specular = diffuse > 0 ? pow(fmax(dot(normal, halfway), 0), material->shininess) : 0;
    for (int c = 0; c < 3; c++)
        sum->c[c] += strength * (material->ambient.c[c] * light->ambient.c[c] +
                                 diffuse * material->diffuse.c[c] * light->diffuse.c[c] +
                                 specular * material->specular.c[c] * light->specular.c[c]);
}

/* Lights 256 points, one to a pixel, with random normals and depths. */
static void check_equation(int light_count, LightKind first_kind, bool tracking) {
    enum { GRID = 16, POINTS = GRID * GRID };
    GLfloat positions[POINTS][3], normals[POINTS][3];
    Color colors[POINTS];
    open_canvas(GRID, GRID);
    load_identities();
    glEnable(GL_LIGHTING);
    glEnableClientState(GL_NORMAL_ARRAY);
    glNormalPointer(GL_FLOAT, 0, normals);
    use_colors(colors);
    set_enabled(GL_COLOR_MATERIAL, tracking);
    for (int seed = 0; seed < 12; seed++) {
        note("seed %d", seed);
        reseed(seed);
        Material material = random_material();
        Light lights[8];
        for (int i = 0; i < light_count; i++)
            lights[i] =
                random_light(GL_LIGHT7 - i, (first_kind + i) % 3, light_count > 1 ? 0.4f : 1.5f);
        for (int i = 0; i < POINTS; i++) {
            float any[3];
            EACH(part, any) *part = random_between(part == &any[2] ? -0.3f : -1, 1);
            Vector normal = unit(vector(any));
            memcpy(normals[i], FLOATS(normal.x, normal.y, normal.z), sizeof *normals);
            positions[i][0] = (i % GRID + 0.5f) * 2 / GRID - 1;
            positions[i][1] = (i / GRID + 0.5f) * 2 / GRID - 1;
            positions[i][2] = random_between(-0.9f, 0.9f);
            colors[i] = random_color();
        }
        draw_positions(GL_POINTS, 3, POINTS, *positions);
        for (int i = 0; i < POINTS; i++) {
            if (tracking) material.ambient = material.diffuse = colors[i];
            Color sum = material.diffuse;
            for (int c = 0; c < 3; c++)
                sum.c[c] =
                    material.emission.c[c] + material.ambient.c[c] * material.scene_ambient.c[c];
            for (int light = 0; light < light_count; light++)
                add_light(&sum, &lights[light], &material, vector(positions[i]),
                          vector(normals[i]));
            CHECK_PIXEL(i % GRID, i / GRID, sum, 0.5);
        }
    }
}

GL_TEST(emission_and_scene_ambient, "2.12.1") {
    check_equation(0, DIRECTIONAL, false);
}

GL_TEST(directional_light, "2.12.1") {
    check_equation(1, DIRECTIONAL, false);
}

GL_TEST(attenuated_light, "2.12.1") {
    check_equation(1, POSITIONAL, false);
}

GL_TEST(spotlight, "2.12.1") {
    check_equation(1, SPOT, false);
}

GL_TEST(eight_lights, "2.12.1") {
    check_equation(8, DIRECTIONAL, false);
}

GL_TEST(colour_array_as_material, "2.12.3") {
    check_equation(3, DIRECTIONAL, true);
}

/* From here on, the colour is the z of the eye-space normal. */
static void light_from_the_eye(void) {
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, BLANK.c);
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, WHITE.c);
}

static void check_lit_grey(SourceLine at, float level) {
    clear_all();
    draw_box(-100, -100, 200, 200);
    check_pixel(at, 9, 9, GREY(level), 0.5);
}

GL_TEST(normals_take_the_inverse_transpose, "2.10.3") {
    light_from_the_eye();
    glMultMatrixf(FLOATS(1, 0, 0, 0, 0, 1, 0, 0, -0.5f, 0, 2, 0, 0, 0, 0, 1));
    glNormal3f(0.6f, 0, 0.8f);
    check_lit_grey(HERE, 0.55f);
    glEnable(GL_NORMALIZE);
    check_lit_grey(HERE, 0.55f / hypotf(0.6f, 0.55f));
}

GL_TEST(rescaling_undoes_a_uniform_scale, "2.10.3") {
    light_from_the_eye();
    glScalef(4, 4, 4);
    glNormal3f(0.6f, 0, 0.8f);
    check_lit_grey(HERE, 0.2f);
    glEnable(GL_RESCALE_NORMAL);
    check_lit_grey(HERE, 0.8f);
}

GL_TEST(zero_shininess_is_full_specular_on_the_lit_side, "2.12.1") {
    light_from_the_eye();
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, GREY(0).c);
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, GREY(0.6f).c);
    glNormal3f(0.96f, 0, 0.28f);
    check_lit_grey(HERE, 0.6f);
    glNormal3f(0.96f, 0, -0.28f);
    check_lit_grey(HERE, 0);
}

GL_TEST(only_the_sum_is_clamped, "2.12.1, 2.12.5") {
    light_from_the_eye();
    glLightfv(GL_LIGHT0, GL_DIFFUSE, GREY(3).c);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, GREY(-2.6f).c);
    check_lit_grey(HERE, 0.4f);
}

GL_TEST(lit_colours_are_clamped_at_the_vertex, "2.12.5") {
    light_from_the_eye();
    glLightfv(GL_LIGHT0, GL_DIFFUSE, GREY(4).c);
    const GLfloat normals[] = {1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1};
    glEnableClientState(GL_NORMAL_ARRAY);
    glNormalPointer(GL_FLOAT, 0, normals);
    fill();
    CHECK_EVERY_PIXEL(read_frame(), GREY((x + 0.5f) / SIDE), 1);
}

GL_TEST(two_sided_lighting_flips_the_normal_of_back_faces, "2.12.1") {
    light_from_the_eye();
    glNormal3f(0, 0, -0.6f);
    glFrontFace(GL_CW);
    check_lit_grey(HERE, 0);
    glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, 1);
    CHECK_STATE(GL_LIGHT_MODEL_TWO_SIDE, 1);
    check_lit_grey(HERE, 0.6f);
    enable_plane(0, -1, -1, 0, 40);
    check_lit_grey(HERE, 0.6f);
    glShadeModel(GL_FLAT);
    check_lit_grey(HERE, 0.6f);
    glFrontFace(GL_CCW);
    check_lit_grey(HERE, 0);
}

GL_TEST(points_and_lines_are_always_front, "2.12.1") {
    light_from_the_eye();
    glNormal3f(0, 0, 0.6f);
    glFrontFace(GL_CW);
    glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, 1);
    DRAW(GL_POINTS, 2, 3.5f, 3.5f);
    DRAW(GL_LINES, 2, 0, 9.5f, 20, 9.5f);
    CHECK_PIXEL(3, 3, GREY(0.6f), 0.5);
    CHECK_PIXEL(9, 9, GREY(0.6f), 0.5);
}

GL_TEST(lights_are_placed_by_the_modelview_of_their_time, "2.12.2") {
    GLfloat values[4];
    light_from_the_eye();
    glTranslatef(1, 2, 3);
    glRotatef(90, 0, 1, 0);
    glScalef(2, 1, 1);
    glLightfv(GL_LIGHT1, GL_POSITION, FLOATS(1, 1, 1, 2));
    glLightfv(GL_LIGHT1, GL_SPOT_DIRECTION, FLOATS(1, 1, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(-0.3f, 0.8f, 0, 0));
    glLoadIdentity();
    glGetLightfv(GL_LIGHT1, GL_POSITION, values);
    CHECK_FLOATS(values, 3, 5, 4, 2);
    glGetLightfv(GL_LIGHT1, GL_SPOT_DIRECTION, values);
    CHECK_FLOATS(values, 1, 1, -2);
    check_lit_grey(HERE, 0.6f);
}

GL_TEST(a_lights_position_is_homogeneous, "2.12.1") {
    light_from_the_eye();
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(27, 19, 6, 2));
    DRAW(GL_POINTS, 2, 9.5f, 9.5f);
    CHECK_PIXEL(9, 9, GREY(0.6f), 0.5);
}

GL_TEST(tracking_takes_the_current_colour_at_once, "2.12.3") {
    set_color(GREY(0.4f));
    light_from_the_eye();
    glEnable(GL_COLOR_MATERIAL);
    check_lit_grey(HERE, 0.4f);
}

GL_TEST(tracking_changes_the_material_for_good, "2.12.3") {
    GLfloat values[4];
    light_from_the_eye();
    glColor4f(0.25f, 0.5f, 0.75f, 1);
    glEnable(GL_COLOR_MATERIAL);
    glGetMaterialfv(GL_FRONT, GL_AMBIENT, values);
    CHECK_FLOATS(values, 0.25f, 0.5f, 0.75f, 1);
    set_color(GREY(0.4f));
    glDisable(GL_COLOR_MATERIAL);
    set_color(RED);
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, values);
    CHECK_FLOATS(values, 0.4f, 0.4f, 0.4f, 1);
    check_lit_grey(HERE, 0.4f);
}

GL_TEST(ambient_and_diffuse_are_set_together, "2.12.2") {
    GLfloat values[4];
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, FLOATS(1, 2, 3, 4));
    glGetMaterialfv(GL_FRONT, GL_AMBIENT, values);
    CHECK_FLOATS(values, 1, 2, 3, 4);
    glGetMaterialfv(GL_FRONT, GL_DIFFUSE, values);
    CHECK_FLOATS(values, 1, 2, 3, 4);
}

GL_TEST(errors, "2.12.2, table 2.8") {
    CHECK_REFUSED(GL_INVALID_ENUM,
                  glLightf(GL_LIGHT0 + get_integer(GL_MAX_LIGHTS), GL_SPOT_CUTOFF, 9));
    CHECK_REFUSED(GL_INVALID_ENUM, glLightfv(GL_LIGHT0, GL_EMISSION, RED.c));
    CHECK_REFUSED(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 129));
    CHECK_REFUSED(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    for (int i = 0; i < 3; i++)
        CHECK_REFUSED(GL_INVALID_VALUE, glLightf(GL_LIGHT0, GL_CONSTANT_ATTENUATION + i, -1));
    CHECK_REFUSED(GL_INVALID_ENUM, glMaterialfv(GL_FRONT, GL_DIFFUSE, RED.c));
    CHECK_REFUSED(GL_INVALID_ENUM, glMaterialfv(GL_FRONT_AND_BACK, GL_POSITION, RED.c));
    CHECK_REFUSED(GL_INVALID_VALUE, glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, -1));
    CHECK_REFUSED(GL_INVALID_VALUE, glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 129));
    CHECK_REFUSED(GL_INVALID_ENUM, glLightModelfv(GL_AMBIENT, RED.c));
    CHECK_REFUSED(GL_INVALID_ENUM, glFrontFace(GL_FRONT));
}

GL_TEST(scalar_calls_refuse_vector_parameters, "2.12.2") {
    CHECK_REFUSED(GL_INVALID_ENUM, glLightf(GL_LIGHT0, GL_DIFFUSE, 0.5f));
    CHECK_REFUSED(GL_INVALID_ENUM, glMaterialf(GL_FRONT_AND_BACK, GL_DIFFUSE, 0.5f));
    CHECK_REFUSED(GL_INVALID_ENUM, glLightModelf(GL_LIGHT_MODEL_AMBIENT, 0.5f));
}
