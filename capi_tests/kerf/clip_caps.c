/* GL_KERF_clip_caps, by docs/GL_KERF_clip_caps.md. */
#include "kerf_test.h"

/* A red box from -1 to 1. Each face has vertices of its own, and is `cells` x `cells` squares. */
static Mesh box_mesh(int cells) {
    Mesh face = sheet_mesh(cells, 0);
    Mesh box = {.vertices = calloc(6 * face.vertex_count, sizeof(Vertex)),
                .indices = calloc(6 * face.index_count, sizeof(GLushort))};
    for (int side = 0; side < 6; side++) {
        for (int i = 0; i < face.index_count; i++)
            box.indices[box.index_count++] = box.vertex_count + face.indices[i];
        for (int i = 0; i < face.vertex_count; i++) {
            Vertex *vertex = &box.vertices[box.vertex_count++];
            int axis = side / 2, high = side % 2;
            *vertex = (Vertex){.color = {{255, 0, 0, 255}}};
            vertex->position[axis] = vertex->normal[axis] = high ? 1 : -1;
            vertex->position[(axis + 1) % 3] = face.vertices[i].position[!high];
            vertex->position[(axis + 2) % 3] = face.vertices[i].position[high];
        }
    }
    free_mesh(face);
    return box;
}

/* Looks down -z at the box, which covers the pixels from 16 to 48. Caps are green. */
static void look_at_box(void) {
    load_identities();
    glMatrixMode(GL_PROJECTION);
    glOrthof(-2, 2, -2, 2, -2, 2);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glEnable(GL_CLIP_CAPS_KERF);
    set_color(GREEN);
}

static void draw_anew(Mesh mesh, int attributes) {
    clear_all();
    draw_mesh(mesh, attributes);
}

EXTENSION_TEST(state, KERF_clip_caps) {
    CHECK(!glIsEnabled(GL_CLIP_CAPS_KERF));
    glEnable(GL_CLIP_CAPS_KERF);
    CHECK(glIsEnabled(GL_CLIP_CAPS_KERF));
    CHECK_STATE(GL_CLIP_CAPS_KERF, 1);
}

EXTENSION_TEST(a_cap_has_the_current_colour_and_faces_outwards, KERF_clip_caps) {
    Mesh box = box_mesh(1);
    look_at_box();
    draw_anew(box, COLORS);
    CHECK_BOX(16, 16, 32, 32, RED);
    enable_plane(0, 0.2f, 0.1f, -1, 0);
    draw_anew(box, COLORS);
    CHECK_BOX(16, 16, 32, 32, GREEN);
    glCullFace(GL_FRONT);
    draw_anew(box, COLORS);
    CHECK_BOX(16, 16, 32, 32, RED);

    glCullFace(GL_BACK);
    glDisable(GL_CLIP_CAPS_KERF);
    draw_anew(box, COLORS);
    CHECK_FILLED(BLANK);
}

EXTENSION_TEST(a_cap_has_the_normal_of_its_plane, KERF_clip_caps) {
    Mesh box = box_mesh(2);
    look_at_box();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, BLANK.c);
    glLightfv(GL_LIGHT0, GL_POSITION, FLOATS(1, 0, 0, 0));
    for (int exterior = 0; exterior < 2; exterior++) {
        float sign = exterior ? 1 : -1;
        glLoadIdentity();
        enable_plane(0, 3 * sign, 0, 4 * sign, 0);
        glRotatef(90, 0, 0, 1);
        set_enabled(GL_CLIP_EXTERIOR_KERF, exterior);
        draw_anew(box, COLORS | NORMALS);
        CHECK_EVERY_PIXEL(read_area(16, 16, 32, 32), RGBA(0, 0.6, 0, 1), 1);
    }
}

EXTENSION_TEST(a_cap_has_the_current_texture_coordinates, KERF_clip_caps) {
    look_at_box();
    set_color(WHITE);
    rgba_texture(2, 1, (Pixel[]){{{255, 0, 0, 255}}, {{0, 0, 255, 255}}});
    glMultiTexCoord4f(GL_TEXTURE0, 0.75f, 0.5f, 0, 1);
    enable_plane(0, 0, 0, -1, 0);
    draw_anew(box_mesh(1), COORDS);
    CHECK_BOX(16, 16, 32, 32, BLUE);
}

