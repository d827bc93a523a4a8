//! The memory of a target, from which threads take bands.

use std::ops::Range;

use parking_lot::MutexGuard;

use super::band::{Band, BandBuffer};
use super::objects::Objects;
use crate::image::{
    CanvasFormat, CanvasMemory, ColorAttachment, OPAQUE, PixelFormat, Rect, Rgba8, Rows, Size,
    Target, expand_565, swap_red_blue,
};

/// The buffers of a target, held for the time of drawing or reading.
pub struct Framebuffer<'a> {
    size: Size,
    format: CanvasFormat,
    color: Option<Rows>,
    depth: Option<Rows>,
    stencil: Option<Rows>,
    _lock: Option<MutexGuard<'a, CanvasMemory>>,
}

// SAFETY: the memory is reached only through `band`, whose callers keep to their own rows.
unsafe impl Sync for Framebuffer<'_> {}

/// The rows of `size` in `items`, if it has them.
fn rows_in<T>(items: &mut [T], pitch: usize, size: Size) -> Option<Rows> {
    let fits = pitch >= size.width as usize && items.len() >= pitch * size.height as usize;
    fits.then_some(Rows {
        bottom: items.as_mut_ptr().cast(),
        stride: (pitch * size_of::<T>()) as isize,
    })
}

impl<'a> Framebuffer<'a> {
    /// # Safety
    /// While the framebuffer lives, the pixels of the attached objects must not be freed or touched.
    pub unsafe fn open(target: &'a Target, objects: &mut Objects) -> Self {
        let (size, format) = (target.size(), objects.format_of(target));
        let mut buffers =
            Self { size, format, color: None, depth: None, stencil: None, _lock: None };
        let (Objects { textures, renderbuffers }, width) = (objects, size.width as usize);
        match target {
            Target::Canvas(canvas) => {
                let memory = buffers._lock.insert(canvas.lock());
                buffers.color = Some(memory.color);
                buffers.depth = rows_in(&mut memory.depth, width, size);
                buffers.stencil = rows_in(&mut memory.stencil, width, size);
            }
            Target::Offscreen(attached) => {
                buffers.color = attached.color.and_then(|color| match color {
                    ColorAttachment::Image(at) => {
                        let (texels, pitch) = textures[at.texture.0].image_mut(at.face, at.level);
                        rows_in(texels, pitch, size)
                    }
                    ColorAttachment::Renderbuffer(id) => {
                        rows_in(&mut renderbuffers[id.0].words, width, size)
                    }
                });
                buffers.depth = attached
                    .depth
                    .and_then(|id| rows_in(&mut renderbuffers[id.0].words, width, size));
                buffers.stencil = attached
                    .stencil
                    .and_then(|id| rows_in(&mut renderbuffers[id.0].stencil, width, size));
            }
            Target::Driver { .. } => {}
        }
        buffers
    }

    pub fn size(&self) -> Size {
        self.size
    }

    /// # Safety
    /// Bands that live at the same time must not share a row.
    pub unsafe fn band(&self, rows: Range<i32>) -> Band<'_> {
        let width = self.size.width as i32;
        let area = Rect { x: 0, y: rows.start, width, height: rows.len() as i32 }
            .intersect(self.size.into());
        let is_565 = self.format.color == PixelFormat::Rgb565;
        // SAFETY: each buffer has `size`, which holds the area, and the caller owns these rows.
        unsafe {
            Band {
                area,
                format: self.format,
                color: BandBuffer::new(self.color.filter(|_| !is_565), area),
                color_565: BandBuffer::new(self.color.filter(|_| is_565), area),
                depth: BandBuffer::new(self.depth, area),
                stencil: BandBuffer::new(self.stencil, area),
            }
        }
    }

    pub fn read(&mut self, area: Rect, pixels: &mut [Rgba8]) {
        if area.is_empty() || self.color.is_none() {
            return;
        }
        // SAFETY: the framebuffer is borrowed exclusively, so there is no other band.
        let mut band = unsafe { self.band(area.y..area.top()) };
        let columns = area.x as usize..area.right() as usize;
        let missing_alpha = if band.format.color.channel_bits()[3] == 0 { OPAQUE } else { 0 };
        for (y, out) in
            (area.y as usize..area.top() as usize).zip(pixels.chunks_exact_mut(columns.len()))
        {
            match band.format.color {
                PixelFormat::Rgb565 => {
                    convert(&band.color_565.row(y)[columns.clone()], out, |pixel| {
                        expand_565!(u32::from(pixel))
                    })
                }
                PixelFormat::Bgra8 | PixelFormat::Bgrx8 => {
                    convert(&band.color.row(y)[columns.clone()], out, |pixel| {
                        swap_red_blue!(pixel) | missing_alpha
                    });
                }
                _ => {
                    convert(&band.color.row(y)[columns.clone()], out, |pixel| pixel | missing_alpha)
                }
            }
        }
    }
}

fn convert<T: Copy>(row: &[T], out: &mut [Rgba8], to_rgba: impl Fn(T) -> u32) {
    out.iter_mut().zip(row).for_each(|(out, &pixel)| *out = to_rgba(pixel).to_le_bytes());
}
