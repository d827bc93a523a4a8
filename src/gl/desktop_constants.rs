//! Constants of desktop OpenGL that the lenient mode understands. They are `pub(crate)` so that they
//! stay out of the headers.

use super::GLenum;

// Primitives
pub(crate) const GL_QUADS: GLenum = 0x0007;
pub(crate) const GL_QUAD_STRIP: GLenum = 0x0008;
pub(crate) const GL_POLYGON: GLenum = 0x0009;

// Types
pub(crate) const GL_INT: GLenum = 0x1404;
pub(crate) const GL_DOUBLE: GLenum = 0x140A;
pub(crate) const GL_HALF_FLOAT: GLenum = 0x140B;
pub(crate) const GL_UNSIGNED_BYTE_3_3_2: GLenum = 0x8032;
pub(crate) const GL_UNSIGNED_INT_8_8_8_8: GLenum = 0x8035;
pub(crate) const GL_UNSIGNED_INT_10_10_10_2: GLenum = 0x8036;
pub(crate) const GL_UNSIGNED_BYTE_2_3_3_REV: GLenum = 0x8362;
pub(crate) const GL_UNSIGNED_SHORT_5_6_5_REV: GLenum = 0x8364;
pub(crate) const GL_UNSIGNED_INT_8_8_8_8_REV: GLenum = 0x8367;
pub(crate) const GL_UNSIGNED_INT_2_10_10_10_REV: GLenum = 0x8368;

// Pixel formats
pub(crate) const GL_STENCIL_INDEX: GLenum = 0x1901;
pub(crate) const GL_DEPTH_COMPONENT: GLenum = 0x1902;
pub(crate) const GL_RED: GLenum = 0x1903;
pub(crate) const GL_GREEN: GLenum = 0x1904;
pub(crate) const GL_BLUE: GLenum = 0x1905;
pub(crate) const GL_BGR: GLenum = 0x80E0;
pub(crate) const GL_DEPTH_STENCIL: GLenum = 0x84F9;

// Internal formats. The sized ones come in runs, of which these are the ends.
pub(crate) const GL_R3_G3_B2: GLenum = 0x2A10;
pub(crate) const GL_ALPHA4: GLenum = 0x803B;
pub(crate) const GL_ALPHA16: GLenum = 0x803E;
pub(crate) const GL_LUMINANCE4: GLenum = 0x803F;
pub(crate) const GL_LUMINANCE16: GLenum = 0x8042;
pub(crate) const GL_LUMINANCE16_ALPHA16: GLenum = 0x8048;
pub(crate) const GL_RGB4: GLenum = 0x804F;
pub(crate) const GL_RGB16: GLenum = 0x8054;
pub(crate) const GL_RGBA2: GLenum = 0x8055;
pub(crate) const GL_RGBA16: GLenum = 0x805B;
pub(crate) const GL_DEPTH_COMPONENT32: GLenum = 0x81A7;
pub(crate) const GL_COMPRESSED_ALPHA: GLenum = 0x84E9;
pub(crate) const GL_COMPRESSED_LUMINANCE: GLenum = 0x84EA;
pub(crate) const GL_COMPRESSED_LUMINANCE_ALPHA: GLenum = 0x84EB;
pub(crate) const GL_COMPRESSED_RGB: GLenum = 0x84ED;
pub(crate) const GL_COMPRESSED_RGBA: GLenum = 0x84EE;

// Pixel storage
pub(crate) const GL_UNPACK_SWAP_BYTES: GLenum = 0x0CF0;
pub(crate) const GL_UNPACK_LSB_FIRST: GLenum = 0x0CF1;
pub(crate) const GL_UNPACK_ROW_LENGTH: GLenum = 0x0CF2;
pub(crate) const GL_UNPACK_SKIP_ROWS: GLenum = 0x0CF3;
pub(crate) const GL_UNPACK_SKIP_PIXELS: GLenum = 0x0CF4;
pub(crate) const GL_PACK_SWAP_BYTES: GLenum = 0x0D00;
pub(crate) const GL_PACK_LSB_FIRST: GLenum = 0x0D01;
pub(crate) const GL_PACK_ROW_LENGTH: GLenum = 0x0D02;
pub(crate) const GL_PACK_SKIP_ROWS: GLenum = 0x0D03;
pub(crate) const GL_PACK_SKIP_PIXELS: GLenum = 0x0D04;

// Texture parameters
pub(crate) const GL_CLAMP: GLenum = 0x2900;
pub(crate) const GL_TEXTURE_PRIORITY: GLenum = 0x8066;
pub(crate) const GL_TEXTURE_BASE_LEVEL: GLenum = 0x813C;

// Buffer objects
pub(crate) const GL_READ_ONLY: GLenum = 0x88B8;
pub(crate) const GL_READ_WRITE: GLenum = 0x88BA;
pub(crate) const GL_STREAM_DRAW: GLenum = 0x88E0;
pub(crate) const GL_STREAM_READ: GLenum = 0x88E1;
pub(crate) const GL_STREAM_COPY: GLenum = 0x88E2;
pub(crate) const GL_STATIC_READ: GLenum = 0x88E5;
pub(crate) const GL_STATIC_COPY: GLenum = 0x88E6;
pub(crate) const GL_DYNAMIC_READ: GLenum = 0x88E9;
pub(crate) const GL_DYNAMIC_COPY: GLenum = 0x88EA;

// Lighting
pub(crate) const GL_LIGHT_MODEL_LOCAL_VIEWER: GLenum = 0x0B51;
pub(crate) const GL_LIGHT_MODEL_COLOR_CONTROL: GLenum = 0x81F8;
pub(crate) const GL_SINGLE_COLOR: GLenum = 0x81F9;

// Capabilities and arrays
pub(crate) const GL_LINE_STIPPLE: GLenum = 0x0B24;
pub(crate) const GL_POLYGON_SMOOTH: GLenum = 0x0B41;
pub(crate) const GL_POLYGON_STIPPLE: GLenum = 0x0B42;
pub(crate) const GL_INDEX_LOGIC_OP: GLenum = 0x0BF1;
pub(crate) const GL_TEXTURE_GEN_S: GLenum = 0x0C60;
pub(crate) const GL_TEXTURE_GEN_Q: GLenum = 0x0C63;
pub(crate) const GL_AUTO_NORMAL: GLenum = 0x0D80;
pub(crate) const GL_TEXTURE_1D: GLenum = 0x0DE0;
pub(crate) const GL_POLYGON_OFFSET_POINT: GLenum = 0x2A01;
pub(crate) const GL_POLYGON_OFFSET_LINE: GLenum = 0x2A02;
pub(crate) const GL_TEXTURE_3D: GLenum = 0x806F;
pub(crate) const GL_INDEX_ARRAY: GLenum = 0x8077;
pub(crate) const GL_EDGE_FLAG_ARRAY: GLenum = 0x8079;
pub(crate) const GL_FOG_COORD_ARRAY: GLenum = 0x8457;
pub(crate) const GL_COLOR_SUM: GLenum = 0x8458;
pub(crate) const GL_SECONDARY_COLOR_ARRAY: GLenum = 0x845E;
pub(crate) const GL_TEXTURE_RECTANGLE: GLenum = 0x84F5;

// Hints, and a bit of glClear
pub(crate) const GL_ACCUM_BUFFER_BIT: GLenum = 0x0200;
pub(crate) const GL_POLYGON_SMOOTH_HINT: GLenum = 0x0C53;
pub(crate) const GL_TEXTURE_COMPRESSION_HINT: GLenum = 0x84EF;
