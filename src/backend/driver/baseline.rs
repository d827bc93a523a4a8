//! Resets the state that Kerf never uses but a host may have changed.

#![forbid(unsafe_code)]

use super::capabilities::{Api, Dialect, Driver};
use crate::gl::*;

const UNPACK_SWAP_BYTES: GLenum = 0x0CF0;
const UNPACK_ROW_LENGTH: GLenum = 0x0CF2;
const UNPACK_SKIP_ROWS: GLenum = 0x0CF3;
const UNPACK_SKIP_PIXELS: GLenum = 0x0CF4;
const PACK_SWAP_BYTES: GLenum = 0x0D00;
const PACK_ROW_LENGTH: GLenum = 0x0D02;
const PACK_SKIP_ROWS: GLenum = 0x0D03;
const PACK_SKIP_PIXELS: GLenum = 0x0D04;
const PIXEL_PACK_BUFFER: GLenum = 0x88EB;
const PIXEL_UNPACK_BUFFER: GLenum = 0x88EC;
const RASTERIZER_DISCARD: GLenum = 0x8C89;
const PRIMITIVE_RESTART: GLenum = 0x8F9D;
const PRIMITIVE_RESTART_FIXED_INDEX: GLenum = 0x8D69;
const LINE_STIPPLE: GLenum = 0x0B24;
const POLYGON_SMOOTH: GLenum = 0x0B41;
const POLYGON_STIPPLE: GLenum = 0x0B42;
const FILL: GLenum = 0x1B02;
const VERTEX_PROGRAM_POINT_SIZE: GLenum = 0x8642;
const DEPTH_CLAMP: GLenum = 0x864F;
const TEXTURE_CUBE_MAP_SEAMLESS: GLenum = 0x884F;
const FRAMEBUFFER_SRGB: GLenum = 0x8DB9;

/// The attributes and texture units that the shaders use; ES 2.0 has at least this many.
const SLOTS: GLuint = 8;

/// `vertex_array` is the object to draw with.
pub fn restore(driver: &Driver, vertex_array: GLuint) {
    let (gl, version, desktop) = (&driver.gl, driver.version, driver.api == Api::Desktop);
    gl.pixel_store(GL_UNPACK_ALIGNMENT, 1);
    gl.pixel_store(GL_PACK_ALIGNMENT, 4);
    if driver.api == Api::Es1 {
        return;
    }

    let compatibility = desktop && driver.core_profile.is_none();
    let since = |embedded, on_desktop| version >= if desktop { on_desktop } else { embedded };
    let has_es3_pixel_store = since((3, 0), (2, 1));
    let zeroed: [(bool, &[GLenum]); 3] = [
        (desktop, &[UNPACK_SWAP_BYTES, PACK_SWAP_BYTES]),
        (
            has_es3_pixel_store || driver.lists("GL_EXT_unpack_subimage"),
            &[UNPACK_ROW_LENGTH, UNPACK_SKIP_ROWS, UNPACK_SKIP_PIXELS],
        ),
        (
            has_es3_pixel_store || driver.lists("GL_NV_pack_subimage"),
            &[PACK_ROW_LENGTH, PACK_SKIP_ROWS, PACK_SKIP_PIXELS],
        ),
    ];
    supported(&zeroed).for_each(|name| gl.pixel_store(name, 0));
    let disabled: [(bool, &[GLenum]); 7] = [
        (version.0 >= 3, &[RASTERIZER_DISCARD]),
        (since((3, 0), (4, 3)), &[PRIMITIVE_RESTART_FIXED_INDEX]),
        (desktop, &[GL_COLOR_LOGIC_OP, GL_LINE_SMOOTH, POLYGON_SMOOTH]),
        (compatibility, &[GL_ALPHA_TEST, GL_POINT_SMOOTH, LINE_STIPPLE, POLYGON_STIPPLE]),
        (desktop && version >= (3, 0), &[FRAMEBUFFER_SRGB]),
        (desktop && version >= (3, 1), &[PRIMITIVE_RESTART]),
        (desktop && version >= (3, 2), &[DEPTH_CLAMP, TEXTURE_CUBE_MAP_SEAMLESS]),
    ];
    supported(&disabled).for_each(|name| gl.disable(name));

    if has_es3_pixel_store || driver.lists("GL_NV_pixel_buffer_object") {
        gl.bind_buffer(PIXEL_PACK_BUFFER, 0);
        gl.bind_buffer(PIXEL_UNPACK_BUFFER, 0);
    }
    if let Some(arrays) = &driver.vertex_arrays {
        arrays.bind_vertex_array(vertex_array);
    }
    if let Some(samplers) = &driver.samplers {
        for slot in 0..SLOTS {
            samplers.bind_sampler(slot, 0);
            samplers.vertex_attrib_divisor(slot, 0);
        }
    }
    if let Dialect::Desktop(desktop) = &driver.dialect {
        desktop.polygon_mode(GL_FRONT_AND_BACK, FILL);
        (0..gl.integer(GL_MAX_CLIP_PLANES)).for_each(|plane| gl.disable(GL_CLIP_PLANE0 + plane));
        gl.enable(VERTEX_PROGRAM_POINT_SIZE);
    }
    if compatibility {
        gl.enable(GL_POINT_SPRITE_OES);
    }
}

fn supported(groups: &[(bool, &[GLenum])]) -> impl Iterator<Item = GLenum> {
    groups.iter().filter(|group| group.0).flat_map(|group| group.1).copied()
}
