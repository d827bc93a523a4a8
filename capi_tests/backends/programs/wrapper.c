/* A libEGL that makes Mesa look like other drivers, and counts calls. It is linked to the system's
 * libEGL, where dlsym finds the functions that are not defined here. */
#include "wrapper.h"

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GLES/gl.h>
#include <GLES/glext.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Wrapper wrapper;

#define REAL_EGL(name) ((__typeof__(name) *)dlsym(dlopen("libEGL.so.1", RTLD_NOW), #name))
/* Mesa's function, which has the type of the one that stands in for it. */
#define REAL(stand_in, name) ((__typeof__(stand_in) *)REAL_EGL(eglGetProcAddress)(name))

static GLenum get_error(void) {
    wrapper.counts.queries++;
    return REAL(get_error, "glGetError")();
}

static void get_integer(GLenum name, GLint *values) {
    wrapper.counts.queries++;
    REAL(get_integer, "glGetIntegerv")(name, values);
    for (size_t i = 0; i < sizeof wrapper.limits / sizeof *wrapper.limits; i++) {
        if (wrapper.limits[i].name != name) continue;
        values[0] = wrapper.limits[i].value;
        if (name == GL_MAX_VIEWPORT_DIMS) values[1] = values[0] / 2;
    }
}

static const GLubyte *get_string(GLenum name) {
    static char extended[1 << 14];
    const GLubyte *text = REAL(get_string, "glGetString")(name);
    if (name != GL_EXTENSIONS || !wrapper.has_pvrtc) return text;
    snprintf(extended, sizeof extended, "GL_IMG_texture_compression_pvrtc %s", text);
    return (const GLubyte *)extended;
}

static void finish(void) {
    wrapper.counts.finishes++;
    REAL(finish, "glFinish")();
}

static void count_draw(void) {
    wrapper.counts.draws++;
    wrapper.counts.blended_draws += REAL(glIsEnabled, "glIsEnabled")(GL_BLEND);
}

static void draw_arrays(GLenum mode, GLint first, GLsizei count) {
    count_draw();
    REAL(draw_arrays, "glDrawArrays")(mode, first, count);
}

static void draw_elements(GLenum mode, GLsizei count, GLenum type, const void *indices) {
    count_draw();
    REAL(draw_elements, "glDrawElements")(mode, count, type, indices);
}

static void count_upload(const void *data, GLsizeiptr size) {
    wrapper.counts.buffer_uploads += data != NULL;
    wrapper.counts.buffer_bytes += data ? (size_t)size : 0;
}

/* A store without data is filled with 0xFF, which is as likely on a GPU as Mesa's zeros. */
static void buffer_data(GLenum target, GLsizeiptr size, const void *data, GLenum usage) {
    count_upload(data, size);
    void *junk = data ? NULL : memset(malloc((size_t)size), 0xFF, (size_t)size);
    REAL(buffer_data, "glBufferData")(target, size, data ? data : junk, usage);
    free(junk);
}

static void buffer_sub_data(GLenum target, GLintptr offset, GLsizeiptr size, const void *data) {
    count_upload(data, size);
    REAL(buffer_sub_data, "glBufferSubData")(target, offset, size, data);
}

static void count_texels(const void *texels, int count, GLenum format, GLenum type) {
    int channels = format == GL_RGBA  ? 4
                   : format == GL_RGB ? 3
                                      : 1 + (format == GL_LUMINANCE_ALPHA);
    if (texels)
        wrapper.counts.texel_bytes += (size_t)count * (type == GL_UNSIGNED_BYTE ? channels : 2);
}

static void tex_image(GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height,
                      GLint border, GLenum format, GLenum type, const void *texels) {
    wrapper.counts.image_definitions++;
    wrapper.level_types[level] = type;
    count_texels(texels, width * height, format, type);
    REAL(tex_image, "glTexImage2D")
    (target, level, internal, width, height, border, format, type, texels);
}

static void tex_sub_image(GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                          GLsizei height, GLenum format, GLenum type, const void *texels) {
    count_texels(texels, width * height, format, type);
    REAL(tex_sub_image, "glTexSubImage2D")
    (target, level, x, y, width, height, format, type, texels);
}

static void compressed_tex_image(GLenum target, GLint level, GLenum format, GLsizei width,
                                 GLsizei height, GLint border, GLsizei size, const void *data) {
    wrapper.level_types[level] = format;
    wrapper.counts.texel_bytes += (size_t)size;
    bool is_pvrtc = format >= GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG &&
                    format <= GL_COMPRESSED_RGBA_PVRTC_2BPPV1_IMG;
    /* Some drivers take only square images. Mesa refuses the others on their behalf. */
    if (is_pvrtc && wrapper.has_pvrtc && width == height) {
        GLubyte(*green)[4] = calloc((size_t)(width * height), sizeof *green);
        for (int i = 0; i < width * height; i++) green[i][1] = green[i][3] = 255;
        REAL(tex_image, "glTexImage2D")
        (target, level, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, green);
        free(green);
        return;
    }
    REAL(compressed_tex_image, "glCompressedTexImage2D")
    (target, level, format, width, height, border, size, data);
}

