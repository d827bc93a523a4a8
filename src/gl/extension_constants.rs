//! The constants that extensions add, by extension.

use super::GLenum;

// GL_OES_read_format
pub const GL_IMPLEMENTATION_COLOR_READ_TYPE_OES: GLenum = 0x8B9A;
pub const GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES: GLenum = 0x8B9B;

// GL_OES_matrix_get
pub const GL_MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES: GLenum = 0x898D;
pub const GL_PROJECTION_MATRIX_FLOAT_AS_INT_BITS_OES: GLenum = 0x898E;
pub const GL_TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES: GLenum = 0x898F;

// GL_OES_point_sprite
pub const GL_POINT_SPRITE_OES: GLenum = 0x8861;
pub const GL_COORD_REPLACE_OES: GLenum = 0x8862;

// GL_OES_point_size_array
pub const GL_POINT_SIZE_ARRAY_TYPE_OES: GLenum = 0x898A;
pub const GL_POINT_SIZE_ARRAY_STRIDE_OES: GLenum = 0x898B;
pub const GL_POINT_SIZE_ARRAY_POINTER_OES: GLenum = 0x898C;
pub const GL_POINT_SIZE_ARRAY_OES: GLenum = 0x8B9C;
pub const GL_POINT_SIZE_ARRAY_BUFFER_BINDING_OES: GLenum = 0x8B9F;

// GL_OES_compressed_paletted_texture
pub const GL_PALETTE4_RGB8_OES: GLenum = 0x8B90;
pub const GL_PALETTE4_RGBA8_OES: GLenum = 0x8B91;
pub const GL_PALETTE4_R5_G6_B5_OES: GLenum = 0x8B92;
pub const GL_PALETTE4_RGBA4_OES: GLenum = 0x8B93;
pub const GL_PALETTE4_RGB5_A1_OES: GLenum = 0x8B94;
pub const GL_PALETTE8_RGB8_OES: GLenum = 0x8B95;
pub const GL_PALETTE8_RGBA8_OES: GLenum = 0x8B96;
pub const GL_PALETTE8_R5_G6_B5_OES: GLenum = 0x8B97;
pub const GL_PALETTE8_RGBA4_OES: GLenum = 0x8B98;
pub const GL_PALETTE8_RGB5_A1_OES: GLenum = 0x8B99;

// GL_OES_compressed_ETC1_RGB8_texture
pub const GL_ETC1_RGB8_OES: GLenum = 0x8D64;

// GL_OES_framebuffer_object
pub const GL_NONE_OES: GLenum = 0x0000;
pub const GL_INVALID_FRAMEBUFFER_OPERATION_OES: GLenum = 0x0506;
pub const GL_RGBA4_OES: GLenum = 0x8056;
pub const GL_RGB5_A1_OES: GLenum = 0x8057;
pub const GL_DEPTH_COMPONENT16_OES: GLenum = 0x81A5;
pub const GL_MAX_RENDERBUFFER_SIZE_OES: GLenum = 0x84E8;
pub const GL_FRAMEBUFFER_BINDING_OES: GLenum = 0x8CA6;
pub const GL_RENDERBUFFER_BINDING_OES: GLenum = 0x8CA7;
pub const GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE_OES: GLenum = 0x8CD0;
pub const GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME_OES: GLenum = 0x8CD1;
pub const GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL_OES: GLenum = 0x8CD2;
pub const GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE_OES: GLenum = 0x8CD3;
pub const GL_FRAMEBUFFER_COMPLETE_OES: GLenum = 0x8CD5;
pub const GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_OES: GLenum = 0x8CD6;
pub const GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_OES: GLenum = 0x8CD7;
pub const GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_OES: GLenum = 0x8CD9;
pub const GL_FRAMEBUFFER_UNSUPPORTED_OES: GLenum = 0x8CDD;
pub const GL_COLOR_ATTACHMENT0_OES: GLenum = 0x8CE0;
pub const GL_DEPTH_ATTACHMENT_OES: GLenum = 0x8D00;
pub const GL_STENCIL_ATTACHMENT_OES: GLenum = 0x8D20;
pub const GL_FRAMEBUFFER_OES: GLenum = 0x8D40;
pub const GL_RENDERBUFFER_OES: GLenum = 0x8D41;
pub const GL_RENDERBUFFER_WIDTH_OES: GLenum = 0x8D42;
pub const GL_RENDERBUFFER_HEIGHT_OES: GLenum = 0x8D43;
pub const GL_RENDERBUFFER_INTERNAL_FORMAT_OES: GLenum = 0x8D44;
pub const GL_RENDERBUFFER_RED_SIZE_OES: GLenum = 0x8D50;
pub const GL_RENDERBUFFER_GREEN_SIZE_OES: GLenum = 0x8D51;
pub const GL_RENDERBUFFER_BLUE_SIZE_OES: GLenum = 0x8D52;
pub const GL_RENDERBUFFER_ALPHA_SIZE_OES: GLenum = 0x8D53;
pub const GL_RENDERBUFFER_DEPTH_SIZE_OES: GLenum = 0x8D54;
pub const GL_RENDERBUFFER_STENCIL_SIZE_OES: GLenum = 0x8D55;
pub const GL_RGB565_OES: GLenum = 0x8D62;

