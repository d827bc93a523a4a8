//! A texture as the sampler wants it: RGBA8, with all its images in one allocation.
//!
//! Each image has one more column and one more row than its size, repeating the first. So the four
//! texels of a bilinear sample are always two adjacent pairs, under every wrap mode.

#![forbid(unsafe_code)]

use crate::image::{BaseFormat, OPAQUE, Pitched, Rect, Rgba8, Size, TextureKind, halve};
use crate::memory::{OutOfMemory, headroom, try_zeroed_vec};
use crate::simd::LANES;

/// Enough for sides of 2^15, and one table lookup across the lanes.
const LEVELS: usize = LANES;

pub struct Texture {
    pub texels: Vec<u32>,
    /// For each face and level, where the image starts in `texels`.
    pub starts: Vec<[u32; LEVELS]>,
    images: Vec<[(Size, BaseFormat); LEVELS]>,
    /// The number of the last scene that sampled the texture or rendered to it.
    pub last_scene: u64,
    opacity: Opacity,
    /// What [`Self::scan_edge_color`] has found, until a texel changes.
    edge_color: Option<Option<u32>>,
    /// What every texel is, though `texels` still has those of a deleted texture. Programs that
    /// make a texture in each frame mostly overwrite all of it.
    pending_blank: Option<u32>,
}

/// The most texels of a deleted texture that are kept for the next.
const MAX_SPARE_TEXELS: usize = 1 << 22;

/// What is known about the alpha of all texels.
#[derive(Clone, Copy)]
enum Opacity {
    Unknown,
    Opaque,
    /// For as long as this texel stays translucent, no other needs a look.
    Translucent {
        index: usize,
    },
    /// A render target changes too often to be scanned.
    Rendered,
}

fn pitch(size: Size) -> usize {
    size.width as usize + 1
}

fn padded_len(size: Size) -> usize {
    if size.area() == 0 { 0 } else { pitch(size) * (size.height as usize + 1) }
}

impl Texture {
    pub fn new(kind: TextureKind) -> Self {
        let faces = if kind == TextureKind::Cube { 6 } else { 1 };
        Self {
            texels: Vec::new(),
            starts: vec![[0; LEVELS]; faces],
            images: vec![[(Size::default(), BaseFormat::Rgba); LEVELS]; faces],
            last_scene: 0,
            opacity: Opacity::Unknown,
            edge_color: None,
            pending_blank: None,
        }
    }

    /// Its memory, for [`Self::define_in`], if that is not too much to keep.
    pub fn take_spare(&mut self) -> Vec<u32> {
        Some(std::mem::take(&mut self.texels))
            .filter(|it| it.capacity() <= MAX_SPARE_TEXELS)
            .unwrap_or_default()
    }

    /// Must come before `texels` is read.
    pub fn fill_blank(&mut self) {
        if let Some(blank) = self.pending_blank.take() {
            self.texels.fill(blank);
        }
    }

    /// Returns whether [`Self::fill_blank`] has been put off. If so, the caller must clear the image.
    pub fn take_pending_blank(&mut self) -> bool {
        self.pending_blank.take().is_some()
    }

    pub fn size(&self, face: u8, level: u8) -> Size {
        self.images[face as usize][level as usize].0
    }

    pub fn lacks_alpha(&self, face: u8, level: u8) -> bool {
        has_no_alpha(self.images[face as usize][level as usize].1)
    }

    /// Whether every texel is known to have an alpha of 1. It may have to look at them all.
    pub fn scan_is_opaque(&mut self) -> bool {
        if let Opacity::Translucent { index } = self.opacity
            && self.texels.get(index).is_none_or(|&texel| texel >= OPAQUE)
        {
            self.opacity = Opacity::Unknown;
        }
        if let Opacity::Unknown = self.opacity {
            let translucent = if self.has_alpha() { find_translucent(&self.texels) } else { None };
            self.opacity =
                translucent.map_or(Opacity::Opaque, |index| Opacity::Translucent { index });
        }
        matches!(self.opacity, Opacity::Opaque)
    }

    /// The one colour of the outermost texels of level 0, if they have one.
    pub fn scan_edge_color(&mut self) -> Option<u32> {
        let size = self.size(0, 0);
        let (image, width) = (&self.texels[self.starts[0][0] as usize..], size.width as usize);
        *self.edge_color.get_or_insert_with(|| {
            let mut rows =
                image.chunks(pitch(size)).take(size.height as usize).map(|row| &row[..width]);
            let (bottom, top) = (rows.clone().next()?, rows.clone().next_back()?);
            let color = *bottom.first()?;
            let ends_match = bottom.iter().chain(top).all(|&texel| texel == color);
            (ends_match && rows.all(|row| [row[0], row[width - 1]] == [color; 2])).then_some(color)
        })
    }

    fn has_alpha(&self) -> bool {
        self.images
            .as_flattened()
            .iter()
            .any(|&(size, format)| size.area() > 0 && !has_no_alpha(format))
    }

    /// Says that an image is about to be drawn into.
    pub fn note_rendering(&mut self) {
        if self.has_alpha() {
            self.opacity = Opacity::Rendered;
        }
    }

    /// An image's texels with their padding, and the length of a row.
    pub fn image_mut(&mut self, face: u8, level: u8) -> (&mut [u32], usize) {
        self.edge_color = None;
        self.fill_blank();
        let (start, size) = (self.starts[face as usize][level as usize], self.size(face, level));
        (&mut self.texels[start as usize..][..padded_len(size)], pitch(size))
    }

