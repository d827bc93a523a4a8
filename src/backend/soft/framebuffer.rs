//! The memory of a target, from which threads take bands.

use std::ops::Range;

use bytemuck::Pod;
use parking_lot::MutexGuard;

use super::band::{Band, BandBuffer};
use super::objects::Objects;
use super::samples::{ColorTile, DepthTile, MultisampleTiles, StencilTile};
use super::tile::{SpanMasks, TILE_SIDE};
use crate::image::{
    CanvasFormat, CanvasMemory, ColorAttachment, PixelFormat, Rect, Rgba8, Rows, Size, Target,
    expand_565, swap_red_blue,
};

/// The buffers of a target, held for the time of drawing or reading.
pub struct Framebuffer<'a> {
    size: Size,
    format: CanvasFormat,
    color: Option<Rows>,
    depth: Option<Rows>,
    stencil: Option<Rows>,
    samples: Option<AllMultisampleTiles>,
    _lock: Option<MutexGuard<'a, CanvasMemory>>,
}

// SAFETY: the memory is reached only through `band`, whose callers keep to their own rows.
unsafe impl Sync for Framebuffer<'_> {}

/// [`MultisampleTiles`] for the whole target.
struct AllMultisampleTiles {
    split: *mut [SpanMasks],
    colors: *mut [ColorTile],
    depths: *mut [DepthTile],
    stencils: *mut [StencilTile],
}

impl AllMultisampleTiles {
    /// `colors` has the colours of every tile, and then the masks of its split pixels.
    fn new(colors: *mut [u32], depths: *mut [u32], stencils: *mut [u8]) -> Self {
        let tile_count =
            colors.len() * size_of::<u32>() / (size_of::<ColorTile>() + size_of::<SpanMasks>());
        let colors = std::ptr::slice_from_raw_parts_mut(colors.cast::<ColorTile>(), tile_count);
        let split = std::ptr::slice_from_raw_parts_mut(
            colors.cast::<ColorTile>().wrapping_add(tile_count).cast(),
            tile_count,
        );
        Self { split, colors, depths: as_tiles(depths), stencils: as_tiles(stencils) }
    }
}

fn as_tiles<T: Pod, Tile: Pod>(values: *mut [T]) -> *mut [Tile] {
    const { assert!(align_of::<T>() == align_of::<Tile>()) };
    std::ptr::slice_from_raw_parts_mut(
        values.cast(),
        values.len() * size_of::<T>() / size_of::<Tile>(),
    )
}

/// Some of a buffer's tiles; none if the buffer is absent.
///
/// # Safety
/// The buffer must be alive, and nothing else may touch these tiles while the result lives.
unsafe fn part_of<'a, Tile>(all: *mut [Tile], tiles: &Range<usize>) -> &'a mut [Tile] {
    if tiles.end > all.len() {
        return &mut [];
    }
    // SAFETY: the range is within the buffer, and the caller owns it.
    unsafe { std::slice::from_raw_parts_mut(all.cast::<Tile>().add(tiles.start), tiles.len()) }
}

/// The rows of `size` in `items`, if it has them.
fn rows_in<T>(items: *mut [T], pitch: usize, size: Size) -> Option<Rows> {
    let fits = pitch >= size.width as usize && items.len() >= pitch * size.height as usize;
    fits.then_some(Rows { bottom: items.cast(), stride: (pitch * size_of::<T>()) as isize })
}

impl<'a> Framebuffer<'a> {
    /// # Safety
    /// While the framebuffer lives, the pixels of the attached objects must not be freed or touched.
    pub unsafe fn open(target: &'a Target, objects: &mut Objects) -> Self {
        let (size, format) = (target.size(), objects.format_of(target));
        let (Objects { textures, renderbuffers }, width) = (objects, size.width as usize);
        let (mut color, mut lock, mut samples_are_outdated) = (None, None, false);
        let (mut sample_colors, mut depths, mut stencils): (*mut [u32], *mut [u32], *mut [u8]) =
            (&mut [], &mut [], &mut []);
        match target {
            Target::Canvas(canvas) => {
                let memory = &mut **lock.insert(canvas.lock());
                (color, samples_are_outdated) =
                    (Some(memory.color), std::mem::take(&mut memory.sample_colors_outdated));
                (sample_colors, depths, stencils) =
                    (&mut *memory.sample_colors, &mut *memory.depth, &mut *memory.stencil);
            }
            Target::Offscreen(attached) => {
                match attached.color {
                    Some(ColorAttachment::Image(at)) => {
                        let (texels, pitch) = textures[at.texture.0].image_mut(at.face, at.level);
                        color = rows_in(texels, pitch, size);
                    }
                    Some(ColorAttachment::Renderbuffer(id)) => {
                        color = rows_in(&mut *renderbuffers[id.0].words, width, size);
                        sample_colors = &mut *renderbuffers[id.0].sample_colors;
                    }
                    None => {}
                }
                if let Some(id) = attached.depth {
                    depths = &mut *renderbuffers[id.0].words;
                }
                if let Some(id) = attached.stencil {
                    stencils = &mut *renderbuffers[id.0].stencil;
                }
            }
            Target::Driver { .. } => {}
        }
        let samples =
            (format.samples > 0).then(|| AllMultisampleTiles::new(sample_colors, depths, stencils));
        if let Some(samples) = samples.as_ref().filter(|_| samples_are_outdated) {
            // SAFETY: the canvas is locked, and there is no band yet.
            unsafe { &mut *samples.split }.fill(SpanMasks::default());
        }
        let depth = rows_in(depths, width, size).filter(|_| samples.is_none());
        let stencil = rows_in(stencils, width, size).filter(|_| samples.is_none());
        Self { size, format, color, depth, stencil, samples, _lock: lock }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    /// # Safety
    /// Bands that live at the same time must not share a row of tiles.
    pub unsafe fn band(&self, rows: Range<i32>) -> Band<'_> {
        let width = self.size.width as i32;
        let area = Rect { x: 0, y: rows.start, width, height: rows.len() as i32 }
            .intersect(self.size.into());
        let is_565 = self.format.color == PixelFormat::Rgb565;
        let columns = (self.size.width as usize).div_ceil(TILE_SIDE);
        let tiles = &(area.y as usize / TILE_SIDE * columns
            ..(area.top() as usize).div_ceil(TILE_SIDE) * columns);
        // SAFETY: each buffer has `size`, which holds the area, and the caller owns these rows.
        unsafe {
            Band {
                area,
                format: self.format,
                color: BandBuffer::new(self.color.filter(|_| !is_565), area),
                color_565: BandBuffer::new(self.color.filter(|_| is_565), area),
                depth: BandBuffer::new(self.depth, area),
                stencil: BandBuffer::new(self.stencil, area),
                samples: self.samples.as_ref().map(|all| MultisampleTiles {
                    split: part_of(all.split, tiles),
                    colors: part_of(all.colors, tiles),
                    depths: part_of(all.depths, tiles),
                    stencils: part_of(all.stencils, tiles),
                }),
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
        let missing_alpha = band.format.color.missing_alpha();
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
