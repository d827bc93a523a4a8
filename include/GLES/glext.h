/* The extensions of OpenGL ES 1.1 that Kerf has.
 * Made by build.rs: change the sources, then run `make headers`. */
#ifndef GLES_GLEXT_H_INCLUDED
#define GLES_GLEXT_H_INCLUDED

#include <GLES/gl.h>

#define GL_APIENTRYP GL_APIENTRY *

typedef void (GL_APIENTRY *GLDEBUGPROCKHR)(GLenum source, GLenum kind, GLuint id, GLenum severity, GLsizei length, const GLchar *message, const void *user_param);

#define GL_AMD_compressed_ATC_texture 1
#define GL_ANGLE_texture_compression_dxt3 1
#define GL_ANGLE_texture_compression_dxt5 1
#define GL_APPLE_framebuffer_multisample 1
#define GL_APPLE_texture_2D_limited_npot 1
#define GL_APPLE_texture_format_BGRA8888 1
#define GL_APPLE_texture_max_level 1
#define GL_ARM_rgba8 1
#define GL_EXT_blend_minmax 1
#define GL_EXT_compressed_ETC1_RGB8_sub_texture 1
#define GL_EXT_discard_framebuffer 1
#define GL_EXT_map_buffer_range 1
#define GL_EXT_multi_draw_arrays 1
#define GL_EXT_multisampled_render_to_texture 1
#define GL_EXT_read_format_bgra 1
#define GL_EXT_texture_compression_dxt1 1
#define GL_EXT_texture_filter_anisotropic 1
#define GL_EXT_texture_format_BGRA8888 1
#define GL_EXT_texture_lod_bias 1
#define GL_EXT_texture_storage 1
#define GL_IMG_multisampled_render_to_texture 1
#define GL_IMG_texture_compression_pvrtc 1
#define GL_KERF_clip_caps 1
#define GL_KERF_clip_modes 1
#define GL_KHR_debug 1
#define GL_OES_EGL_image 1
#define GL_OES_EGL_sync 1
#define GL_OES_blend_equation_separate 1
#define GL_OES_blend_func_separate 1
#define GL_OES_blend_subtract 1
#define GL_OES_byte_coordinates 1
#define GL_OES_compressed_ETC1_RGB8_texture 1
#define GL_OES_compressed_paletted_texture 1
#define GL_OES_depth24 1
#define GL_OES_depth32 1
#define GL_OES_draw_texture 1
#define GL_OES_element_index_uint 1
#define GL_OES_extended_matrix_palette 1
#define GL_OES_fbo_render_mipmap 1
#define GL_OES_fixed_point 1
#define GL_OES_framebuffer_object 1
#define GL_OES_mapbuffer 1
#define GL_OES_matrix_get 1
#define GL_OES_matrix_palette 1
#define GL_OES_packed_depth_stencil 1
#define GL_OES_point_size_array 1
#define GL_OES_point_sprite 1
#define GL_OES_query_matrix 1
#define GL_OES_read_format 1
#define GL_OES_required_internalformat 1
#define GL_OES_rgb8_rgba8 1
#define GL_OES_single_precision 1
#define GL_OES_stencil8 1
#define GL_OES_stencil_wrap 1
#define GL_OES_surfaceless_context 1
#define GL_OES_texture_cube_map 1
#define GL_OES_texture_env_crossbar 1
#define GL_OES_texture_mirrored_repeat 1
#define GL_OES_texture_npot 1
#define GL_OES_vertex_array_object 1

typedef void *GLeglImageOES;

