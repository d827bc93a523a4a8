//! The textures and renderbuffers of a share group.

#![forbid(unsafe_code)]

use std::ops::{Index, IndexMut};

use super::texture::Texture;
use crate::image::{
    BufferLengths, CanvasFormat, ColorAttachment, PixelFormat, RenderbufferFormat, Size, Target,
};
use crate::memory::{OutOfMemory, Pages};

#[derive(Default)]
pub struct Objects {
    pub textures: Slots<Texture>,
    pub renderbuffers: Slots<Renderbuffer>,
}

impl Objects {
    pub fn format_of(&self, target: &Target) -> CanvasFormat {
        let attachments = match target {
            Target::Canvas(canvas) => return canvas.format(),
            Target::Offscreen(attachments) => attachments,
            Target::Driver { .. } => unreachable!("the software core has no driver"),
        };
        let opaque = match attachments.color {
            Some(ColorAttachment::Image(at)) => {
                self.textures[at.texture.0].lacks_alpha(at.face, at.level)
            }
            Some(ColorAttachment::Renderbuffer(id)) => {
                self.renderbuffers[id.0].format == RenderbufferFormat::Rgb8
            }
            None => false,
        };
        CanvasFormat {
            color: if opaque { PixelFormat::Rgbx8 } else { PixelFormat::Rgba8 },
            depth_bits: match attachments.depth.map(|id| self.renderbuffers[id.0].format) {
                None => 0,
                Some(RenderbufferFormat::Depth16) => 16,
                Some(RenderbufferFormat::Depth32) => 32,
                Some(_) => 24,
            },
            stencil_bits: if attachments.stencil.is_some() { 8 } else { 0 },
            samples: attachments.samples,
        }
    }
}

pub struct Renderbuffer {
    format: RenderbufferFormat,
    /// Colour or depth. Multisampled colours have their means here.
    pub words: Pages<u32>,
    pub sample_colors: Pages<u32>,
    pub stencil: Pages<u8>,
}

impl Renderbuffer {
    pub fn new(format: RenderbufferFormat, size: Size, samples: u8) -> Result<Self, OutOfMemory> {
        use RenderbufferFormat::*;
        let BufferLengths { values, sample_colors } = BufferLengths::of(size, samples)?;
        let (words, sample_colors, stencil) = match format {
            Rgb8 | Rgba8 => (size.area(), sample_colors, 0),
            Depth16 | Depth24 | Depth32 => (values, 0, 0),
            Depth24Stencil8 => (values, 0, values),
            Stencil8 => (0, 0, values),
        };
        Ok(Self {
            format,
            words: Pages::zeroed(words)?,
            sample_colors: Pages::zeroed(sample_colors)?,
            stencil: Pages::zeroed(stencil)?,
        })
    }
}

/// Objects under small numbers, which are reused.
pub struct Slots<T> {
    slots: Vec<Option<T>>,
    free: Vec<u32>,
}

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Self { slots: Vec::new(), free: Vec::new() }
    }
}

impl<T> Slots<T> {
    pub fn insert(&mut self, object: T) -> Result<u32, OutOfMemory> {
        if let Some(number) = self.free.pop() {
            self.slots[number as usize] = Some(object);
            return Ok(number);
        }
        self.slots.try_reserve(1).map_err(|_| OutOfMemory)?;
        // Space for every number, so that deleting never allocates.
        self.free.try_reserve(self.slots.len() + 1).map_err(|_| OutOfMemory)?;
        self.slots.push(Some(object));
        Ok(self.slots.len() as u32 - 1)
    }

    pub fn remove(&mut self, number: u32) {
        self.slots[number as usize] = None;
        self.free.push(number);
    }
}

impl<T> Index<u32> for Slots<T> {
    type Output = T;

    fn index(&self, number: u32) -> &T {
        self.slots[number as usize].as_ref().expect("the object has not been deleted")
    }
}

impl<T> IndexMut<u32> for Slots<T> {
    fn index_mut(&mut self, number: u32) -> &mut T {
        self.slots[number as usize].as_mut().expect("the object has not been deleted")
    }
}
