//! Asks the driver what buffers the bound framebuffer has.

#![forbid(unsafe_code)]

use super::capabilities::Driver;
use super::context::note_foreign_calls;
use super::functions::CoreProfile;
use crate::gl::*;
use crate::image::{CanvasFormat, PixelFormat};

const FRONT_LEFT: GLenum = 0x0400;
const BACK_LEFT: GLenum = 0x0402;
const DRAW_BUFFER: GLenum = 0x0C01;
/// Those for green, blue and alpha follow it.
const ATTACHMENT_RED_SIZE: GLenum = 0x8212;
const ATTACHMENT_DEPTH_SIZE: GLenum = 0x8216;
const ATTACHMENT_STENCIL_SIZE: GLenum = 0x8217;

/// A core profile has no `GL_RED_BITS` and the like.
fn attachment_bits(core: &CoreProfile, point: GLenum, size: GLenum) -> u32 {
    let get = |name| {
        let mut value = 0;
        core.attachment_integer(GL_FRAMEBUFFER_OES, point, name, &mut value);
        value.max(0) as u32
    };
    let absent =
        point == GL_NONE_OES || get(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE_OES) == GL_NONE_OES;
    if absent { 0 } else { get(size) }
}

impl Driver {
    /// Red, green, blue and alpha.
    pub(super) fn color_bits(&self) -> [u32; 4] {
        let Some(core) = &self.core_profile else {
            let names = [GL_RED_BITS, GL_GREEN_BITS, GL_BLUE_BITS, GL_ALPHA_BITS];
            return names.map(|name| self.gl.integer(name));
        };
        let point = match self.gl.integer(DRAW_BUFFER) {
            GL_BACK => BACK_LEFT,
            GL_FRONT | GL_FRONT_AND_BACK => FRONT_LEFT,
            point => point,
        };
        [0, 1, 2, 3].map(|channel| attachment_bits(core, point, ATTACHMENT_RED_SIZE + channel))
    }

    pub(super) fn samples(&self) -> u8 {
        let count = || self.gl.integer(GL_SAMPLES).min(u8::MAX.into()) as u8;
        if self.gl.integer(GL_SAMPLE_BUFFERS) == 0 { 0 } else { count() }
    }

    fn depth_and_stencil_bits(&self, framebuffer: GLuint) -> [u32; 2] {
        let Some(core) = &self.core_profile else {
            return [GL_DEPTH_BITS, GL_STENCIL_BITS].map(|name| self.gl.integer(name));
        };
        let [depth, stencil] = match framebuffer {
            0 => [GL_DEPTH_EXT, GL_STENCIL_EXT],
            _ => [GL_DEPTH_ATTACHMENT_OES, GL_STENCIL_ATTACHMENT_OES],
        };
        [
            attachment_bits(core, depth, ATTACHMENT_DEPTH_SIZE),
            attachment_bits(core, stencil, ATTACHMENT_STENCIL_SIZE),
        ]
    }

    /// Binds one of the host's framebuffers, and gives its format; `None` if it is not complete.
    pub fn format_of(&self, framebuffer: GLuint) -> Option<CanvasFormat> {
        let complete = self.framebuffers.as_ref().map_or(framebuffer == 0, |gl| {
            self.gl.accepts(|| gl.bind_framebuffer(GL_FRAMEBUFFER_OES, framebuffer))
                && gl.status(GL_FRAMEBUFFER_OES) == GL_FRAMEBUFFER_COMPLETE_OES
        });
        note_foreign_calls();
        complete.then_some(())?;
        let [depth_bits, stencil_bits] = self.depth_and_stencil_bits(framebuffer);
        Some(CanvasFormat {
            color: match self.color_bits() {
                [5, .., 0] => PixelFormat::Rgb565,
                [.., 0] => PixelFormat::Rgbx8,
                _ => PixelFormat::Rgba8,
            },
            depth_bits: match depth_bits {
                0 => 0,
                1..24 => 16,
                24..32 => 24,
                32.. => 32,
            },
            stencil_bits: if stencil_bits >= 8 { 8 } else { 0 },
            samples: self.samples(),
        })
    }
}