    /// [`Self::define`], in the memory of a deleted texture if this is the first image and just fits.
    pub fn define_in(
        &mut self,
        spare: Vec<u32>,
        (face, level): (u8, u8),
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        if !self.texels.is_empty() || spare.is_empty() || spare.len() != padded_len(size) {
            drop(spare);
            return self.define(face, level, size, format);
        }
        self.starts.fill([0; LEVELS]);
        self.images[face as usize][level as usize] = (size, format);
        (self.texels, self.opacity, self.edge_color) = (spare, Opacity::Unknown, None);
        self.pending_blank = Some(u32::from_le_bytes(format.expand([0; 4])));
        Ok(())
    }

    fn define(
        &mut self,
        face: u8,
        level: u8,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        self.fill_blank();
        let (old_size, old_format) = self.images[face as usize][level as usize];
        if size != old_size {
            self.move_to_end(
                face as usize,
                level as usize,
                padded_len(old_size),
                padded_len(size),
            )?;
        }
        (self.images[face as usize][level as usize], self.edge_color) = ((size, format), None);
        if (size, format) != (old_size, old_format) {
            let blank = u32::from_le_bytes(format.expand([0; 4]));
            // A new size has brought zeros, and pages that are not touched yet cost nothing.
            if size == old_size || blank != 0 {
                self.image_mut(face, level).0.fill(blank);
            }
            self.opacity = Opacity::Unknown;
        }
        Ok(())
    }

    fn move_to_end(
        &mut self,
        face: usize,
        level: usize,
        old_len: usize,
        len: usize,
    ) -> Result<(), OutOfMemory> {
        let kept = self.texels.len() - old_len;
        u32::try_from(kept + len).map_err(|_| OutOfMemory)?;
        if kept == 0 {
            self.texels = try_zeroed_vec(len)?;
            self.starts.fill([0; LEVELS]);
            return Ok(());
        }
        let more = len.saturating_sub(old_len);
        self.texels.try_reserve_exact(more).map_err(|_| OutOfMemory)?;
        headroom::check(more * size_of::<u32>()).inspect_err(|_| self.texels.shrink_to_fit())?;
        let old_start = self.starts[face][level];
        self.texels.drain(old_start as usize..old_start as usize + old_len);
        for start in self.starts.as_flattened_mut().iter_mut().filter(|start| **start > old_start) {
            *start -= old_len as u32;
        }
        self.starts[face][level] = if len == 0 { 0 } else { kept as u32 };
        self.texels.resize(kept + len, 0);
        Ok(())
    }

    pub fn write(&mut self, face: u8, level: u8, area: Rect, texels: &[Rgba8]) {
        if area.is_empty() {
            return;
        }
        if area == self.size(face, level).into() {
            self.pending_blank = None;
        }
        let (image, pitch) = self.image_mut(face, level);
        let rows = image.chunks_exact_mut(pitch).skip(area.y as usize);
        for (row, source) in rows.zip(texels.chunks_exact(area.width as usize)) {
            bytemuck::cast_slice_mut(&mut row[area.x as usize..][..source.len()])
                .copy_from_slice(source);
        }
        self.update_padding(face, level, area);
        let is_translucent = || texels.iter().fold(u8::MAX, |all, texel| all & texel[3]) != u8::MAX;
        if matches!(self.opacity, Opacity::Opaque)
            && !self.lacks_alpha(face, level)
            && is_translucent()
        {
            self.opacity = Opacity::Unknown;
        }
    }

    /// Brings the padding up to date after `area` has changed.
    pub fn update_padding(&mut self, face: u8, level: u8, area: Rect) {
        let (image, pitch) = self.image_mut(face, level);
        if area.x == 0 {
            let rows =
                image.chunks_exact_mut(pitch).skip(area.y as usize).take(area.height as usize);
            rows.for_each(|row| row[pitch - 1] = row[0]);
        }
        if area.y == 0 && !image.is_empty() {
            image.copy_within(..pitch, image.len() - pitch);
        }
    }

    pub fn generate_mipmaps(&mut self, face: u8, last_level: u8) -> Result<(), OutOfMemory> {
        self.fill_blank();
        let (base, format) = self.images[face as usize][0];
        let levels = 1..=last_level;
        for level in levels.clone() {
            self.define(face, level, base.at_level(level.into()), format)?;
        }
        for level in levels {
            let sizes = [level - 1, level].map(|level| self.size(face, level));
            let [from, to] = [0, 1].map(|step| {
                let start = self.starts[face as usize][level as usize - 1 + step] as usize;
                start..start + padded_len(sizes[step])
            });
            let [from, to] =
                self.texels.get_disjoint_mut([from, to]).expect("images do not overlap");
            halve(
                Pitched {
                    texels: bytemuck::cast_slice(from),
                    size: sizes[0],
                    pitch: pitch(sizes[0]),
                },
                Pitched {
                    texels: bytemuck::cast_slice_mut(to),
                    size: sizes[1],
                    pitch: pitch(sizes[1]),
                },
            );
            self.update_padding(face, level, sizes[1].into());
        }
        Ok(())
    }
}

fn has_no_alpha(format: BaseFormat) -> bool {
    matches!(format, BaseFormat::Rgb | BaseFormat::Luminance)
}

/// Looks at many texels at once, so that the loop vectorises.
fn find_translucent(texels: &[u32]) -> Option<usize> {
    const BLOCK: usize = 256;
    let block = texels
        .chunks(BLOCK)
        .position(|block| block.iter().fold(OPAQUE, |all, texel| all & texel) != OPAQUE)?;
    texels[block * BLOCK..]
        .iter()
        .position(|&texel| texel < OPAQUE)
        .map(|within| block * BLOCK + within)
}