/* Mesa gives the names with and without OES the same function. */
static void gen_framebuffers(GLsizei count, GLuint *names) {
    wrapper.live_framebuffers += count;
    REAL(gen_framebuffers, "glGenFramebuffers")(count, names);
}

static void delete_framebuffers(GLsizei count, const GLuint *names) {
    wrapper.live_framebuffers -= count;
    REAL(delete_framebuffers, "glDeleteFramebuffers")(count, names);
}

static void bind_framebuffer(GLenum target, GLuint name) {
    wrapper.counts.framebuffer_binds++;
    REAL(bind_framebuffer, "glBindFramebuffer")(target, name);
}

static void attach_texture(GLenum target, GLenum point, GLenum face, GLuint name, GLint level) {
    wrapper.counts.attachments++;
    REAL(attach_texture, "glFramebufferTexture2D")(target, point, face, name, level);
}

static void attach_renderbuffer(GLenum target, GLenum point, GLenum kind, GLuint name) {
    wrapper.counts.attachments++;
    REAL(attach_renderbuffer, "glFramebufferRenderbuffer")(target, point, kind, name);
}

static GLenum framebuffer_status(GLenum target) {
    wrapper.counts.queries++;
    return REAL(framebuffer_status, "glCheckFramebufferStatus")(target);
}

static void discard(GLenum target, GLsizei count, const GLenum *buffers) {
    if (count > 3) abort();
    wrapper.counts.discarded_count = count;
    memcpy(wrapper.counts.discarded, buffers, (size_t)count * sizeof *buffers);
    REAL(discard, "glDiscardFramebufferEXT")(target, count, buffers);
    if (REAL(get_error, "glGetError")() != GL_NO_ERROR) abort();
}

static void shader_source(GLuint shader, GLsizei count, const char **texts, const GLint *sizes) {
    if (count != 1) abort();
    char *text = strndup(*texts, (size_t)*sizes), *macro;
    while (wrapper.lacks_highp && (macro = strstr(text, "GL_FRAGMENT_PRECISION_HIGH")))
        memcpy(macro, "NO", 2);
    if (wrapper.refused_text && strstr(text, wrapper.refused_text)) text[0] = '@';
    REAL(shader_source, "glShaderSource")(shader, 1, (const char **)&text, sizes);
    free(text);
}

static const struct {
    const char *name;
    void *function;
} STAND_INS[] = {
    {"glBindFramebuffer", bind_framebuffer},
    {"glBufferData", buffer_data},
    {"glBufferSubData", buffer_sub_data},
    {"glCheckFramebufferStatus", framebuffer_status},
    {"glCompressedTexImage2D", compressed_tex_image},
    {"glDeleteFramebuffers", delete_framebuffers},
    {"glDiscardFramebufferEXT", discard},
    {"glDrawArrays", draw_arrays},
    {"glDrawElements", draw_elements},
    {"glFinish", finish},
    {"glFramebufferRenderbuffer", attach_renderbuffer},
    {"glFramebufferTexture2D", attach_texture},
    {"glGenFramebuffers", gen_framebuffers},
    {"glGetError", get_error},
    {"glGetIntegerv", get_integer},
    {"glGetString", get_string},
    {"glInvalidateFramebuffer", discard},
    {"glShaderSource", shader_source},
    {"glTexImage2D", tex_image},
    {"glTexSubImage2D", tex_sub_image},
};

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *name) {
    size_t length = strlen(name);
    bool is_oes = !strcmp(name + length - 3, "OES");
    if (wrapper.is_egl_1_4 && !is_oes && strcmp(name + length - 3, "EXT")) return NULL;
    length -= is_oes ? 3 : 0;
    for (size_t i = 0; i < sizeof STAND_INS / sizeof *STAND_INS; i++)
        if (strlen(STAND_INS[i].name) == length && !strncmp(STAND_INS[i].name, name, length))
            return STAND_INS[i].function;
    return REAL_EGL(eglGetProcAddress)(name);
}

const char *eglQueryString(EGLDisplay display, EGLint name) {
    if (wrapper.is_egl_1_4 && name == EGL_EXTENSIONS) return display ? "" : NULL;
    return REAL_EGL(eglQueryString)(display, name);
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read,
                          EGLContext context) {
    wrapper.counts.make_currents++;
    return REAL_EGL(eglMakeCurrent)(display, draw, read, context);
}
