//! The implicit multisample buffer of `GL_EXT_multisampled_render_to_texture`.
//!
//! Backends have samples only in renderbuffers. So one stands in for the texture's image: it is
//! loaded from the image before the first draw, and resolved into it when the target changes or the
//! texture is needed. The extension lets samples be lost then, so a share group needs only one.

use std::borrow::Cow;

use crate::backend::Backend;
use crate::image::*;
use crate::memory::OutOfMemory;

#[derive(Default)]
pub struct ImplicitBuffer {
    /// Kept for the next frame.
    storage: Option<(RenderbufferId, Shape)>,
    /// The image that it stands in for, whose own texels are out of date.
    image: Option<Image>,
    /// Work has been dropped, which the program is yet to learn.
    pub out_of_memory: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct Shape {
    format: RenderbufferFormat,
    size: Size,
    samples: u8,
}

impl Shape {
    fn base_format(self) -> BaseFormat {
        if self.format == RenderbufferFormat::Rgb8 { BaseFormat::Rgb } else { BaseFormat::Rgba }
    }

    fn target(self, storage: RenderbufferId) -> Target {
        let color = ColorAttachment::Renderbuffer(storage);
        Target::Offscreen(Attachments::color_only(color, self.size, self.samples))
    }
}

impl ImplicitBuffer {
    pub fn stands_in_for(&self, texture: TextureId) -> bool {
        self.image.is_some_and(|image| image.texture == texture)
    }

    /// The target as the backend is to see it, or `None` if there is no memory for that. If every
    /// pixel is about to be `overwritten`, the texels are not loaded.
    #[inline]
    pub fn prepare<'a>(
        &mut self,
        backend: &mut dyn Backend,
        target: &'a Target,
        overwritten: bool,
    ) -> Option<Cow<'a, Target>> {
        let Target::Offscreen(
            attachments @ Attachments {
                color: Some(ColorAttachment::Image(image)),
                implicit_buffer: Some(format),
                size,
                samples,
                ..
            },
        ) = *target
        else {
            self.resolve(backend);
            return Some(Cow::Borrowed(target));
        };
        let storage = self.load(backend, image, Shape { format, size, samples }, overwritten);
        self.out_of_memory |= storage.is_err();
        let color = Some(ColorAttachment::Renderbuffer(storage.ok()?));
        let attachments = Attachments { color, implicit_buffer: None, ..attachments };
        Some(Cow::Owned(Target::Offscreen(attachments)))
    }

    fn load(
        &mut self,
        backend: &mut dyn Backend,
        image: Image,
        shape: Shape,
        overwritten: bool,
    ) -> Result<RenderbufferId, OutOfMemory> {
        let fitting = self.storage.filter(|&(_, kept)| kept == shape).map(|(id, _)| id);
        if let Some(storage) = fitting.filter(|_| self.image == Some(image)) {
            return Ok(storage);
        }
        self.resolve(backend);
        let storage = fitting.map_or_else(|| self.reallocate(backend, shape), Ok)?;
        if !overwritten {
            let (texels, area) = (Target::of_image(image, shape.size), shape.size.into());
            backend.blit(&texels, &shape.target(storage), area, shape.base_format())?;
        }
        self.image = Some(image);
        Ok(storage)
    }

    fn reallocate(
        &mut self,
        backend: &mut dyn Backend,
        shape: Shape,
    ) -> Result<RenderbufferId, OutOfMemory> {
        if let Some((old, _)) = self.storage.take() {
            backend.delete_renderbuffer(old);
        }
        let storage = backend.create_renderbuffer(shape.format, shape.size, shape.samples)?;
        self.storage = Some((storage, shape));
        Ok(storage)
    }

    /// Brings the image up to date, and no longer stands in for it.
    #[inline]
    pub fn resolve(&mut self, backend: &mut dyn Backend) {
        if let (Some(image), Some((storage, shape))) = (self.image.take(), self.storage) {
            let (source, area) = (shape.target(storage), shape.size.into());
            let copied = backend.copy_to_image(&source, area, image, [0, 0], shape.base_format());
            self.out_of_memory |= copied.is_err();
        }
    }
}
