//! Whether a framebuffer is complete, and so where pixels go and come from.

#![forbid(unsafe_code)]

use super::error::{Error, ErrorCode, Result};
use super::framebuffers::{Attachment, Framebuffer, FramebufferTarget};
use super::lenient::Leniency;
use super::objects::Handle;
use super::renderbuffers::{Bits, Renderbuffer};
use super::share_group::Shared;
use super::{Context, Drawable, MultisampleExtension, Samples};
use crate::gl::*;
use crate::image::{
    Attachments, BaseFormat, CanvasFormat, ColorAttachment, PixelFormat, RenderbufferFormat,
    RenderbufferId, Size, Target,
};

gl_enum! {
    enum Incomplete {
        Attachment = GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_OES,
        MissingAttachment = GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_OES,
        Dimensions = GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_OES,
        Multisample = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_EXT,
        MultisampleImg = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_IMG,
        Unsupported = GL_FRAMEBUFFER_UNSUPPORTED_OES,
    }
}

/// An attached image that has pixels and can be rendered to.
#[derive(Clone, Copy)]
struct AttachedImage {
    image: ColorAttachment,
    size: Size,
    samples: Samples,
    bits: Bits,
}

impl AttachedImage {
    fn renderbuffer(self) -> Option<RenderbufferId> {
        match self.image {
            ColorAttachment::Renderbuffer(id) => Some(id),
            ColorAttachment::Image(_) => None,
        }
    }
}

impl Shared {
    /// In the lenient mode a compressed image can be drawn to, since it is stored decoded.
    fn attached_image(&self, attachment: &Attachment, lenient: bool) -> Option<AttachedImage> {
        match attachment {
            Attachment::Renderbuffer(handle) => {
                let renderbuffer = &self.renderbuffers[handle];
                let image = renderbuffer.image()?;
                let Renderbuffer { size, samples, .. } = *renderbuffer;
                Some(AttachedImage { image, size, samples, bits: renderbuffer.bits() })
            }
            Attachment::Texture(handle, subresource, samples) => {
                let (image, info) = self.textures[handle].image(*subresource)?;
                (lenient || info.uncompressed_format().is_some()).then_some(())?;
                let alpha = match info.base() {
                    BaseFormat::Rgb => 0,
                    BaseFormat::Rgba => 8,
                    _ => return None,
                };
                let bits = Bits { color: 8, alpha, ..Bits::default() };
                let image = ColorAttachment::Image(image);
                let (size, samples) = (info.size, *samples);
                (size.area() > 0).then_some(AttachedImage { image, size, samples, bits })
            }
        }
    }

    fn complete(
        &self,
        handle: &Handle<Framebuffer>,
        lenient: bool,
    ) -> std::result::Result<Drawable, Incomplete> {
        let check = |attachment: &Option<Attachment>, needed: fn(Bits) -> u8| {
            let usable = |attachment| {
                self.attached_image(attachment, lenient).filter(|it| needed(it.bits) > 0)
            };
            attachment.as_ref().map(|it| usable(it).ok_or(Incomplete::Attachment)).transpose()
        };
        let framebuffer = &self.framebuffers[handle];
        let color = check(&framebuffer.color, |bits| bits.color)?;
        let depth = check(&framebuffer.depth, |bits| bits.depth)?;
        let stencil = check(&framebuffer.stencil, |bits| bits.stencil)?;

        let images = || [color, depth, stencil].into_iter().flatten();
        let first = images().next().ok_or(Incomplete::MissingAttachment)?;
        let (size, samples) = (first.size, first.samples.count);
        if images().any(|image| image.size != size) {
            return Err(Incomplete::Dimensions);
        }
        if images().any(|image| image.samples.count != samples) {
            let is_img = images().any(|image| image.samples.are_from(MultisampleExtension::Img));
            return Err(if is_img { Incomplete::MultisampleImg } else { Incomplete::Multisample });
        }
        let separate =
            depth.zip(stencil).is_some_and(|(depth, stencil)| depth.image != stencil.image);
        if separate && !self.renderer.caps().separate_depth_stencil {
            return Err(Incomplete::Unsupported);
        }
        let has_alpha = color.is_some_and(|color| color.bits.alpha > 0);
        let implicit = samples > 0 && color.is_some_and(|color| color.renderbuffer().is_none());
        let stored = if has_alpha { RenderbufferFormat::Rgba8 } else { RenderbufferFormat::Rgb8 };
        Ok(Drawable {
            target: Target::Offscreen(Attachments {
                size,
                samples,
                color: color.map(|color| color.image),
                implicit_buffer: implicit.then_some(stored),
                depth: depth.and_then(AttachedImage::renderbuffer),
                stencil: stencil.and_then(AttachedImage::renderbuffer),
            }),
            format: CanvasFormat {
                color: if has_alpha { PixelFormat::Rgba8 } else { PixelFormat::Rgbx8 },
                depth_bits: depth.map_or(0, |depth| depth.bits.depth),
                stencil_bits: stencil.map_or(0, |stencil| stencil.bits.stencil),
                samples,
            },
        })
    }
}

