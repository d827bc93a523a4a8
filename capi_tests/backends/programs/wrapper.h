/* The settings and the counts of the libEGL that wraps Mesa. */
#ifndef WRAPPER_H
#define WRAPPER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t buffer_bytes, texel_bytes;
    int buffer_uploads;
    /* Calls that wait for an answer: glGetError, glGetIntegerv and glCheckFramebufferStatus. */
    int queries;
    int finishes, make_currents;
    int draws, blended_draws, image_definitions;
    int attachments, framebuffer_binds;
    int discarded_count;
    unsigned discarded[3];
} Counts;

typedef struct {
    /* What glGetIntegerv answers in place of Mesa. */
    struct {
        unsigned name;
        int value;
    } limits[4];
    /* Fragment shaders get mediump, which llvmpipe computes in 16 bits. */
    bool lacks_highp;
    /* Shaders with this text do not compile, like those that exceed a driver's limits. */
    const char *refused_text;
    /* As EGL 1.4 allows, eglGetProcAddress knows only the functions of extensions. */
    bool is_egl_1_4;
    /* PVRTC is advertised, and every such image is green. Mesa has no decoder. */
    bool has_pvrtc;

    Counts counts;
    int live_framebuffers;
    /* The type, or the compressed format, that each level of a texture was last defined with. */
    unsigned level_types[16];
} Wrapper;

#endif
