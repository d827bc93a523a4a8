//! Mipmaps for a backend that cannot make them itself.

#![forbid(unsafe_code)]

use crate::backend::Backend;
use crate::image::{BaseFormat, Image, Pitched, Rect, Rgba8, Size, Target, halve};
use crate::memory::{OutOfMemory, try_zeroed_vec};

/// The level 0 that mipmaps are made from.
pub struct BaseLevel {
    pub size: Size,
    pub format: BaseFormat,
    /// Its texels, if they cannot be read back from the backend.
    pub copy: Option<Vec<Rgba8>>,
}

impl BaseLevel {
    pub fn new(size: Size, format: BaseFormat, keeps_copy: bool) -> Result<Self, OutOfMemory> {
        Ok(Self {
            size,
            format,
            copy: keeps_copy.then(|| try_zeroed_vec(size.area())).transpose()?,
        })
    }

    pub fn try_clone(&self) -> Result<Self, OutOfMemory> {
        let mut clone = Self::new(self.size, self.format, self.copy.is_some())?;
        clone.write(self.size.into(), self.copy.as_deref().unwrap_or_default());
        Ok(clone)
    }

    /// Keeps the copy up to date.
    pub fn write(&mut self, area: Rect, texels: &[Rgba8]) {
        if let Some(copy) = &mut self.copy {
            write_rows(copy, self.size, area, texels);
        }
    }

    /// Defines and fills the levels below `base`, which this describes, with a box filter.
    pub fn generate_mipmaps(
        self,
        backend: &mut dyn Backend,
        base: Image,
        last_level: u8,
    ) -> Result<(), OutOfMemory> {
        let Self { size, format, copy } = self;
        let read_back = || {
            let mut texels = try_zeroed_vec(size.area())?;
            backend.read_pixels(&Target::of_image(base, size), size.into(), &mut texels);
            Ok(texels)
        };
        let mut texels = copy.map_or_else(read_back, Ok)?;
        for level in 1..=u32::from(last_level) {
            texels = next_level(&texels, size.at_level(level - 1))?;
            let (image, size) = (Image { level: level as u8, ..base }, size.at_level(level));
            backend.define_image(image, size, format)?;
            backend.write_image(image, size.into(), &texels);
        }
        Ok(())
    }
}

/// Puts `texels` in `area`, which is not empty, of an image of `size`.
pub fn write_rows<T: Copy>(image: &mut [T], size: Size, area: Rect, texels: &[T]) {
    debug_assert!(!area.is_empty() && area.intersect(size.into()) == area);
    let rows = image.chunks_mut(size.width as usize).skip(area.y as usize);
    for (to, from) in rows.zip(texels.chunks(area.width as usize)) {
        to[area.x as usize..][..from.len()].copy_from_slice(from);
    }
}

fn next_level(texels: &[Rgba8], size: Size) -> Result<Vec<Rgba8>, OutOfMemory> {
    let half = size.at_level(1);
    let mut halved = try_zeroed_vec(half.area())?;
    halve(
        Pitched { texels, size, pitch: size.width as usize },
        Pitched { texels: &mut halved, size: half, pitch: half.width as usize },
    );
    Ok(halved)
}
