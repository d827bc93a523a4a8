//! `glReadPixels` (section 4.3.1).

#![forbid(unsafe_code)]

use super::Context;
use super::error::{Error, Result, rectangle};
use super::lenient::Leniency;
use super::pixels::{
    Converter, DesktopLayout, Format, PixelFormatAndType, PixelLayout, preferred_read_layout,
};
use super::share_group::Shared;
use crate::gl::GLint;
use crate::image::{PixelFormat, Rect};
use crate::memory::{ClientBytesMut, OutOfMemory};

impl Context {
    /// The converter for `glReadPixels` from a colour buffer of the given format.
    fn read_converter(&self, given: PixelFormatAndType, buffer: PixelFormat) -> Result<Converter> {
        let layout = given.parse();
        let fast = layout.ok().filter(|layout| layout.packer().is_some());
        let is_offered = |layout: &PixelLayout| {
            *layout == PixelLayout::RGBA
                || *layout == preferred_read_layout(buffer)
                || layout.format == Format::Bgra
        };
        let strict = layout.and_then(|_| {
            fast.filter(is_offered).map(Converter::Es).ok_or_else(|| {
                Error::operation(
                    "format and type must be GL_RGBA with GL_UNSIGNED_BYTE, a pair with \
                     GL_BGRA_EXT, or GL_IMPLEMENTATION_COLOR_READ_FORMAT_OES with its type",
                )
            })
        });
        self.features().or_lenient(strict, Leniency::PixelConversion, || {
            fast.map(Converter::Es).or(DesktopLayout::parse(given).map(Converter::Desktop))
        })
    }

    /// The memory for pixels that lie outside the framebuffer is left as it is.
    pub fn read_pixels(
        &mut self,
        area: [GLint; 4],
        given: PixelFormatAndType,
        pixels: Option<ClientBytesMut>,
    ) -> Result {
        let area = rectangle(area)?;
        let mut shared = self.member.lock();
        let source = self.color_source(&shared)?;
        let converter = self.read_converter(given, source.format.color)?;
        let inside = area.intersect(source.target.size().into());
        if inside.is_empty() {
            return Ok(());
        }
        let mut pixels = pixels.ok_or_else(|| Error::null("pixels"))?;

        let rows = self.pixel_store.pack.rows(area.width as usize, converter.pixel_bytes());
        let width = inside.width as usize;
        let start = |y: i32| [inside.x.abs_diff(area.x) as usize, y.abs_diff(area.y) as usize];
        let Shared { renderer, scratch, siblings, .. } = &mut *shared;
        siblings.prepare_read(renderer, &source.target);
        let backend = renderer.flush_queue();
        if converter.is_identity() && rows.stride == width * converter.pixel_bytes() {
            let bytes = pixels.get(rows.bytes(start(inside.y), inside.size().area()));
            backend.read_pixels(&source.target, inside, bytes.as_chunks_mut().0);
        } else {
            scratch.for_row_groups(inside, |group: Rect, texels| {
                backend.read_pixels(&source.target, group, texels);
                for (y, row) in (group.y..).zip(texels.chunks_exact(width)) {
                    converter.pack(row, pixels.get(rows.bytes(start(y), width)));
                }
            })?;
        }
        let lost_work = renderer.take_out_of_memory();
        self.member.update_report(renderer);
        if lost_work { Err(OutOfMemory.into()) } else { Ok(()) }
    }
}