// GL_OES_rgb8_rgba8
pub const GL_RGB8_OES: GLenum = 0x8051;
pub const GL_RGBA8_OES: GLenum = 0x8058;

// GL_OES_depth24
pub const GL_DEPTH_COMPONENT24_OES: GLenum = 0x81A6;

// GL_OES_stencil8
pub const GL_STENCIL_INDEX8_OES: GLenum = 0x8D48;

// GL_OES_packed_depth_stencil
pub const GL_DEPTH24_STENCIL8_OES: GLenum = 0x88F0;

// GL_OES_stencil_wrap
pub const GL_INCR_WRAP_OES: GLenum = 0x8507;
pub const GL_DECR_WRAP_OES: GLenum = 0x8508;

// GL_OES_blend_subtract
pub const GL_FUNC_ADD_OES: GLenum = 0x8006;
pub const GL_FUNC_SUBTRACT_OES: GLenum = 0x800A;
pub const GL_FUNC_REVERSE_SUBTRACT_OES: GLenum = 0x800B;

// GL_OES_blend_func_separate
pub const GL_BLEND_DST_RGB_OES: GLenum = 0x80C8;
pub const GL_BLEND_SRC_RGB_OES: GLenum = 0x80C9;
pub const GL_BLEND_DST_ALPHA_OES: GLenum = 0x80CA;
pub const GL_BLEND_SRC_ALPHA_OES: GLenum = 0x80CB;

// GL_OES_blend_equation_separate
pub const GL_BLEND_EQUATION_RGB_OES: GLenum = 0x8009;
pub const GL_BLEND_EQUATION_ALPHA_OES: GLenum = 0x883D;

// GL_OES_draw_texture
pub const GL_TEXTURE_CROP_RECT_OES: GLenum = 0x8B9D;

// GL_OES_texture_mirrored_repeat
pub const GL_MIRRORED_REPEAT_OES: GLenum = 0x8370;

// GL_OES_texture_cube_map
pub const GL_TEXTURE_GEN_MODE_OES: GLenum = 0x2500;
pub const GL_NORMAL_MAP_OES: GLenum = 0x8511;
pub const GL_REFLECTION_MAP_OES: GLenum = 0x8512;
pub const GL_TEXTURE_CUBE_MAP_OES: GLenum = 0x8513;
pub const GL_TEXTURE_BINDING_CUBE_MAP_OES: GLenum = 0x8514;
pub const GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES: GLenum = 0x8515;
pub const GL_TEXTURE_CUBE_MAP_NEGATIVE_X_OES: GLenum = 0x8516;
pub const GL_TEXTURE_CUBE_MAP_POSITIVE_Y_OES: GLenum = 0x8517;
pub const GL_TEXTURE_CUBE_MAP_NEGATIVE_Y_OES: GLenum = 0x8518;
pub const GL_TEXTURE_CUBE_MAP_POSITIVE_Z_OES: GLenum = 0x8519;
pub const GL_TEXTURE_CUBE_MAP_NEGATIVE_Z_OES: GLenum = 0x851A;
pub const GL_MAX_CUBE_MAP_TEXTURE_SIZE_OES: GLenum = 0x851C;
pub const GL_TEXTURE_GEN_STR_OES: GLenum = 0x8D60;