#define GL_MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES 0x898D
#define GL_PROJECTION_MATRIX_FLOAT_AS_INT_BITS_OES 0x898E
#define GL_TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES 0x898F
#define GL_ETC1_RGB8_OES 0x8D64
#define GL_NONE_OES 0
#define GL_INVALID_FRAMEBUFFER_OPERATION_OES 0x0506
#define GL_RGBA4_OES 0x8056
#define GL_RGB5_A1_OES 0x8057
#define GL_DEPTH_COMPONENT16_OES 0x81A5
#define GL_MAX_RENDERBUFFER_SIZE_OES 0x84E8
#define GL_FRAMEBUFFER_BINDING_OES 0x8CA6
#define GL_RENDERBUFFER_BINDING_OES 0x8CA7
#define GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE_OES 0x8CD0
#define GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME_OES 0x8CD1
#define GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL_OES 0x8CD2
#define GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE_OES 0x8CD3
#define GL_FRAMEBUFFER_COMPLETE_OES 0x8CD5
#define GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_OES 0x8CD6
#define GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_OES 0x8CD7
#define GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_OES 0x8CD9
#define GL_FRAMEBUFFER_UNSUPPORTED_OES 0x8CDD
#define GL_COLOR_ATTACHMENT0_OES 0x8CE0
#define GL_DEPTH_ATTACHMENT_OES 0x8D00
#define GL_STENCIL_ATTACHMENT_OES 0x8D20
#define GL_FRAMEBUFFER_OES 0x8D40
#define GL_RENDERBUFFER_OES 0x8D41
#define GL_RENDERBUFFER_WIDTH_OES 0x8D42
#define GL_RENDERBUFFER_HEIGHT_OES 0x8D43
#define GL_RENDERBUFFER_INTERNAL_FORMAT_OES 0x8D44
#define GL_RENDERBUFFER_RED_SIZE_OES 0x8D50
#define GL_RENDERBUFFER_GREEN_SIZE_OES 0x8D51
#define GL_RENDERBUFFER_BLUE_SIZE_OES 0x8D52
#define GL_RENDERBUFFER_ALPHA_SIZE_OES 0x8D53
#define GL_RENDERBUFFER_DEPTH_SIZE_OES 0x8D54
#define GL_RENDERBUFFER_STENCIL_SIZE_OES 0x8D55
#define GL_RGB565_OES 0x8D62
#define GL_RGB8_OES 0x8051
#define GL_RGBA8_OES 0x8058
#define GL_DEPTH_COMPONENT24_OES 0x81A6
#define GL_STENCIL_INDEX8_OES 0x8D48
#define GL_DEPTH24_STENCIL8_OES 0x88F0
#define GL_INCR_WRAP_OES 0x8507
#define GL_DECR_WRAP_OES 0x8508
#define GL_FUNC_ADD_OES 0x8006
#define GL_FUNC_SUBTRACT_OES 0x800A
#define GL_FUNC_REVERSE_SUBTRACT_OES 0x800B
#define GL_BLEND_DST_RGB_OES 0x80C8
#define GL_BLEND_SRC_RGB_OES 0x80C9
#define GL_BLEND_DST_ALPHA_OES 0x80CA
#define GL_BLEND_SRC_ALPHA_OES 0x80CB
#define GL_BLEND_EQUATION_RGB_OES 0x8009
#define GL_BLEND_EQUATION_ALPHA_OES 0x883D
#define GL_TEXTURE_CROP_RECT_OES 0x8B9D
#define GL_MIRRORED_REPEAT_OES 0x8370
#define GL_TEXTURE_GEN_MODE_OES 0x2500
#define GL_NORMAL_MAP_OES 0x8511
#define GL_REFLECTION_MAP_OES 0x8512
#define GL_TEXTURE_CUBE_MAP_OES 0x8513
#define GL_TEXTURE_BINDING_CUBE_MAP_OES 0x8514
#define GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES 0x8515
#define GL_TEXTURE_CUBE_MAP_NEGATIVE_X_OES 0x8516
#define GL_TEXTURE_CUBE_MAP_POSITIVE_Y_OES 0x8517
#define GL_TEXTURE_CUBE_MAP_NEGATIVE_Y_OES 0x8518
#define GL_TEXTURE_CUBE_MAP_POSITIVE_Z_OES 0x8519
#define GL_TEXTURE_CUBE_MAP_NEGATIVE_Z_OES 0x851A
#define GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES 0x851C
#define GL_TEXTURE_GEN_STR_OES 0x8D60
#define GL_WRITE_ONLY_OES 0x88B9
#define GL_BUFFER_ACCESS_OES 0x88BB
#define GL_BUFFER_MAPPED_OES 0x88BC
#define GL_BUFFER_MAP_POINTER_OES 0x88BD
#define GL_VERTEX_ARRAY_BINDING_OES 0x85B5
#define GL_MAX_VERTEX_UNITS_OES 0x86A4
#define GL_WEIGHT_ARRAY_TYPE_OES 0x86A9
#define GL_WEIGHT_ARRAY_STRIDE_OES 0x86AA
#define GL_WEIGHT_ARRAY_SIZE_OES 0x86AB
#define GL_WEIGHT_ARRAY_POINTER_OES 0x86AC
#define GL_WEIGHT_ARRAY_OES 0x86AD
#define GL_MATRIX_PALETTE_OES 0x8840
#define GL_MAX_PALETTE_MATRICES_OES 0x8842
#define GL_CURRENT_PALETTE_MATRIX_OES 0x8843
#define GL_MATRIX_INDEX_ARRAY_OES 0x8844
#define GL_MATRIX_INDEX_ARRAY_SIZE_OES 0x8846
#define GL_MATRIX_INDEX_ARRAY_TYPE_OES 0x8847
#define GL_MATRIX_INDEX_ARRAY_STRIDE_OES 0x8848
#define GL_MATRIX_INDEX_ARRAY_POINTER_OES 0x8849
#define GL_WEIGHT_ARRAY_BUFFER_BINDING_OES 0x889E
#define GL_MATRIX_INDEX_ARRAY_BUFFER_BINDING_OES 0x8B9E
#define GL_FRAMEBUFFER_UNDEFINED_OES 0x8219
#define GL_MIN_EXT 0x8007
#define GL_MAX_EXT 0x8008
#define GL_BGRA_EXT 0x80E1
#define GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT 0x8365
#define GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT 0x8366
#define GL_MAX_TEXTURE_LOD_BIAS_EXT 0x84FD
#define GL_TEXTURE_FILTER_CONTROL_EXT 0x8500
#define GL_TEXTURE_LOD_BIAS_EXT 0x8501
#define GL_COLOR_EXT 0x1800
#define GL_DEPTH_EXT 0x1801
#define GL_STENCIL_EXT 0x1802
#define GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG 0x8C00
#define GL_COMPRESSED_RGB_PVRTC_2BPPV1_IMG 0x8C01
#define GL_COMPRESSED_RGBA_PVRTC_4BPPV1_IMG 0x8C02
#define GL_COMPRESSED_RGBA_PVRTC_2BPPV1_IMG 0x8C03
#define GL_CLIP_CAPS_KERF 0x4B4503
#define GL_CLIP_EXTERIOR_KERF 0x4B4500
#define GL_CLIP_ALL_OR_NONE_KERF 0x4B4501
#define GL_CLIP_GROUP_SIZE_KERF 0x4B4502
#define GL_TEXTURE_MAX_LEVEL_APPLE 0x813D
#define GL_ALPHA8_OES 0x803C
#define GL_LUMINANCE8_OES 0x8040
#define GL_LUMINANCE4_ALPHA4_OES 0x8043
#define GL_LUMINANCE8_ALPHA8_OES 0x8045
#define GL_TEXTURE_IMMUTABLE_FORMAT_EXT 0x912F
#define GL_BGRA8_EXT 0x93A1
#define GL_MAP_READ_BIT_EXT 1
#define GL_MAP_WRITE_BIT_EXT 2
#define GL_MAP_INVALIDATE_RANGE_BIT_EXT 4
#define GL_MAP_INVALIDATE_BUFFER_BIT_EXT 8
#define GL_MAP_FLUSH_EXPLICIT_BIT_EXT 16
#define GL_MAP_UNSYNCHRONIZED_BIT_EXT 32
#define GL_COMPRESSED_RGB_S3TC_DXT1_EXT 0x83F0
#define GL_COMPRESSED_RGBA_S3TC_DXT1_EXT 0x83F1
#define GL_COMPRESSED_RGBA_S3TC_DXT3_ANGLE 0x83F2
#define GL_COMPRESSED_RGBA_S3TC_DXT5_ANGLE 0x83F3
#define GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD 0x87EE
#define GL_ATC_RGB_AMD 0x8C92
#define GL_ATC_RGBA_EXPLICIT_ALPHA_AMD 0x8C93
#define GL_DEBUG_OUTPUT_SYNCHRONOUS_KHR 0x8242
#define GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR 0x8243
#define GL_DEBUG_CALLBACK_FUNCTION_KHR 0x8244
#define GL_DEBUG_CALLBACK_USER_PARAM_KHR 0x8245
#define GL_DEBUG_SOURCE_API_KHR 0x8246
#define GL_DEBUG_SOURCE_WINDOW_SYSTEM_KHR 0x8247
#define GL_DEBUG_SOURCE_SHADER_COMPILER_KHR 0x8248
#define GL_DEBUG_SOURCE_THIRD_PARTY_KHR 0x8249
#define GL_DEBUG_SOURCE_APPLICATION_KHR 0x824A
#define GL_DEBUG_SOURCE_OTHER_KHR 0x824B
#define GL_DEBUG_TYPE_ERROR_KHR 0x824C
#define GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR_KHR 0x824D
#define GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR_KHR 0x824E
#define GL_DEBUG_TYPE_PORTABILITY_KHR 0x824F
#define GL_DEBUG_TYPE_PERFORMANCE_KHR 0x8250
#define GL_DEBUG_TYPE_OTHER_KHR 0x8251
#define GL_DEBUG_TYPE_MARKER_KHR 0x8268
#define GL_DEBUG_TYPE_PUSH_GROUP_KHR 0x8269
#define GL_DEBUG_TYPE_POP_GROUP_KHR 0x826A
#define GL_DEBUG_SEVERITY_NOTIFICATION_KHR 0x826B
#define GL_MAX_DEBUG_GROUP_STACK_DEPTH_KHR 0x826C
#define GL_DEBUG_GROUP_STACK_DEPTH_KHR 0x826D
#define GL_VERTEX_ARRAY_KHR 0x8074
#define GL_BUFFER_KHR 0x82E0
#define GL_MAX_LABEL_LENGTH_KHR 0x82E8
#define GL_MAX_DEBUG_MESSAGE_LENGTH_KHR 0x9143
#define GL_MAX_DEBUG_LOGGED_MESSAGES_KHR 0x9144
#define GL_DEBUG_LOGGED_MESSAGES_KHR 0x9145
#define GL_DEBUG_SEVERITY_HIGH_KHR 0x9146
#define GL_DEBUG_SEVERITY_MEDIUM_KHR 0x9147
#define GL_DEBUG_SEVERITY_LOW_KHR 0x9148
#define GL_DEBUG_OUTPUT_KHR 0x92E0
#define GL_DEPTH_COMPONENT32_OES 0x81A7
#define GL_TEXTURE_MAX_ANISOTROPY_EXT 0x84FE
#define GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT 0x84FF
#define GL_READ_FRAMEBUFFER_APPLE 0x8CA8
#define GL_DRAW_FRAMEBUFFER_APPLE 0x8CA9
#define GL_READ_FRAMEBUFFER_BINDING_APPLE 0x8CAA
#define GL_RENDERBUFFER_SAMPLES_EXT 0x8CAB
#define GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_EXT 0x8D56
#define GL_MAX_SAMPLES_EXT 0x8D57
#define GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT 0x8D6C
#define GL_RENDERBUFFER_SAMPLES_IMG 0x9133
#define GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_IMG 0x9134
#define GL_MAX_SAMPLES_IMG 0x9135
#define GL_TEXTURE_SAMPLES_IMG 0x9136
#define GL_FIXED_OES 0x140C
#define GL_FRAMEBUFFER_INCOMPLETE_FORMATS_OES 0x8CDA
#define GL_DEPTH_STENCIL_OES 0x84F9
#define GL_UNSIGNED_INT_24_8_OES 0x84FA
#define GL_BLEND_EQUATION_OES 0x8009
#define GL_ALPHA8_EXT 0x803C
#define GL_LUMINANCE8_EXT 0x8040
#define GL_LUMINANCE8_ALPHA8_EXT 0x8045
#define GL_RGB10_EXT 0x8052
#define GL_RGB10_A2_EXT 0x8059
#define GL_R8_EXT 0x8229
#define GL_RG8_EXT 0x822B
#define GL_R16F_EXT 0x822D
#define GL_R32F_EXT 0x822E
#define GL_RG16F_EXT 0x822F
#define GL_RG32F_EXT 0x8230
#define GL_RGBA32F_EXT 0x8814
#define GL_RGB32F_EXT 0x8815
#define GL_ALPHA32F_EXT 0x8816
#define GL_LUMINANCE32F_EXT 0x8818
#define GL_LUMINANCE_ALPHA32F_EXT 0x8819
#define GL_RGBA16F_EXT 0x881A
#define GL_RGB16F_EXT 0x881B
#define GL_ALPHA16F_EXT 0x881C
#define GL_LUMINANCE16F_EXT 0x881E
#define GL_LUMINANCE_ALPHA16F_EXT 0x881F
#define GL_CONTEXT_FLAG_DEBUG_BIT_KHR 2
#define GL_STACK_OVERFLOW_KHR 0x0503
#define GL_STACK_UNDERFLOW_KHR 0x0504
#define GL_SHADER_KHR 0x82E1
#define GL_PROGRAM_KHR 0x82E2
#define GL_QUERY_KHR 0x82E3
#define GL_PROGRAM_PIPELINE_KHR 0x82E4
#define GL_SAMPLER_KHR 0x82E6
#define GL_DRAW_FRAMEBUFFER_BINDING_APPLE 0x8CA6
#define GL_RENDERBUFFER_SAMPLES_APPLE 0x8CAB
#define GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_APPLE 0x8D56
#define GL_MAX_SAMPLES_APPLE 0x8D57

