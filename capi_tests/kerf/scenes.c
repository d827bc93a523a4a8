#include "scenes.h"

#include "gl_mesh.h"
#include "scene_random.h"

static void tumble(void) {
    glRotatef(spread(180), spread(1), spread(1), random_between(0.1f, 1));
}

static void random_planes(void) {
    int count = one_in(4) ? 16 : 1 + random_below(4);
    for (int i = 0; i < count; i++) {
        glPushMatrix();
        tumble();
        enable_plane(i, spread(1), spread(1), 1,
                     count == 16 ? random_between(0.9f, 1.6f) : random_between(0.2f, 0.8f));
        glPopMatrix();
    }
}

static void random_clip_modes(void) {
    set_enabled(GL_CLIP_EXTERIOR_KERF, !one_in(3));
    set_enabled(GL_CLIP_ALL_OR_NONE_KERF, one_in(2));
    glClipGroupSizeKERF(1 + random_below(9));
    set_enabled(GL_CLIP_CAPS_KERF, one_in(2));
}

static void random_lights(void) {
    glEnable(GL_LIGHTING);
    for (GLenum light = GL_LIGHT0 + random_below(4); light >= GL_LIGHT0; light--) {
        GLfloat position[] = {spread(3), spread(3), random_between(2, 4), one_in(2)};
        glEnable(light);
        glLightfv(light, GL_POSITION, position);
        glLightfv(light, GL_DIFFUSE, random_color().c);
        glLightfv(light, GL_SPECULAR, random_color().c);
        glLightf(light, GL_CONSTANT_ATTENUATION + random_below(3), random_between(0.1f, 0.5f));
        if (!position[3] || one_in(2)) continue;
        glLightfv(light, GL_SPOT_DIRECTION, FLOATS(-position[0], -position[1], -position[2]));
        glLightf(light, GL_SPOT_CUTOFF, random_between(15, 60));
        glLightf(light, GL_SPOT_EXPONENT, random_between(0, 20));
    }
    glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, one_in(2));
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, random_color().c);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, random_between(1, 100));
    set_enabled(GL_COLOR_MATERIAL, one_in(2));
    glEnable(PICK(GL_NORMALIZE, GL_RESCALE_NORMAL));
}

static GLenum random_min_filter(void) {
    return one_in(3) ? GL_NEAREST + random_below(2) : GL_NEAREST_MIPMAP_NEAREST + random_below(4);
}

static void upload_noise(GLenum target, GLenum format, int width, int height) {
    Frame image = random_image(width + 1, height);
    glTexImage2D(target, 0, format, width, height, 0, format, GL_UNSIGNED_BYTE, image.pixels);
    free(image.pixels);
}

static void random_texture(void) {
    int width = one_in(3) ? 3 + random_below(90) : 2 << random_below(7),
        height = 2 << random_below(7);
    new_texture();
    set_filters(random_min_filter(), GL_NEAREST + random_below(2));
    set_wrap(PICK(GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT_OES),
             PICK(GL_REPEAT, GL_REPEAT, GL_CLAMP_TO_EDGE));
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, INTS(1, height, width, -height));
    upload_noise(GL_TEXTURE_2D,
                 PICK(GL_RGBA, GL_RGBA, GL_RGB, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_ALPHA), width,
                 height);
    set_env(GL_TEXTURE_ENV_MODE,
            PICK(GL_MODULATE, GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD));
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, random_color().c);
    glTexEnvi(GL_POINT_SPRITE_OES, GL_COORD_REPLACE_OES, !one_in(4));
    if (one_in(4)) glTexEnvf(GL_TEXTURE_FILTER_CONTROL_EXT, GL_TEXTURE_LOD_BIAS_EXT, spread(2));
    glMatrixMode(GL_TEXTURE);
    if (one_in(4)) glLoadMatrixf(FLOATS(1, 0, 0, 0.3f, 0, 1, 0, 0.2f, 0, 0, 1, 0, 0, 0, 0, 1));
    glScalef(random_between(0.5f, 6), random_between(0.5f, 6), 1);
    glMatrixMode(GL_MODELVIEW);
}