// GL_OES_element_index_uint
pub const GL_UNSIGNED_INT: GLenum = 0x1405;

// GL_OES_mapbuffer
pub const GL_WRITE_ONLY_OES: GLenum = 0x88B9;
pub const GL_BUFFER_ACCESS_OES: GLenum = 0x88BB;
pub const GL_BUFFER_MAPPED_OES: GLenum = 0x88BC;
pub const GL_BUFFER_MAP_POINTER_OES: GLenum = 0x88BD;

// GL_OES_vertex_array_object
pub const GL_VERTEX_ARRAY_BINDING_OES: GLenum = 0x85B5;

// GL_OES_matrix_palette
pub const GL_MAX_VERTEX_UNITS_OES: GLenum = 0x86A4;
pub const GL_WEIGHT_ARRAY_TYPE_OES: GLenum = 0x86A9;
pub const GL_WEIGHT_ARRAY_STRIDE_OES: GLenum = 0x86AA;
pub const GL_WEIGHT_ARRAY_SIZE_OES: GLenum = 0x86AB;
pub const GL_WEIGHT_ARRAY_POINTER_OES: GLenum = 0x86AC;
pub const GL_WEIGHT_ARRAY_OES: GLenum = 0x86AD;
pub const GL_MATRIX_PALETTE_OES: GLenum = 0x8840;
pub const GL_MAX_PALETTE_MATRICES_OES: GLenum = 0x8842;
pub const GL_CURRENT_PALETTE_MATRIX_OES: GLenum = 0x8843;
pub const GL_MATRIX_INDEX_ARRAY_OES: GLenum = 0x8844;
pub const GL_MATRIX_INDEX_ARRAY_SIZE_OES: GLenum = 0x8846;
pub const GL_MATRIX_INDEX_ARRAY_TYPE_OES: GLenum = 0x8847;
pub const GL_MATRIX_INDEX_ARRAY_STRIDE_OES: GLenum = 0x8848;
pub const GL_MATRIX_INDEX_ARRAY_POINTER_OES: GLenum = 0x8849;
pub const GL_WEIGHT_ARRAY_BUFFER_BINDING_OES: GLenum = 0x889E;
pub const GL_MATRIX_INDEX_ARRAY_BUFFER_BINDING_OES: GLenum = 0x8B9E;

// GL_OES_surfaceless_context
pub const GL_FRAMEBUFFER_UNDEFINED_OES: GLenum = 0x8219;

// GL_EXT_blend_minmax
pub const GL_MIN_EXT: GLenum = 0x8007;
pub const GL_MAX_EXT: GLenum = 0x8008;

// GL_EXT_texture_format_BGRA8888
pub const GL_BGRA_EXT: GLenum = 0x80E1;

// GL_EXT_read_format_bgra
pub const GL_UNSIGNED_SHORT_4_4_4_4_REV_EXT: GLenum = 0x8365;
pub const GL_UNSIGNED_SHORT_1_5_5_5_REV_EXT: GLenum = 0x8366;

// GL_EXT_texture_lod_bias
pub const GL_MAX_TEXTURE_LOD_BIAS_EXT: GLenum = 0x84FD;
pub const GL_TEXTURE_FILTER_CONTROL_EXT: GLenum = 0x8500;
pub const GL_TEXTURE_LOD_BIAS_EXT: GLenum = 0x8501;

// GL_EXT_discard_framebuffer
pub const GL_COLOR_EXT: GLenum = 0x1800;
pub const GL_DEPTH_EXT: GLenum = 0x1801;
pub const GL_STENCIL_EXT: GLenum = 0x1802;