impl Context {
    pub fn framebuffer_status(&self, target: GLenum) -> Result<GLenum> {
        Ok(match self.framebuffer_target(target)? {
            Some(handle) => match self.member.lock().complete(handle, self.features().lenient) {
                Ok(_) => GL_FRAMEBUFFER_COMPLETE_OES,
                Err(reason) => reason.to_gl(),
            },
            None if self.drawables.is_some() => GL_FRAMEBUFFER_COMPLETE_OES,
            None => GL_FRAMEBUFFER_UNDEFINED_OES,
        })
    }

    #[cold]
    pub(super) fn incomplete_framebuffer(
        &self,
        target: FramebufferTarget,
        shared: &Shared,
    ) -> Error {
        let error = |reason| Error::new(ErrorCode::InvalidFramebufferOperation, reason);
        let Some(handle) = self.framebuffers.at(target) else {
            return error("there is no surface, and no framebuffer object is bound");
        };
        error(match shared.complete(handle, true) {
            Ok(_) => {
                return error("a compressed image is attached")
                    .with_leniency(Leniency::DecodedImage);
            }
            Err(Incomplete::Attachment) => {
                "an attachment is empty, or its format cannot be drawn to"
            }
            Err(Incomplete::MissingAttachment) => "the bound framebuffer has no attachment",
            Err(Incomplete::Dimensions) => "the attachments differ in size",
            Err(Incomplete::Multisample | Incomplete::MultisampleImg) => {
                "the attachments differ in their numbers of samples"
            }
            Err(Incomplete::Unsupported) => {
                "this backend needs depth and stencil in one renderbuffer"
            }
        })
    }

    /// Where draws go or reads come from; `None` if there is nowhere.
    pub(super) fn surface(&self, target: FramebufferTarget, shared: &Shared) -> Option<Drawable> {
        match (self.framebuffers.at(target), target) {
            (Some(handle), _) => shared.complete(handle, self.features().lenient).ok(),
            (None, FramebufferTarget::Read) => {
                self.drawables.as_ref().map(|(_, read)| read.clone())
            }
            (None, _) => self.drawables.as_ref().map(|(draw, _)| draw.clone()),
        }
    }

    pub(super) fn complete_surface(
        &self,
        target: FramebufferTarget,
        shared: &Shared,
    ) -> Result<Drawable> {
        self.surface(target, shared).ok_or_else(|| self.incomplete_framebuffer(target, shared))
    }

    /// What `glReadPixels` and the texture copies read.
    pub(super) fn color_source(&self, shared: &Shared) -> Result<Drawable> {
        let source = self.complete_surface(FramebufferTarget::Read, shared)?;
        let object = self.framebuffers.read.as_ref().map(|handle| &shared.framebuffers[handle]);
        match object.map(|framebuffer| &framebuffer.color) {
            Some(None) => Err(Error::operation("the bound framebuffer has no colour attachment")),
            Some(Some(Attachment::Renderbuffer(handle)))
                if shared.renderbuffers[handle].samples.are_from(MultisampleExtension::Apple) =>
            {
                Err(Error::operation("the bound framebuffer must be resolved to be read"))
            }
            _ => Ok(Drawable { target: source.target.for_reading(), ..source }),
        }
    }
}
