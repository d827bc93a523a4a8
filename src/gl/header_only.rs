//! The rest of `gl.h` and `glext.h`: names that programs use and Kerf does not. Only cbindgen reads
//! this file, so a name that Kerf comes to need moves to one of the others.

pub type GLbyte = i8;
pub type GLushort = u16;

pub const GL_FALSE: GLenum = 0x0000;
pub const GL_TRUE: GLenum = 0x0001;
pub const GL_CLIP_PLANE1: GLenum = 0x3001;
pub const GL_CLIP_PLANE2: GLenum = 0x3002;
pub const GL_CLIP_PLANE3: GLenum = 0x3003;
pub const GL_CLIP_PLANE4: GLenum = 0x3004;
pub const GL_CLIP_PLANE5: GLenum = 0x3005;
pub const GL_LIGHT1: GLenum = 0x4001;
pub const GL_LIGHT2: GLenum = 0x4002;
pub const GL_LIGHT3: GLenum = 0x4003;
pub const GL_LIGHT4: GLenum = 0x4004;
pub const GL_LIGHT5: GLenum = 0x4005;
pub const GL_LIGHT6: GLenum = 0x4006;
pub const GL_LIGHT7: GLenum = 0x4007;
pub const GL_TEXTURE1: GLenum = 0x84C1;
pub const GL_TEXTURE2: GLenum = 0x84C2;
pub const GL_TEXTURE3: GLenum = 0x84C3;
pub const GL_TEXTURE4: GLenum = 0x84C4;
pub const GL_TEXTURE5: GLenum = 0x84C5;
pub const GL_TEXTURE6: GLenum = 0x84C6;
pub const GL_TEXTURE7: GLenum = 0x84C7;
pub const GL_TEXTURE8: GLenum = 0x84C8;
pub const GL_TEXTURE9: GLenum = 0x84C9;
pub const GL_TEXTURE10: GLenum = 0x84CA;
pub const GL_TEXTURE11: GLenum = 0x84CB;
pub const GL_TEXTURE12: GLenum = 0x84CC;
pub const GL_TEXTURE13: GLenum = 0x84CD;
pub const GL_TEXTURE14: GLenum = 0x84CE;
pub const GL_TEXTURE15: GLenum = 0x84CF;
pub const GL_TEXTURE16: GLenum = 0x84D0;
pub const GL_TEXTURE17: GLenum = 0x84D1;
pub const GL_TEXTURE18: GLenum = 0x84D2;
pub const GL_TEXTURE19: GLenum = 0x84D3;
pub const GL_TEXTURE20: GLenum = 0x84D4;
pub const GL_TEXTURE21: GLenum = 0x84D5;
pub const GL_TEXTURE22: GLenum = 0x84D6;
pub const GL_TEXTURE23: GLenum = 0x84D7;
pub const GL_TEXTURE24: GLenum = 0x84D8;
pub const GL_TEXTURE25: GLenum = 0x84D9;
pub const GL_TEXTURE26: GLenum = 0x84DA;
pub const GL_TEXTURE27: GLenum = 0x84DB;
pub const GL_TEXTURE28: GLenum = 0x84DC;
pub const GL_TEXTURE29: GLenum = 0x84DD;
pub const GL_TEXTURE30: GLenum = 0x84DE;
pub const GL_TEXTURE31: GLenum = 0x84DF;
pub const GL_SRC1_RGB: GLenum = 0x8581;
pub const GL_SRC1_ALPHA: GLenum = 0x8589;
pub const GL_OPERAND1_RGB: GLenum = 0x8591;
pub const GL_OPERAND1_ALPHA: GLenum = 0x8599;

pub const GL_FIXED_OES: GLenum = 0x140C;
pub const GL_FRAMEBUFFER_INCOMPLETE_FORMATS_OES: GLenum = 0x8CDA;
pub const GL_DEPTH_STENCIL_OES: GLenum = 0x84F9;
pub const GL_UNSIGNED_INT_24_8_OES: GLenum = 0x84FA;
pub const GL_BLEND_EQUATION_OES: GLenum = 0x8009;

// GL_EXT_texture_storage and GL_OES_required_internalformat, mostly for extensions that Kerf lacks
pub const GL_ALPHA8_EXT: GLenum = 0x803C;
pub const GL_LUMINANCE8_EXT: GLenum = 0x8040;
pub const GL_LUMINANCE8_ALPHA8_EXT: GLenum = 0x8045;
pub const GL_RGB10_EXT: GLenum = 0x8052;
pub const GL_RGB10_A2_EXT: GLenum = 0x8059;
pub const GL_DEPTH_COMPONENT32_OES: GLenum = 0x81A7;
pub const GL_R8_EXT: GLenum = 0x8229;
pub const GL_RG8_EXT: GLenum = 0x822B;
pub const GL_R16F_EXT: GLenum = 0x822D;
pub const GL_R32F_EXT: GLenum = 0x822E;
pub const GL_RG16F_EXT: GLenum = 0x822F;
pub const GL_RG32F_EXT: GLenum = 0x8230;
pub const GL_RGBA32F_EXT: GLenum = 0x8814;
pub const GL_RGB32F_EXT: GLenum = 0x8815;
pub const GL_ALPHA32F_EXT: GLenum = 0x8816;
pub const GL_LUMINANCE32F_EXT: GLenum = 0x8818;
pub const GL_LUMINANCE_ALPHA32F_EXT: GLenum = 0x8819;
pub const GL_RGBA16F_EXT: GLenum = 0x881A;
pub const GL_RGB16F_EXT: GLenum = 0x881B;
pub const GL_ALPHA16F_EXT: GLenum = 0x881C;
pub const GL_LUMINANCE16F_EXT: GLenum = 0x881E;
pub const GL_LUMINANCE_ALPHA16F_EXT: GLenum = 0x881F;

// GL_KHR_debug
pub const GL_CONTEXT_FLAG_DEBUG_BIT_KHR: GLenum = 0x0002;
pub const GL_STACK_OVERFLOW_KHR: GLenum = 0x0503;
pub const GL_STACK_UNDERFLOW_KHR: GLenum = 0x0504;
pub const GL_SHADER_KHR: GLenum = 0x82E1;
pub const GL_PROGRAM_KHR: GLenum = 0x82E2;
pub const GL_QUERY_KHR: GLenum = 0x82E3;
pub const GL_PROGRAM_PIPELINE_KHR: GLenum = 0x82E4;
pub const GL_SAMPLER_KHR: GLenum = 0x82E6;

// GL_APPLE_framebuffer_multisample
pub const GL_DRAW_FRAMEBUFFER_BINDING_APPLE: GLenum = 0x8CA6;
pub const GL_RENDERBUFFER_SAMPLES_APPLE: GLenum = 0x8CAB;
pub const GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_APPLE: GLenum = 0x8D56;
pub const GL_MAX_SAMPLES_APPLE: GLenum = 0x8D57;