// GL_IMG_texture_compression_pvrtc
pub const GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG: GLenum = 0x8C00;
pub const GL_COMPRESSED_RGB_PVRTC_2BPPV1_IMG: GLenum = 0x8C01;
pub const GL_COMPRESSED_RGBA_PVRTC_4BPPV1_IMG: GLenum = 0x8C02;
pub const GL_COMPRESSED_RGBA_PVRTC_2BPPV1_IMG: GLenum = 0x8C03;

// GL_KERF_clip_caps
pub const GL_CLIP_CAPS_KERF: GLenum = 0x4B4503;

// GL_KERF_clip_modes
pub const GL_CLIP_EXTERIOR_KERF: GLenum = 0x4B4500;
pub const GL_CLIP_ALL_OR_NONE_KERF: GLenum = 0x4B4501;
pub const GL_CLIP_GROUP_SIZE_KERF: GLenum = 0x4B4502;

// GL_APPLE_texture_max_level
pub const GL_TEXTURE_MAX_LEVEL_APPLE: GLenum = 0x813D;

// GL_OES_required_internalformat
pub const GL_ALPHA8_OES: GLenum = 0x803C;
pub const GL_LUMINANCE8_OES: GLenum = 0x8040;
pub const GL_LUMINANCE4_ALPHA4_OES: GLenum = 0x8043;
pub const GL_LUMINANCE8_ALPHA8_OES: GLenum = 0x8045;

// GL_EXT_texture_storage
pub const GL_TEXTURE_IMMUTABLE_FORMAT_EXT: GLenum = 0x912F;
pub const GL_BGRA8_EXT: GLenum = 0x93A1;

// GL_EXT_map_buffer_range
pub const GL_MAP_READ_BIT_EXT: GLenum = 0x0001;
pub const GL_MAP_WRITE_BIT_EXT: GLenum = 0x0002;
pub const GL_MAP_INVALIDATE_RANGE_BIT_EXT: GLenum = 0x0004;
pub const GL_MAP_INVALIDATE_BUFFER_BIT_EXT: GLenum = 0x0008;
pub const GL_MAP_FLUSH_EXPLICIT_BIT_EXT: GLenum = 0x0010;
pub const GL_MAP_UNSYNCHRONIZED_BIT_EXT: GLenum = 0x0020;

// GL_EXT_texture_compression_dxt1
pub const GL_COMPRESSED_RGB_S3TC_DXT1_EXT: GLenum = 0x83F0;
pub const GL_COMPRESSED_RGBA_S3TC_DXT1_EXT: GLenum = 0x83F1;

// GL_ANGLE_texture_compression_dxt3 and GL_ANGLE_texture_compression_dxt5
pub const GL_COMPRESSED_RGBA_S3TC_DXT3_ANGLE: GLenum = 0x83F2;
pub const GL_COMPRESSED_RGBA_S3TC_DXT5_ANGLE: GLenum = 0x83F3;

// GL_AMD_compressed_ATC_texture
pub const GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD: GLenum = 0x87EE;
pub const GL_ATC_RGB_AMD: GLenum = 0x8C92;
pub const GL_ATC_RGBA_EXPLICIT_ALPHA_AMD: GLenum = 0x8C93;