EXTENSION_TEST(a_hole_stays_a_hole, KERF_clip_caps) {
    look_at_box();
    enable_plane(0, 0, 0, -1, 0);
    draw_anew(torus_mesh(100), COLORS);
    Frame frame = read_frame();
    EACH_PIXEL(frame) {
        double from_ring = fabs(hypot(x - 31.5, y - 31.5) / 16 - 1);
        if (fabs(from_ring - 0.4) > 0.01)
            check_color(HERE, x, y, pixel_of(frame, x, y), from_ring < 0.4 ? GREEN : BLANK, 0);
    }
}

EXTENSION_TEST(a_volume_inside_the_solid_is_all_caps, KERF_clip_caps) {
    look_at_box();
    for (int i = 0; i < 6; i++) {
        float sign = i % 2 ? 1 : -1;
        enable_plane(i, sign * (i / 2 == 0), sign * (i / 2 == 1), sign * (i / 2 == 2), 0.5f);
    }
    draw_anew(box_mesh(1), COLORS);
    CHECK_BOX(24, 24, 16, 16, GREEN);
}

EXTENSION_TEST(the_outline_may_be_out_of_view, KERF_clip_caps) {
    Mesh box = box_mesh(60);
    upload_mesh(&box);
    look_at_box();
    glScalef(10, 10, 1);
    enable_plane(0, 0, 0, -1, 0.3f);
    draw_anew(box, COLORS);
    CHECK_FILLED(GREEN);
}

/* The plane misses the face by rounding, on either side. */
EXTENSION_TEST(a_face_in_a_plane_goes_with_its_material, KERF_clip_caps) {
    Mesh boxes[] = {box_mesh(1), box_mesh(60)};
    upload_mesh(&boxes[1]);
    look_at_box();
    for (int seed = 0; seed < 32; seed++) {
        bool exterior = seed & 1, keeps_box = seed & 2, mirrored = seed & 4;
        float sign = exterior == keeps_box ? 1 : -1;
        note("seed %d", seed);
        reseed(seed);
        glLoadIdentity();
        glRotatef(random_between(0, 40), random_between(-1, 1), random_between(-1, 1), 1);
        glScalef(mirrored ? -0.9f : 0.9f, 0.9f, 0.9f);
        glFrontFace(mirrored ? GL_CW : GL_CCW);
        glDisable(GL_CLIP_PLANE0);
        draw_anew(boxes[seed / 8 % 2], COLORS);
        Frame whole = read_frame();

        enable_plane(0, 0, 0, sign, -sign);
        set_enabled(GL_CLIP_EXTERIOR_KERF, exterior);
        draw_anew(boxes[seed / 8 % 2], COLORS);
        if (keeps_box)
            CHECK_FRAMES(read_frame(), whole, 0);
        else
            CHECK_FILLED(BLANK);
    }
}

/* A ray leaves a closed surface as often as it enters. */
static void check_closed(Mesh solid) {
    clear_all();
    glCullFace(GL_BACK);
    set_color(RGBA8(8, 0, 0, 0));
    draw_mesh(solid, 0);
    glCullFace(GL_FRONT);
    set_color(RGBA8(0, 8, 0, 0));
    draw_mesh(solid, 0);
    Frame frame = read_frame();
    CHECK(count_drawn(frame) > 0);
    EACH_PIXEL(frame) {
        Pixel pixel = pixel_of(frame, x, y);
        if (pixel.c[0] != pixel.c[1])
            FAIL("(%d, %d) has %d front faces and %d back", x, y, pixel.c[0] / 8, pixel.c[1] / 8);
    }
}