static void random_combiners(void) {
    for (int unit = 1 + random_below(3); unit >= 0; unit--) {
        glActiveTexture(GL_TEXTURE0 + unit);
        random_texture();
        set_env(GL_TEXTURE_ENV_MODE, GL_COMBINE);
        set_env(GL_COMBINE_RGB, PICK(GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE,
                                     GL_SUBTRACT, GL_DOT3_RGB, GL_DOT3_RGBA));
        set_env(GL_COMBINE_ALPHA,
                PICK(GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE));
        for (int i = 0; i < 3; i++) {
            if (i != 1)
                set_env(GL_SRC0_RGB + i,
                        PICK(GL_TEXTURE, GL_TEXTURE, GL_TEXTURE1, GL_CONSTANT, GL_PRIMARY_COLOR));
            set_env(GL_OPERAND0_RGB + i, GL_SRC_COLOR + random_below(4));
            set_env(GL_OPERAND0_ALPHA + i, GL_SRC_ALPHA + random_below(2));
        }
        glTexEnvf(GL_TEXTURE_ENV, PICK(GL_RGB_SCALE, GL_ALPHA_SCALE), 1 + random_below(2));
    }
}

static void random_cube_map(void) {
    for (int face = 0; face < 6; face++)
        upload_noise(GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + face, GL_RGB, 32, 32);
    glGenerateMipmapOES(GL_TEXTURE_CUBE_MAP_OES);
    glTexParameteri(GL_TEXTURE_CUBE_MAP_OES, GL_TEXTURE_MIN_FILTER, random_min_filter());
    glTexGeniOES(GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE_OES,
                 PICK(GL_NORMAL_MAP_OES, GL_REFLECTION_MAP_OES));
    glEnable(GL_TEXTURE_GEN_STR_OES);
    glEnable(GL_TEXTURE_CUBE_MAP_OES);
}

static void random_fog(void) {
    glEnable(GL_FOG);
    glFogf(GL_FOG_MODE, PICK(GL_LINEAR, GL_EXP, GL_EXP2));
    glFogf(GL_FOG_DENSITY, random_between(0.1f, 0.5f));
    glFogf(GL_FOG_END, random_between(3, 6));
    glFogfv(GL_FOG_COLOR, random_color().c);
}

static void random_blending(void) {
    glEnable(GL_BLEND);
    glDisable(GL_DEPTH_TEST);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    if (one_in(3)) return;
    glBlendFuncSeparateOES(GL_SRC_COLOR + random_below(9), GL_SRC_COLOR + random_below(8), GL_ONE,
                           GL_SRC_COLOR + random_below(8));
    glBlendEquationOES(PICK(GL_FUNC_ADD_OES, GL_FUNC_ADD_OES, GL_FUNC_SUBTRACT_OES,
                            GL_FUNC_REVERSE_SUBTRACT_OES, GL_MAX_EXT));
}

static void random_anisotropy(void) {
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, PICK(2, 3, 8, 16, 16));
    glTexParameterf(GL_TEXTURE_CUBE_MAP_OES, GL_TEXTURE_MAX_ANISOTROPY_EXT, PICK(2, 16));
    glMatrixMode(GL_TEXTURE);
    glScalef(random_between(1, 12), 1, 1);
    glMatrixMode(GL_MODELVIEW);
}

static void random_sample_operations(void) {
    set_enabled(GL_MULTISAMPLE, !one_in(6));
    set_enabled(GL_SAMPLE_ALPHA_TO_COVERAGE, one_in(5));
    set_enabled(GL_SAMPLE_ALPHA_TO_ONE, one_in(6));
    set_enabled(GL_SAMPLE_COVERAGE, one_in(5));
    glSampleCoverage(random_between(0.2f, 0.8f), one_in(2));
}