#ifdef __cplusplus
extern "C" {
#endif

typedef void (GL_APIENTRY *PFNGLBLENDEQUATIONOESPROC)(GLenum mode);
typedef void (GL_APIENTRY *PFNGLBLENDEQUATIONSEPARATEOESPROC)(GLenum rgb, GLenum alpha);
typedef void (GL_APIENTRY *PFNGLBLENDFUNCSEPARATEOESPROC)(GLenum src_rgb, GLenum dst_rgb, GLenum src_alpha, GLenum dst_alpha);
typedef void (GL_APIENTRY *PFNGLCLIPGROUPSIZEKERFPROC)(GLsizei primitives);
typedef void (GL_APIENTRY *PFNGLDEBUGMESSAGECALLBACKKHRPROC)(GLDEBUGPROCKHR callback, const GLvoid *user_param);
typedef void (GL_APIENTRY *PFNGLDEBUGMESSAGECONTROLKHRPROC)(GLenum source, GLenum kind, GLenum severity, GLsizei count, const GLuint *ids, GLboolean enabled);
typedef void (GL_APIENTRY *PFNGLDEBUGMESSAGEINSERTKHRPROC)(GLenum source, GLenum kind, GLuint id, GLenum severity, GLsizei length, const GLchar *buf);
typedef GLuint (GL_APIENTRY *PFNGLGETDEBUGMESSAGELOGKHRPROC)(GLuint count, GLsizei buf_size, GLenum *sources, GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths, GLchar *message_log);
typedef void (GL_APIENTRY *PFNGLPUSHDEBUGGROUPKHRPROC)(GLenum source, GLuint id, GLsizei length, const GLchar *message);
typedef void (GL_APIENTRY *PFNGLPOPDEBUGGROUPKHRPROC)(void);
typedef void (GL_APIENTRY *PFNGLOBJECTLABELKHRPROC)(GLenum identifier, GLuint name, GLsizei length, const GLchar *label);
typedef void (GL_APIENTRY *PFNGLGETOBJECTLABELKHRPROC)(GLenum identifier, GLuint name, GLsizei buf_size, GLsizei *length, GLchar *label);
typedef void (GL_APIENTRY *PFNGLOBJECTPTRLABELKHRPROC)(const GLvoid *ptr, GLsizei length, const GLchar *label);
typedef void (GL_APIENTRY *PFNGLGETOBJECTPTRLABELKHRPROC)(const GLvoid *ptr, GLsizei buf_size, GLsizei *length, GLchar *label);
typedef void (GL_APIENTRY *PFNGLGETPOINTERVKHRPROC)(GLenum pname, GLvoid **params);
typedef void (GL_APIENTRY *PFNGLDISCARDFRAMEBUFFEREXTPROC)(GLenum target, GLsizei count, const GLenum *attachments);
typedef void (GL_APIENTRY *PFNGLDRAWTEXSOESPROC)(GLshort x, GLshort y, GLshort z, GLshort width, GLshort height);
typedef void (GL_APIENTRY *PFNGLDRAWTEXSVOESPROC)(const GLshort *coords);
typedef void (GL_APIENTRY *PFNGLDRAWTEXIOESPROC)(GLint x, GLint y, GLint z, GLint width, GLint height);
typedef void (GL_APIENTRY *PFNGLDRAWTEXIVOESPROC)(const GLint *coords);
typedef void (GL_APIENTRY *PFNGLDRAWTEXXOESPROC)(GLfixed x, GLfixed y, GLfixed z, GLfixed width, GLfixed height);
typedef void (GL_APIENTRY *PFNGLDRAWTEXXVOESPROC)(const GLfixed *coords);
typedef void (GL_APIENTRY *PFNGLDRAWTEXFOESPROC)(GLfloat x, GLfloat y, GLfloat z, GLfloat width, GLfloat height);
typedef void (GL_APIENTRY *PFNGLDRAWTEXFVOESPROC)(const GLfloat *coords);
typedef void (GL_APIENTRY *PFNGLEGLIMAGETARGETTEXTURE2DOESPROC)(GLenum target, GLeglImageOES image);
typedef void (GL_APIENTRY *PFNGLEGLIMAGETARGETRENDERBUFFERSTORAGEOESPROC)(GLenum target, GLeglImageOES image);
typedef void (GL_APIENTRY *PFNGLGETFIXEDVOESPROC)(GLenum pname, GLfixed *params);
typedef void (GL_APIENTRY *PFNGLCOLOR4XOESPROC)(GLfixed red, GLfixed green, GLfixed blue, GLfixed alpha);
typedef void (GL_APIENTRY *PFNGLNORMAL3XOESPROC)(GLfixed nx, GLfixed ny, GLfixed nz);
typedef void (GL_APIENTRY *PFNGLMULTITEXCOORD4XOESPROC)(GLenum texture, GLfixed s, GLfixed t, GLfixed r, GLfixed q);
typedef void (GL_APIENTRY *PFNGLDEPTHRANGEXOESPROC)(GLfixed near, GLfixed far);
typedef void (GL_APIENTRY *PFNGLLOADMATRIXXOESPROC)(const GLfixed *m);
typedef void (GL_APIENTRY *PFNGLMULTMATRIXXOESPROC)(const GLfixed *m);
typedef void (GL_APIENTRY *PFNGLTRANSLATEXOESPROC)(GLfixed x, GLfixed y, GLfixed z);
typedef void (GL_APIENTRY *PFNGLROTATEXOESPROC)(GLfixed angle, GLfixed x, GLfixed y, GLfixed z);
typedef void (GL_APIENTRY *PFNGLSCALEXOESPROC)(GLfixed x, GLfixed y, GLfixed z);
typedef void (GL_APIENTRY *PFNGLFRUSTUMXOESPROC)(GLfixed left, GLfixed right, GLfixed bottom, GLfixed top, GLfixed near, GLfixed far);
typedef void (GL_APIENTRY *PFNGLORTHOXOESPROC)(GLfixed left, GLfixed right, GLfixed bottom, GLfixed top, GLfixed near, GLfixed far);
typedef void (GL_APIENTRY *PFNGLCLIPPLANEXOESPROC)(GLenum plane, const GLfixed *equation);
typedef void (GL_APIENTRY *PFNGLGETCLIPPLANEXOESPROC)(GLenum plane, GLfixed *equation);
typedef void (GL_APIENTRY *PFNGLLIGHTXOESPROC)(GLenum light, GLenum pname, GLfixed param);
typedef void (GL_APIENTRY *PFNGLLIGHTXVOESPROC)(GLenum light, GLenum pname, const GLfixed *params);
typedef void (GL_APIENTRY *PFNGLGETLIGHTXVOESPROC)(GLenum light, GLenum pname, GLfixed *params);
typedef void (GL_APIENTRY *PFNGLMATERIALXOESPROC)(GLenum face, GLenum pname, GLfixed param);
typedef void (GL_APIENTRY *PFNGLMATERIALXVOESPROC)(GLenum face, GLenum pname, const GLfixed *params);
typedef void (GL_APIENTRY *PFNGLGETMATERIALXVOESPROC)(GLenum face, GLenum pname, GLfixed *params);
typedef void (GL_APIENTRY *PFNGLLIGHTMODELXOESPROC)(GLenum pname, GLfixed param);
typedef void (GL_APIENTRY *PFNGLLIGHTMODELXVOESPROC)(GLenum pname, const GLfixed *params);
typedef void (GL_APIENTRY *PFNGLPOINTSIZEXOESPROC)(GLfixed size);
typedef void (GL_APIENTRY *PFNGLPOINTPARAMETERXOESPROC)(GLenum pname, GLfixed param);
typedef void (GL_APIENTRY *PFNGLPOINTPARAMETERXVOESPROC)(GLenum pname, const GLfixed *params);
typedef void (GL_APIENTRY *PFNGLLINEWIDTHXOESPROC)(GLfixed width);
typedef void (GL_APIENTRY *PFNGLPOLYGONOFFSETXOESPROC)(GLfixed factor, GLfixed units);
typedef void (GL_APIENTRY *PFNGLFOGXOESPROC)(GLenum pname, GLfixed param);
typedef void (GL_APIENTRY *PFNGLFOGXVOESPROC)(GLenum pname, const GLfixed *params);
typedef void (GL_APIENTRY *PFNGLTEXPARAMETERXOESPROC)(GLenum target, GLenum pname, GLfixed param);
typedef void (GL_APIENTRY *PFNGLTEXPARAMETERXVOESPROC)(GLenum target, GLenum pname, const GLfixed *params);
typedef void (GL_APIENTRY *PFNGLGETTEXPARAMETERXVOESPROC)(GLenum target, GLenum pname, GLfixed *params);
typedef void (GL_APIENTRY *PFNGLTEXENVXOESPROC)(GLenum target, GLenum pname, GLfixed param);
typedef void (GL_APIENTRY *PFNGLTEXENVXVOESPROC)(GLenum target, GLenum pname, const GLfixed *params);
typedef void (GL_APIENTRY *PFNGLGETTEXENVXVOESPROC)(GLenum target, GLenum pname, GLfixed *params);
typedef void (GL_APIENTRY *PFNGLSAMPLECOVERAGEXOESPROC)(GLclampx value, GLboolean invert);
typedef void (GL_APIENTRY *PFNGLALPHAFUNCXOESPROC)(GLenum func, GLfixed reference);
typedef void (GL_APIENTRY *PFNGLCLEARCOLORXOESPROC)(GLfixed red, GLfixed green, GLfixed blue, GLfixed alpha);
typedef void (GL_APIENTRY *PFNGLCLEARDEPTHXOESPROC)(GLfixed depth);
typedef void (GL_APIENTRY *PFNGLGENRENDERBUFFERSOESPROC)(GLsizei n, GLuint *renderbuffers);
typedef void (GL_APIENTRY *PFNGLDELETERENDERBUFFERSOESPROC)(GLsizei n, const GLuint *renderbuffers);
typedef GLboolean (GL_APIENTRY *PFNGLISRENDERBUFFEROESPROC)(GLuint renderbuffer);
typedef void (GL_APIENTRY *PFNGLBINDRENDERBUFFEROESPROC)(GLenum target, GLuint renderbuffer);
typedef void (GL_APIENTRY *PFNGLRENDERBUFFERSTORAGEOESPROC)(GLenum target, GLenum internal_format, GLsizei width, GLsizei height);
typedef void (GL_APIENTRY *PFNGLGETRENDERBUFFERPARAMETERIVOESPROC)(GLenum target, GLenum pname, GLint *params);
typedef void (GL_APIENTRY *PFNGLGENFRAMEBUFFERSOESPROC)(GLsizei n, GLuint *framebuffers);
typedef void (GL_APIENTRY *PFNGLDELETEFRAMEBUFFERSOESPROC)(GLsizei n, const GLuint *framebuffers);
typedef GLboolean (GL_APIENTRY *PFNGLISFRAMEBUFFEROESPROC)(GLuint framebuffer);
typedef void (GL_APIENTRY *PFNGLBINDFRAMEBUFFEROESPROC)(GLenum target, GLuint framebuffer);
typedef GLenum (GL_APIENTRY *PFNGLCHECKFRAMEBUFFERSTATUSOESPROC)(GLenum target);
typedef void (GL_APIENTRY *PFNGLFRAMEBUFFERRENDERBUFFEROESPROC)(GLenum target, GLenum attachment, GLenum renderbuffer_target, GLuint renderbuffer);
typedef void (GL_APIENTRY *PFNGLFRAMEBUFFERTEXTURE2DOESPROC)(GLenum target, GLenum attachment, GLenum textarget, GLuint texture, GLint level);
typedef void (GL_APIENTRY *PFNGLGETFRAMEBUFFERATTACHMENTPARAMETERIVOESPROC)(GLenum target, GLenum attachment, GLenum pname, GLint *params);
typedef void (GL_APIENTRY *PFNGLGENERATEMIPMAPOESPROC)(GLenum target);
typedef GLvoid *(GL_APIENTRY *PFNGLMAPBUFFERRANGEEXTPROC)(GLenum target, GLintptr offset, GLsizeiptr length, GLbitfield access);
typedef void (GL_APIENTRY *PFNGLFLUSHMAPPEDBUFFERRANGEEXTPROC)(GLenum target, GLintptr offset, GLsizeiptr length);
typedef GLvoid *(GL_APIENTRY *PFNGLMAPBUFFEROESPROC)(GLenum target, GLenum access);
typedef GLboolean (GL_APIENTRY *PFNGLUNMAPBUFFEROESPROC)(GLenum target);
typedef void (GL_APIENTRY *PFNGLGETBUFFERPOINTERVOESPROC)(GLenum target, GLenum pname, GLvoid **params);
typedef void (GL_APIENTRY *PFNGLCURRENTPALETTEMATRIXOESPROC)(GLuint index);
typedef void (GL_APIENTRY *PFNGLLOADPALETTEFROMMODELVIEWMATRIXOESPROC)(void);
typedef void (GL_APIENTRY *PFNGLMATRIXINDEXPOINTEROESPROC)(GLint size, GLenum kind, GLsizei stride, const GLvoid *pointer);
typedef void (GL_APIENTRY *PFNGLWEIGHTPOINTEROESPROC)(GLint size, GLenum kind, GLsizei stride, const GLvoid *pointer);
typedef void (GL_APIENTRY *PFNGLMULTIDRAWARRAYSEXTPROC)(GLenum mode, const GLint *first, const GLsizei *count, GLsizei primcount);
typedef void (GL_APIENTRY *PFNGLMULTIDRAWELEMENTSEXTPROC)(GLenum mode, const GLsizei *count, GLenum kind, const GLvoid *const *indices, GLsizei primcount);
typedef void (GL_APIENTRY *PFNGLRESOLVEMULTISAMPLEFRAMEBUFFERAPPLEPROC)(void);
typedef void (GL_APIENTRY *PFNGLRENDERBUFFERSTORAGEMULTISAMPLEAPPLEPROC)(GLenum target, GLsizei samples, GLenum internal_format, GLsizei width, GLsizei height);
typedef void (GL_APIENTRY *PFNGLRENDERBUFFERSTORAGEMULTISAMPLEEXTPROC)(GLenum target, GLsizei samples, GLenum internal_format, GLsizei width, GLsizei height);
typedef void (GL_APIENTRY *PFNGLFRAMEBUFFERTEXTURE2DMULTISAMPLEEXTPROC)(GLenum target, GLenum attachment, GLenum textarget, GLuint texture, GLint level, GLsizei samples);
typedef void (GL_APIENTRY *PFNGLRENDERBUFFERSTORAGEMULTISAMPLEIMGPROC)(GLenum target, GLsizei samples, GLenum internal_format, GLsizei width, GLsizei height);
typedef void (GL_APIENTRY *PFNGLFRAMEBUFFERTEXTURE2DMULTISAMPLEIMGPROC)(GLenum target, GLenum attachment, GLenum textarget, GLuint texture, GLint level, GLsizei samples);
typedef GLbitfield (GL_APIENTRY *PFNGLQUERYMATRIXXOESPROC)(GLfixed *mantissa, GLint *exponent);
typedef void (GL_APIENTRY *PFNGLDEPTHRANGEFOESPROC)(GLclampf near, GLclampf far);
typedef void (GL_APIENTRY *PFNGLFRUSTUMFOESPROC)(GLfloat left, GLfloat right, GLfloat bottom, GLfloat top, GLfloat near, GLfloat far);
typedef void (GL_APIENTRY *PFNGLORTHOFOESPROC)(GLfloat left, GLfloat right, GLfloat bottom, GLfloat top, GLfloat near, GLfloat far);
typedef void (GL_APIENTRY *PFNGLCLIPPLANEFOESPROC)(GLenum plane, const GLfloat *equation);
typedef void (GL_APIENTRY *PFNGLGETCLIPPLANEFOESPROC)(GLenum plane, GLfloat *equation);
typedef void (GL_APIENTRY *PFNGLCLEARDEPTHFOESPROC)(GLclampf depth);
typedef void (GL_APIENTRY *PFNGLTEXGENFOESPROC)(GLenum coord, GLenum pname, GLfloat param);
typedef void (GL_APIENTRY *PFNGLTEXGENFVOESPROC)(GLenum coord, GLenum pname, const GLfloat *params);
typedef void (GL_APIENTRY *PFNGLTEXGENIOESPROC)(GLenum coord, GLenum pname, GLint param);
typedef void (GL_APIENTRY *PFNGLTEXGENIVOESPROC)(GLenum coord, GLenum pname, const GLint *params);
typedef void (GL_APIENTRY *PFNGLTEXGENXOESPROC)(GLenum coord, GLenum pname, GLfixed param);
typedef void (GL_APIENTRY *PFNGLTEXGENXVOESPROC)(GLenum coord, GLenum pname, const GLfixed *params);
typedef void (GL_APIENTRY *PFNGLGETTEXGENFVOESPROC)(GLenum coord, GLenum pname, GLfloat *params);
typedef void (GL_APIENTRY *PFNGLGETTEXGENIVOESPROC)(GLenum coord, GLenum pname, GLint *params);
typedef void (GL_APIENTRY *PFNGLGETTEXGENXVOESPROC)(GLenum coord, GLenum pname, GLfixed *params);
typedef void (GL_APIENTRY *PFNGLTEXSTORAGE2DEXTPROC)(GLenum target, GLsizei levels, GLenum internal_format, GLsizei width, GLsizei height);
typedef void (GL_APIENTRY *PFNGLGENVERTEXARRAYSOESPROC)(GLsizei n, GLuint *arrays);
typedef void (GL_APIENTRY *PFNGLDELETEVERTEXARRAYSOESPROC)(GLsizei n, const GLuint *arrays);
typedef GLboolean (GL_APIENTRY *PFNGLISVERTEXARRAYOESPROC)(GLuint array);
typedef void (GL_APIENTRY *PFNGLBINDVERTEXARRAYOESPROC)(GLuint array);

#ifdef GL_GLEXT_PROTOTYPES
GL_API void GL_APIENTRY glBlendEquationOES(GLenum mode);
GL_API void GL_APIENTRY glBlendEquationSeparateOES(GLenum rgb, GLenum alpha);
GL_API void GL_APIENTRY glBlendFuncSeparateOES(GLenum src_rgb, GLenum dst_rgb, GLenum src_alpha, GLenum dst_alpha);
GL_API void GL_APIENTRY glClipGroupSizeKERF(GLsizei primitives);
GL_API void GL_APIENTRY glDebugMessageCallbackKHR(GLDEBUGPROCKHR callback, const GLvoid *user_param);
GL_API void GL_APIENTRY glDebugMessageControlKHR(GLenum source, GLenum kind, GLenum severity, GLsizei count, const GLuint *ids, GLboolean enabled);
GL_API void GL_APIENTRY glDebugMessageInsertKHR(GLenum source, GLenum kind, GLuint id, GLenum severity, GLsizei length, const GLchar *buf);
GL_API GLuint GL_APIENTRY glGetDebugMessageLogKHR(GLuint count, GLsizei buf_size, GLenum *sources, GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths, GLchar *message_log);
GL_API void GL_APIENTRY glPushDebugGroupKHR(GLenum source, GLuint id, GLsizei length, const GLchar *message);
GL_API void GL_APIENTRY glPopDebugGroupKHR(void);
GL_API void GL_APIENTRY glObjectLabelKHR(GLenum identifier, GLuint name, GLsizei length, const GLchar *label);
GL_API void GL_APIENTRY glGetObjectLabelKHR(GLenum identifier, GLuint name, GLsizei buf_size, GLsizei *length, GLchar *label);
GL_API void GL_APIENTRY glObjectPtrLabelKHR(const GLvoid *ptr, GLsizei length, const GLchar *label);
GL_API void GL_APIENTRY glGetObjectPtrLabelKHR(const GLvoid *ptr, GLsizei buf_size, GLsizei *length, GLchar *label);
GL_API void GL_APIENTRY glGetPointervKHR(GLenum pname, GLvoid **params);
GL_API void GL_APIENTRY glDiscardFramebufferEXT(GLenum target, GLsizei count, const GLenum *attachments);
GL_API void GL_APIENTRY glDrawTexsOES(GLshort x, GLshort y, GLshort z, GLshort width, GLshort height);
GL_API void GL_APIENTRY glDrawTexsvOES(const GLshort *coords);
GL_API void GL_APIENTRY glDrawTexiOES(GLint x, GLint y, GLint z, GLint width, GLint height);
GL_API void GL_APIENTRY glDrawTexivOES(const GLint *coords);
GL_API void GL_APIENTRY glDrawTexxOES(GLfixed x, GLfixed y, GLfixed z, GLfixed width, GLfixed height);
GL_API void GL_APIENTRY glDrawTexxvOES(const GLfixed *coords);
GL_API void GL_APIENTRY glDrawTexfOES(GLfloat x, GLfloat y, GLfloat z, GLfloat width, GLfloat height);
GL_API void GL_APIENTRY glDrawTexfvOES(const GLfloat *coords);
GL_API void GL_APIENTRY glEGLImageTargetTexture2DOES(GLenum target, GLeglImageOES image);
GL_API void GL_APIENTRY glEGLImageTargetRenderbufferStorageOES(GLenum target, GLeglImageOES image);
GL_API void GL_APIENTRY glGetFixedvOES(GLenum pname, GLfixed *params);
GL_API void GL_APIENTRY glColor4xOES(GLfixed red, GLfixed green, GLfixed blue, GLfixed alpha);
GL_API void GL_APIENTRY glNormal3xOES(GLfixed nx, GLfixed ny, GLfixed nz);
GL_API void GL_APIENTRY glMultiTexCoord4xOES(GLenum texture, GLfixed s, GLfixed t, GLfixed r, GLfixed q);
GL_API void GL_APIENTRY glDepthRangexOES(GLfixed near, GLfixed far);
GL_API void GL_APIENTRY glLoadMatrixxOES(const GLfixed *m);
GL_API void GL_APIENTRY glMultMatrixxOES(const GLfixed *m);
GL_API void GL_APIENTRY glTranslatexOES(GLfixed x, GLfixed y, GLfixed z);
GL_API void GL_APIENTRY glRotatexOES(GLfixed angle, GLfixed x, GLfixed y, GLfixed z);
GL_API void GL_APIENTRY glScalexOES(GLfixed x, GLfixed y, GLfixed z);
GL_API void GL_APIENTRY glFrustumxOES(GLfixed left, GLfixed right, GLfixed bottom, GLfixed top, GLfixed near, GLfixed far);
GL_API void GL_APIENTRY glOrthoxOES(GLfixed left, GLfixed right, GLfixed bottom, GLfixed top, GLfixed near, GLfixed far);
GL_API void GL_APIENTRY glClipPlanexOES(GLenum plane, const GLfixed *equation);
GL_API void GL_APIENTRY glGetClipPlanexOES(GLenum plane, GLfixed *equation);
GL_API void GL_APIENTRY glLightxOES(GLenum light, GLenum pname, GLfixed param);
GL_API void GL_APIENTRY glLightxvOES(GLenum light, GLenum pname, const GLfixed *params);
GL_API void GL_APIENTRY glGetLightxvOES(GLenum light, GLenum pname, GLfixed *params);
GL_API void GL_APIENTRY glMaterialxOES(GLenum face, GLenum pname, GLfixed param);
GL_API void GL_APIENTRY glMaterialxvOES(GLenum face, GLenum pname, const GLfixed *params);
GL_API void GL_APIENTRY glGetMaterialxvOES(GLenum face, GLenum pname, GLfixed *params);
GL_API void GL_APIENTRY glLightModelxOES(GLenum pname, GLfixed param);
GL_API void GL_APIENTRY glLightModelxvOES(GLenum pname, const GLfixed *params);
GL_API void GL_APIENTRY glPointSizexOES(GLfixed size);
GL_API void GL_APIENTRY glPointParameterxOES(GLenum pname, GLfixed param);
GL_API void GL_APIENTRY glPointParameterxvOES(GLenum pname, const GLfixed *params);
GL_API void GL_APIENTRY glLineWidthxOES(GLfixed width);
GL_API void GL_APIENTRY glPolygonOffsetxOES(GLfixed factor, GLfixed units);
GL_API void GL_APIENTRY glFogxOES(GLenum pname, GLfixed param);
GL_API void GL_APIENTRY glFogxvOES(GLenum pname, const GLfixed *params);
GL_API void GL_APIENTRY glTexParameterxOES(GLenum target, GLenum pname, GLfixed param);
GL_API void GL_APIENTRY glTexParameterxvOES(GLenum target, GLenum pname, const GLfixed *params);
GL_API void GL_APIENTRY glGetTexParameterxvOES(GLenum target, GLenum pname, GLfixed *params);
GL_API void GL_APIENTRY glTexEnvxOES(GLenum target, GLenum pname, GLfixed param);
GL_API void GL_APIENTRY glTexEnvxvOES(GLenum target, GLenum pname, const GLfixed *params);
GL_API void GL_APIENTRY glGetTexEnvxvOES(GLenum target, GLenum pname, GLfixed *params);
GL_API void GL_APIENTRY glSampleCoveragexOES(GLclampx value, GLboolean invert);
GL_API void GL_APIENTRY glAlphaFuncxOES(GLenum func, GLfixed reference);
GL_API void GL_APIENTRY glClearColorxOES(GLfixed red, GLfixed green, GLfixed blue, GLfixed alpha);
GL_API void GL_APIENTRY glClearDepthxOES(GLfixed depth);
GL_API void GL_APIENTRY glGenRenderbuffersOES(GLsizei n, GLuint *renderbuffers);
GL_API void GL_APIENTRY glDeleteRenderbuffersOES(GLsizei n, const GLuint *renderbuffers);
GL_API GLboolean GL_APIENTRY glIsRenderbufferOES(GLuint renderbuffer);
GL_API void GL_APIENTRY glBindRenderbufferOES(GLenum target, GLuint renderbuffer);
GL_API void GL_APIENTRY glRenderbufferStorageOES(GLenum target, GLenum internal_format, GLsizei width, GLsizei height);
GL_API void GL_APIENTRY glGetRenderbufferParameterivOES(GLenum target, GLenum pname, GLint *params);
GL_API void GL_APIENTRY glGenFramebuffersOES(GLsizei n, GLuint *framebuffers);
GL_API void GL_APIENTRY glDeleteFramebuffersOES(GLsizei n, const GLuint *framebuffers);
GL_API GLboolean GL_APIENTRY glIsFramebufferOES(GLuint framebuffer);
GL_API void GL_APIENTRY glBindFramebufferOES(GLenum target, GLuint framebuffer);
GL_API GLenum GL_APIENTRY glCheckFramebufferStatusOES(GLenum target);
GL_API void GL_APIENTRY glFramebufferRenderbufferOES(GLenum target, GLenum attachment, GLenum renderbuffer_target, GLuint renderbuffer);
GL_API void GL_APIENTRY glFramebufferTexture2DOES(GLenum target, GLenum attachment, GLenum textarget, GLuint texture, GLint level);
GL_API void GL_APIENTRY glGetFramebufferAttachmentParameterivOES(GLenum target, GLenum attachment, GLenum pname, GLint *params);
GL_API void GL_APIENTRY glGenerateMipmapOES(GLenum target);
GL_API GLvoid *GL_APIENTRY glMapBufferRangeEXT(GLenum target, GLintptr offset, GLsizeiptr length, GLbitfield access);
GL_API void GL_APIENTRY glFlushMappedBufferRangeEXT(GLenum target, GLintptr offset, GLsizeiptr length);
GL_API GLvoid *GL_APIENTRY glMapBufferOES(GLenum target, GLenum access);
GL_API GLboolean GL_APIENTRY glUnmapBufferOES(GLenum target);
GL_API void GL_APIENTRY glGetBufferPointervOES(GLenum target, GLenum pname, GLvoid **params);
GL_API void GL_APIENTRY glCurrentPaletteMatrixOES(GLuint index);
GL_API void GL_APIENTRY glLoadPaletteFromModelViewMatrixOES(void);
GL_API void GL_APIENTRY glMatrixIndexPointerOES(GLint size, GLenum kind, GLsizei stride, const GLvoid *pointer);
GL_API void GL_APIENTRY glWeightPointerOES(GLint size, GLenum kind, GLsizei stride, const GLvoid *pointer);
GL_API void GL_APIENTRY glMultiDrawArraysEXT(GLenum mode, const GLint *first, const GLsizei *count, GLsizei primcount);
GL_API void GL_APIENTRY glMultiDrawElementsEXT(GLenum mode, const GLsizei *count, GLenum kind, const GLvoid *const *indices, GLsizei primcount);
GL_API void GL_APIENTRY glResolveMultisampleFramebufferAPPLE(void);
GL_API void GL_APIENTRY glRenderbufferStorageMultisampleAPPLE(GLenum target, GLsizei samples, GLenum internal_format, GLsizei width, GLsizei height);
GL_API void GL_APIENTRY glRenderbufferStorageMultisampleEXT(GLenum target, GLsizei samples, GLenum internal_format, GLsizei width, GLsizei height);
GL_API void GL_APIENTRY glFramebufferTexture2DMultisampleEXT(GLenum target, GLenum attachment, GLenum textarget, GLuint texture, GLint level, GLsizei samples);
GL_API void GL_APIENTRY glRenderbufferStorageMultisampleIMG(GLenum target, GLsizei samples, GLenum internal_format, GLsizei width, GLsizei height);
GL_API void GL_APIENTRY glFramebufferTexture2DMultisampleIMG(GLenum target, GLenum attachment, GLenum textarget, GLuint texture, GLint level, GLsizei samples);
GL_API GLbitfield GL_APIENTRY glQueryMatrixxOES(GLfixed *mantissa, GLint *exponent);
GL_API void GL_APIENTRY glDepthRangefOES(GLclampf near, GLclampf far);
GL_API void GL_APIENTRY glFrustumfOES(GLfloat left, GLfloat right, GLfloat bottom, GLfloat top, GLfloat near, GLfloat far);
GL_API void GL_APIENTRY glOrthofOES(GLfloat left, GLfloat right, GLfloat bottom, GLfloat top, GLfloat near, GLfloat far);
GL_API void GL_APIENTRY glClipPlanefOES(GLenum plane, const GLfloat *equation);
GL_API void GL_APIENTRY glGetClipPlanefOES(GLenum plane, GLfloat *equation);
GL_API void GL_APIENTRY glClearDepthfOES(GLclampf depth);
GL_API void GL_APIENTRY glTexGenfOES(GLenum coord, GLenum pname, GLfloat param);
GL_API void GL_APIENTRY glTexGenfvOES(GLenum coord, GLenum pname, const GLfloat *params);
GL_API void GL_APIENTRY glTexGeniOES(GLenum coord, GLenum pname, GLint param);
GL_API void GL_APIENTRY glTexGenivOES(GLenum coord, GLenum pname, const GLint *params);
GL_API void GL_APIENTRY glTexGenxOES(GLenum coord, GLenum pname, GLfixed param);
GL_API void GL_APIENTRY glTexGenxvOES(GLenum coord, GLenum pname, const GLfixed *params);
GL_API void GL_APIENTRY glGetTexGenfvOES(GLenum coord, GLenum pname, GLfloat *params);
GL_API void GL_APIENTRY glGetTexGenivOES(GLenum coord, GLenum pname, GLint *params);
GL_API void GL_APIENTRY glGetTexGenxvOES(GLenum coord, GLenum pname, GLfixed *params);
GL_API void GL_APIENTRY glTexStorage2DEXT(GLenum target, GLsizei levels, GLenum internal_format, GLsizei width, GLsizei height);
GL_API void GL_APIENTRY glGenVertexArraysOES(GLsizei n, GLuint *arrays);
GL_API void GL_APIENTRY glDeleteVertexArraysOES(GLsizei n, const GLuint *arrays);
GL_API GLboolean GL_APIENTRY glIsVertexArrayOES(GLuint array);
GL_API void GL_APIENTRY glBindVertexArrayOES(GLuint array);
#endif

#ifdef __cplusplus
}
#endif

#endif