EXTENSION_TEST(no_pixel_is_lost_between_a_cap_and_the_surface, KERF_clip_caps) {
    open_canvas(256, 256);
    load_perspective(0.5f, 40);
    glEnable(GL_CLIP_CAPS_KERF);
    glEnable(GL_CULL_FACE);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    Mesh solids[] = {torus_mesh(7), torus_mesh(64), box_mesh(1), box_mesh(4)};
    upload_mesh(&solids[1]);
    for (int seed = 0; seed < 96; seed++) {
        note("seed %d", seed);
        reseed(seed);
        glLoadIdentity();
        glTranslatef(0, 0, -2.5f);
        glRotatef(random_between(0, 360), random_between(-1, 1), random_between(-1, 1), 1);
        for (int i = 0; i < 16; i++) {
            /* Whole numbers aim a plane through vertices and faces. */
            float plane[4];
            EACH(number, plane) *number = seed % 3 ? (int)random_below(3) - 1 : random_between(-1, 1);
            float offset = seed % 3 ? 0.5f * (1 + random_below(2)) : 0.3f + fabsf(plane[3]);
            if (i == 0) enable_plane(i, 1, 0, 0, 0.5f + 0.5f * (seed % 3 == 1));
            else if (i == 1) enable_plane(i, 0, 1, plane[2], 0.5f);
            else enable_plane(i, plane[0], plane[1], plane[2], offset + (i > 3) * 0.5f);
            set_enabled(GL_CLIP_PLANE0 + i, i <= 1 + seed % 15);
        }
        for (int exterior = 0; exterior < 2; exterior++) {
            set_enabled(GL_CLIP_EXTERIOR_KERF, exterior);
            check_closed(solids[seed % 4]);
        }
    }
}

/* A tetrahedron with its base at z = -1 and its tip at z = 1, as one strip. */
static const GLfloat TETRAHEDRON[] = {-2, -2, -1, 2, -2, -1, -2, -2, 1, -2, 2, -1, -2, -2, -1, 2, -2, -1};

EXTENSION_TEST(a_strip_is_a_solid_and_multi_draws_are_apart, KERF_clip_caps) {
    look_at_box();
    enable_plane(0, 0, 0, -1, 0);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, TETRAHEDRON);
    glMultiDrawArraysEXT(GL_TRIANGLE_STRIP, INTS(0, 2), INTS(4, 4), 2);
    CHECK_PIXEL(8, 8, BLANK, 0);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 6);
    CHECK_PIXEL(8, 8, GREEN, 0);
}

EXTENSION_TEST(nothing_else_is_capped, KERF_clip_caps) {
    Mesh box = box_mesh(1);
    look_at_box();
    enable_plane(0, 0, 0, -1, 0);
    draw_mesh_as(GL_POINTS, box, 0);
    CHECK_PIXEL(30, 36, BLANK, 0);
    /* The groups that are left are the far face, which is culled. */
    glEnable(GL_CLIP_ALL_OR_NONE_KERF);
    glClipGroupSizeKERF(2);
    draw_anew(box, COLORS);
    CHECK_FILLED(BLANK);
}

EXTENSION_TEST(a_skinned_solid_is_capped, KERF_clip_caps) {
    require("GL_OES_matrix_palette");
    Mesh box = box_mesh(1);
    static GLubyte matrices[24];
    static GLfloat weights[24];
    EACH(weight, weights) *weight = 1;
    look_at_box();
    enable_plane(0, 0, 0, -1, 0);
    glMatrixMode(GL_MATRIX_PALETTE_OES);
    glTranslatef(0.5f, 0, 0);
    glRotatef(90, 1, 0, 0);
    glMatrixIndexPointerOES(1, GL_UNSIGNED_BYTE, 0, matrices);
    glWeightPointerOES(1, GL_FLOAT, 0, weights);
    glEnableClientState(GL_MATRIX_INDEX_ARRAY_OES);
    glEnableClientState(GL_WEIGHT_ARRAY_OES);
    glEnable(GL_MATRIX_PALETTE_OES);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, BLANK.c);
    draw_anew(box, COLORS | NORMALS);
    CHECK_EVERY_PIXEL(read_frame(), x >= 24 && x < 56 && y >= 16 && y < 48 ? GREEN : BLANK, 1);
}

static void draw_a_capped_box(void) {
    open_canvas(SIDE, SIDE);
    look_at_box();
    enable_plane(0, 0, 0, -1, 0);
    draw_anew(box_mesh(1), COLORS);
    CHECK_BOX(16, 16, 32, 32, GREEN);
}

TEST(wherever_planes_are_tested, "docs/GL_KERF_clip_caps.md") {
    const char *spaces[] = {"object", "eye", "core"};
    EACH(space, spaces) run_with("KERF_CLIP", *space, draw_a_capped_box);
}