static void hint_nicest_fog(void) {
    glHint(GL_FOG_HINT, GL_NICEST);
}

static void random_logic(void) {
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_CLEAR + random_below(16));
}

#define random_stencil_operation()                                                    \
    PICK(GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP_OES, \
         GL_DECR_WRAP_OES)

static void random_tests(void) {
    glDepthFunc(PICK(GL_LESS, GL_LEQUAL, GL_NOTEQUAL, GL_ALWAYS));
    glDepthMask(!one_in(4));
    set_enabled(GL_ALPHA_TEST, one_in(2));
    glAlphaFunc(PICK(GL_LESS, GL_GEQUAL), random_between(0.5f, 0.8f));
    set_enabled(GL_STENCIL_TEST, !one_in(3));
    glStencilFunc(GL_LEQUAL + random_below(5), random_below(3), PICK(0xff, 1, 3));
    glStencilOp(random_stencil_operation(), random_stencil_operation(), random_stencil_operation());
    set_enabled(GL_SCISSOR_TEST, one_in(2));
    glScissor(spread(80), spread(80), 150 + random_below(200), 150 + random_below(200));
    glColorMask(!one_in(5), !one_in(5), !one_in(5), !one_in(5));
    if (one_in(3)) glClear(PICK(GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT));
}

static void random_skin(void) {
    static GLubyte indices[1 << 16][2];
    static GLfloat weights[1 << 16][2];
    for (int i = 0; i < COUNT(indices); i++) {
        indices[i][1] = 1;
        weights[i][1] = 1 - (weights[i][0] = i % 97 / 96.0f);
    }
    glMatrixMode(GL_MATRIX_PALETTE_OES);
    for (int i = 0; i < 2; i++) {
        glCurrentPaletteMatrixOES(i);
        glLoadPaletteFromModelViewMatrixOES();
        glRotatef(spread(10), 1, 1, 0);
    }
    glMatrixMode(GL_MODELVIEW);
    glMatrixIndexPointerOES(2, GL_UNSIGNED_BYTE, 0, indices);
    glWeightPointerOES(2, GL_FLOAT, 0, weights);
    glEnableClientState(GL_MATRIX_INDEX_ARRAY_OES);
    glEnableClientState(GL_WEIGHT_ARRAY_OES);
    glEnable(GL_MATRIX_PALETTE_OES);
}

static void random_points(void) {
    glPointSize(random_between(1, 14));
    if (one_in(2)) glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, FLOATS(0.3f, 0.1f, 0.04f));
    set_enabled(GL_POINT_SPRITE_OES, one_in(2));
    set_enabled(GL_POINT_SMOOTH, one_in(2));
}

static void random_lines(void) {
    glLineWidth(one_in(2) ? 1 : random_between(1, 6));
    set_enabled(GL_LINE_SMOOTH, one_in(3));
}

static void draw_once(GLenum mode, Mesh mesh) {
    if (one_in(2)) upload_mesh(&mesh);
    draw_mesh_as(mode, mesh, NORMALS | COLORS | COORDS);
    free_mesh(mesh);
}

static void draw_geometry(Feature features) {
    if (features & RECTANGLES) {
        for (int i = 0; i < 6; i++)
            glDrawTexfOES(spread(200), spread(150), spread(1), random_between(1, 400),
                          random_between(1, 300));
    } else if (features & DEPTH_FIGHT) {
        /* Coplanar meshes show the last bit of each depth. */
        glPolygonOffset(spread(1e-3f), spread(2));
        set_enabled(GL_POLYGON_OFFSET_FILL, one_in(2));
        for (int cells = 1; cells < 100; cells *= 7)
            draw_once(GL_TRIANGLES, sheet_mesh(cells, 0.2f));
    } else if (features & MANY_DRAWS) {
        for (int i = 0; i < 100; i++) {
            glPushMatrix();
            glTranslatef(spread(2), spread(2), spread(1));
            glScalef(0.2f, 0.2f, 0.2f);
            draw_once(GL_TRIANGLES, torus_mesh(3 + random_below(8)));
            glPopMatrix();
        }
    } else {
        GLenum mode = features & POINTS  ? GL_POINTS
                      : features & LINES ? GL_LINES + random_below(3)
                                         : GL_TRIANGLES + one_in(4);
        if (features & DENSE_MESH) draw_once(mode, torus_mesh(100 + random_below(80)));
        else if (features & COARSE_MESH) draw_once(mode, torus_mesh(5 + random_below(20)));
        else draw_once(mode, sheet_mesh(2, 1));
    }
}