// GL_KHR_debug
pub const GL_DEBUG_OUTPUT_SYNCHRONOUS_KHR: GLenum = 0x8242;
pub const GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH_KHR: GLenum = 0x8243;
pub const GL_DEBUG_CALLBACK_FUNCTION_KHR: GLenum = 0x8244;
pub const GL_DEBUG_CALLBACK_USER_PARAM_KHR: GLenum = 0x8245;
pub const GL_DEBUG_SOURCE_API_KHR: GLenum = 0x8246;
pub const GL_DEBUG_SOURCE_WINDOW_SYSTEM_KHR: GLenum = 0x8247;
pub const GL_DEBUG_SOURCE_SHADER_COMPILER_KHR: GLenum = 0x8248;
pub const GL_DEBUG_SOURCE_THIRD_PARTY_KHR: GLenum = 0x8249;
pub const GL_DEBUG_SOURCE_APPLICATION_KHR: GLenum = 0x824A;
pub const GL_DEBUG_SOURCE_OTHER_KHR: GLenum = 0x824B;
pub const GL_DEBUG_TYPE_ERROR_KHR: GLenum = 0x824C;
pub const GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR_KHR: GLenum = 0x824D;
pub const GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR_KHR: GLenum = 0x824E;
pub const GL_DEBUG_TYPE_PORTABILITY_KHR: GLenum = 0x824F;
pub const GL_DEBUG_TYPE_PERFORMANCE_KHR: GLenum = 0x8250;
pub const GL_DEBUG_TYPE_OTHER_KHR: GLenum = 0x8251;
pub const GL_DEBUG_TYPE_MARKER_KHR: GLenum = 0x8268;
pub const GL_DEBUG_TYPE_PUSH_GROUP_KHR: GLenum = 0x8269;
pub const GL_DEBUG_TYPE_POP_GROUP_KHR: GLenum = 0x826A;
pub const GL_DEBUG_SEVERITY_NOTIFICATION_KHR: GLenum = 0x826B;
pub const GL_MAX_DEBUG_GROUP_STACK_DEPTH_KHR: GLenum = 0x826C;
pub const GL_DEBUG_GROUP_STACK_DEPTH_KHR: GLenum = 0x826D;
pub const GL_VERTEX_ARRAY_KHR: GLenum = 0x8074;
pub const GL_BUFFER_KHR: GLenum = 0x82E0;
pub const GL_MAX_LABEL_LENGTH_KHR: GLenum = 0x82E8;
pub const GL_MAX_DEBUG_MESSAGE_LENGTH_KHR: GLenum = 0x9143;
pub const GL_MAX_DEBUG_LOGGED_MESSAGES_KHR: GLenum = 0x9144;
pub const GL_DEBUG_LOGGED_MESSAGES_KHR: GLenum = 0x9145;
pub const GL_DEBUG_SEVERITY_HIGH_KHR: GLenum = 0x9146;
pub const GL_DEBUG_SEVERITY_MEDIUM_KHR: GLenum = 0x9147;
pub const GL_DEBUG_SEVERITY_LOW_KHR: GLenum = 0x9148;
pub const GL_DEBUG_OUTPUT_KHR: GLenum = 0x92E0;

// GL_OES_EGL_image
pub type GLeglImageOES = *mut std::ffi::c_void;

// GL_OES_depth32
pub const GL_DEPTH_COMPONENT32_OES: GLenum = 0x81A7;

// GL_EXT_texture_filter_anisotropic
pub const GL_TEXTURE_MAX_ANISOTROPY_EXT: GLenum = 0x84FE;
pub const GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT: GLenum = 0x84FF;

// GL_APPLE_framebuffer_multisample
pub const GL_READ_FRAMEBUFFER_APPLE: GLenum = 0x8CA8;
pub const GL_DRAW_FRAMEBUFFER_APPLE: GLenum = 0x8CA9;
pub const GL_READ_FRAMEBUFFER_BINDING_APPLE: GLenum = 0x8CAA;

// GL_EXT_multisampled_render_to_texture
pub const GL_RENDERBUFFER_SAMPLES_EXT: GLenum = 0x8CAB;
pub const GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_EXT: GLenum = 0x8D56;
pub const GL_MAX_SAMPLES_EXT: GLenum = 0x8D57;
pub const GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT: GLenum = 0x8D6C;

// GL_IMG_multisampled_render_to_texture
pub const GL_RENDERBUFFER_SAMPLES_IMG: GLenum = 0x9133;
pub const GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_IMG: GLenum = 0x9134;
pub const GL_MAX_SAMPLES_IMG: GLenum = 0x9135;
pub const GL_TEXTURE_SAMPLES_IMG: GLenum = 0x9136;
