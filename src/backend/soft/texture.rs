//! A texture as the sampler wants it: RGBA8, with all its images in one allocation.
//!
//! Each image has one more column and one more row than its size, repeating the first. So the four
//! texels of a bilinear sample are always two adjacent pairs, under every wrap mode.

#![forbid(unsafe_code)]

use crate::image::{BaseFormat, Rect, Rgba8, Size, TextureKind};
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
}

fn padded_len(size: Size) -> usize {
    if size.area() == 0 { 0 } else { (size.width as usize + 1) * (size.height as usize + 1) }
}

impl Texture {
    pub fn new(kind: TextureKind) -> Self {
        let faces = if kind == TextureKind::Cube { 6 } else { 1 };
        Self {
            texels: Vec::new(),
            starts: vec![[0; LEVELS]; faces],
            images: vec![[(Size::default(), BaseFormat::Rgba); LEVELS]; faces],
            last_scene: 0,
        }
    }

    pub fn size(&self, face: u8, level: u8) -> Size {
        self.images[face as usize][level as usize].0
    }

    pub fn is_opaque(&self, face: u8, level: u8) -> bool {
        matches!(
            self.images[face as usize][level as usize].1,
            BaseFormat::Rgb | BaseFormat::Luminance
        )
    }

    /// An image's texels with their padding, and the length of a row.
    pub fn image_mut(&mut self, face: u8, level: u8) -> (&mut [u32], usize) {
        let (start, size) = (self.starts[face as usize][level as usize], self.size(face, level));
        (&mut self.texels[start as usize..][..padded_len(size)], size.width as usize + 1)
    }

    pub fn define(
        &mut self,
        face: u8,
        level: u8,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        let (old_size, old_format) = self.images[face as usize][level as usize];
        if size != old_size {
            self.move_to_end(
                face as usize,
                level as usize,
                padded_len(old_size),
                padded_len(size),
            )?;
        }
        self.images[face as usize][level as usize] = (size, format);
        if (size, format) != (old_size, old_format) {
            self.image_mut(face, level).0.fill(u32::from_le_bytes(format.expand([0; 4])));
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
        let (image, pitch) = self.image_mut(face, level);
        let rows = image.chunks_exact_mut(pitch).skip(area.y as usize);
        for (row, source) in rows.zip(texels.chunks_exact(area.width as usize)) {
            bytemuck::cast_slice_mut(&mut row[area.x as usize..][..source.len()])
                .copy_from_slice(source);
        }
        self.mend_padding(face, level, area);
    }

    /// Brings the padding up to date after `area` has changed.
    pub fn mend_padding(&mut self, face: u8, level: u8, area: Rect) {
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

    pub fn generate_mipmaps(&mut self, face: u8) -> Result<(), OutOfMemory> {
        let (base, format) = self.images[face as usize][0];
        let levels = 1..if base.area() == 0 { 0 } else { base.level_count() as u8 };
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
            halve(from, sizes[0], to, sizes[1]);
            self.mend_padding(face, level, sizes[1].into());
        }
        Ok(())
    }
}

/// A 2x2 box filter. Where a side is 1, the padding supplies the same texel again.
fn halve(from: &[u32], from_size: Size, to: &mut [u32], to_size: Size) {
    let (from_pitch, to_pitch) = (from_size.width as usize + 1, to_size.width as usize + 1);
    let rows = to.chunks_exact_mut(to_pitch).take(to_size.height as usize);
    for (row, pair) in rows.zip(from.chunks_exact(2 * from_pitch)) {
        let (lower, upper) = pair.split_at(from_pitch);
        let squares = lower.as_chunks::<2>().0.iter().zip(upper.as_chunks::<2>().0);
        for (texel, (&[a, b], &[c, d])) in row.iter_mut().zip(squares) {
            const EVEN: u32 = 0x00ff_00ff;
            let mean = |shift: u32| {
                let sum: u32 = [a, b, c, d].iter().map(|texel| texel >> shift & EVEN).sum();
                ((sum + 0x0002_0002) >> 2 & EVEN) << shift
            };
            *texel = mean(0) | mean(8);
        }
    }
}