static void draw_pass(Feature features) {
    static const struct {
        Feature feature;
        void (*set)(void);
    } setters[] = {
        {PLANES, random_planes},
        {CLIP_MODES, random_clip_modes},
        {LIGHTS, random_lights},
        {TEXTURES, random_texture},
        {COMBINERS, random_combiners},
        {CUBE_MAP, random_cube_map},
        {FOG, random_fog},
        {BLENDING, random_blending},
        {LOGIC, random_logic},
        {TESTS, random_tests},
        {SKINNING, random_skin},
        {POINTS, random_points},
        {LINES, random_lines},
        {ANISOTROPIC, random_anisotropy},
        {NICEST_FOG, hint_nicest_fog},
        {MULTISAMPLED, random_sample_operations},
    };
    load_perspective(0.4f, features & CLOSE_UP ? 1.8f : 9);
    glTranslatef(0, 0, features & CLOSE_UP ? -0.7f : -2.1f);
    if (features & CLOSE_UP)
        glViewport(spread(60), spread(60), 200 + random_below(200), 200 + random_below(200));
    glShadeModel(one_in(4) ? GL_FLAT : GL_SMOOTH);
    set_enabled(GL_CULL_FACE, one_in(4));
    set_enabled(GL_DEPTH_TEST, features & DEPTH_FIGHT || !one_in(5));
    glRotatef(spread(70), spread(1), spread(1), 0.5f);
    EACH(setter, setters)
        if (features & setter->feature) setter->set();
    glRotatef(spread(30), 0.5f, spread(1), spread(1));
    draw_geometry(features);
}

void draw_scene(Feature features, int seed) {
    reseed_scene((uint64_t)features << 16 | seed);
    const Bits bits = features & DITHERED_565 ? (Bits){5, 0, 16, 0}
                                              : (Bits){8, 8, features & DEPTH_32 ? 32 : 24, 8};
    (features & MULTISAMPLED ? open_multisampled_canvas : open_canvas_with)(bits, SCENE_WIDTH,
                                                                            SCENE_HEIGHT);
    set_enabled(GL_DITHER, features & DITHERED_565);
    glStencilOp(GL_KEEP, GL_INCR, GL_INVERT);
    GLuint target = 0;
    if (features & THROUGH_TEXTURE) {
        target = rgba_texture(SCENE_WIDTH, SCENE_HEIGHT, NULL);
        framebuffer_on(GL_TEXTURE_2D, target, 0);
        if (features & MULTISAMPLED)
            glFramebufferTexture2DMultisampleEXT(GL_FRAMEBUFFER_OES, GL_COLOR_ATTACHMENT0_OES,
                                                 GL_TEXTURE_2D, target, 0, SAMPLES);
        glBindTexture(GL_TEXTURE_2D, 0);
        clear_all();
    }
    draw_pass(features);
    draw_pass(features);
    if (!target) return;
    glBindFramebufferOES(GL_FRAMEBUFFER_OES, 0);
    glBindTexture(GL_TEXTURE_2D, target);
    glGenerateMipmapOES(GL_TEXTURE_2D);
    set_filters(random_min_filter(), GL_LINEAR);
    draw_pass(0);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 9, 7, 100, 80, 150, 120);
    draw_pass(COARSE_MESH);
}
