//! The framebuffers of `GL_OES_framebuffer_object`, and the choice of where pixels go.

#![forbid(unsafe_code)]

use super::error::{Error, ErrorCode, Result, parse, within};
use super::lenient::Leniency;
use super::objects::Handle;
use super::renderbuffers::{Bits, Renderbuffer, RenderbufferTarget};
use super::share_group::Shared;
use super::texture::{Subresource, Texture};
use super::{Context, Drawable, MultisampleExtension, Samples, Value, assign};
use crate::backend::DiscardedBuffers;
use crate::gl::*;
use crate::image::{
    Attachments, BaseFormat, CanvasFormat, ColorAttachment, PixelFormat, RenderbufferFormat,
    RenderbufferId, Size, Target, TextureKind,
};

gl_enum! {
    /// `Both` binds both, and otherwise means `Draw`.
    pub enum FramebufferTarget {
        Both = GL_FRAMEBUFFER_OES,
        Draw = GL_DRAW_FRAMEBUFFER_APPLE,
        Read = GL_READ_FRAMEBUFFER_APPLE,
    }

    enum AttachmentPoint {
        Color = GL_COLOR_ATTACHMENT0_OES,
        Depth = GL_DEPTH_ATTACHMENT_OES,
        Stencil = GL_STENCIL_ATTACHMENT_OES,
    }

    /// The buffers of a surface, as `glDiscardFramebufferEXT` names them.
    enum SurfaceBuffer {
        Color = GL_COLOR_EXT,
        Depth = GL_DEPTH_EXT,
        Stencil = GL_STENCIL_EXT,
    }

    enum AttachmentParameter {
        Type = GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE_OES,
        Name = GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME_OES,
        Level = GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL_OES,
        Face = GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE_OES,
        SamplesExt = GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT,
        SamplesImg = GL_TEXTURE_SAMPLES_IMG,
    }

    enum Incomplete {
        Attachment = GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT_OES,
        MissingAttachment = GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT_OES,
        Dimensions = GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS_OES,
        Multisample = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_EXT,
        MultisampleImg = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE_IMG,
        Unsupported = GL_FRAMEBUFFER_UNSUPPORTED_OES,
    }
}

#[derive(PartialEq)]
pub enum Attachment {
    Texture(Handle<Texture>, Subresource, Samples),
    Renderbuffer(Handle<Renderbuffer>),
}

#[derive(Default)]
pub struct Framebuffer {
    color: Option<Attachment>,
    depth: Option<Attachment>,
    stencil: Option<Attachment>,
}

impl Framebuffer {
    fn at(&mut self, point: AttachmentPoint) -> &mut Option<Attachment> {
        match point {
            AttachmentPoint::Color => &mut self.color,
            AttachmentPoint::Depth => &mut self.depth,
            AttachmentPoint::Stencil => &mut self.stencil,
        }
    }
}

/// `None` is the context's surface.
#[derive(Default)]
pub struct FramebufferBindings {
    pub draw: Option<Handle<Framebuffer>>,
    pub read: Option<Handle<Framebuffer>>,
}

impl FramebufferBindings {
    fn at(&self, target: FramebufferTarget) -> Option<&Handle<Framebuffer>> {
        if target == FramebufferTarget::Read { &self.read } else { &self.draw }.as_ref()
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

    /// Takes a deleted image out of the bound framebuffers. Other framebuffers keep it.
    pub fn detach(
        &mut self,
        bindings: &FramebufferBindings,
        is_deleted: impl Fn(&Attachment) -> bool,
    ) {
        for bound in bindings.draw.iter().chain(&bindings.read) {
            for &(point, _) in AttachmentPoint::NAMED {
                let detached = self.framebuffers[bound].at(point).take_if(|it| is_deleted(it));
                self.bump_revision_if(detached.is_some());
            }
        }
    }
}

impl Context {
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

    fn framebuffer_target(&self, target: GLenum) -> Result<Option<&Handle<Framebuffer>>> {
        Ok(self.framebuffers.at(self.features().parse("target", target)?))
    }

    fn attachment_point(
        &self,
        target: GLenum,
        point: GLenum,
    ) -> Result<(&Handle<Framebuffer>, AttachmentPoint)> {
        let (bound, point) = (self.framebuffer_target(target)?, parse("attachment", point)?);
        Ok((bound.ok_or_else(|| Error::operation("no framebuffer object is bound"))?, point))
    }

    pub fn gen_framebuffers(&mut self, names: &mut [GLuint]) -> Result {
        self.member.lock().framebuffers.generate(names)
    }

    pub fn is_framebuffer(&self, name: GLuint) -> bool {
        self.member.lock().framebuffers.find(name).is_some()
    }

    /// Whether no framebuffer object is bound for drawing.
    pub fn draws_to_surface(&self) -> bool {
        self.framebuffers.draw.is_none()
    }

    pub fn bind_framebuffer(&mut self, target: GLenum, name: GLuint) -> Result {
        let target: FramebufferTarget = self.features().parse("target", target)?;
        let handle = self.member.lock().framebuffers.find_or_make(name, Framebuffer::default)?;
        if target != FramebufferTarget::Draw {
            self.framebuffers.read = handle.clone();
        }
        if target != FramebufferTarget::Read {
            self.stale.target |= assign(&mut self.framebuffers.draw, handle);
        }
        Ok(())
    }

    pub fn delete_framebuffers(&mut self, names: &[GLuint]) {
        let mut shared = self.member.lock();
        for &name in names {
            let Some(deleted) = shared.framebuffers.delete(name) else { continue };
            self.framebuffers.read.take_if(|bound| *bound == deleted);
            self.stale.target |=
                self.framebuffers.draw.take_if(|bound| *bound == deleted).is_some();
        }
        shared.collect();
    }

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

    /// Attaches what `find` gives for a name; the name 0 detaches.
    fn attach(
        &self,
        target: GLenum,
        point: GLenum,
        name: GLuint,
        find: impl FnOnce(&Shared) -> Result<Attachment>,
    ) -> Result {
        let (framebuffer, point) = self.attachment_point(target, point)?;
        let mut shared = self.member.lock();
        let attachment = (name != 0).then(|| find(&shared)).transpose()?;
        let changed = assign(shared.framebuffers[framebuffer].at(point), attachment);
        shared.bump_revision_if(changed);
        shared.collect();
        Ok(())
    }

    pub fn attach_renderbuffer(
        &mut self,
        target: GLenum,
        point: GLenum,
        kind: GLenum,
        name: GLuint,
    ) -> Result {
        self.attach(target, point, name, |shared| {
            parse::<RenderbufferTarget>("renderbuffertarget", kind)?;
            let unknown = || Error::value("renderbuffer", name, "must be 0 or a renderbuffer");
            let handle =
                shared.renderbuffers.find(name).ok_or_else(|| unknown().into_operation())?;
            Ok(Attachment::Renderbuffer(handle.clone()))
        })
    }

    /// `samples` is for the multisampling forms of the call.
    pub fn attach_texture(
        &mut self,
        target: GLenum,
        point: GLenum,
        face: GLenum,
        name: GLuint,
        level: GLint,
        samples: Option<Samples>,
    ) -> Result {
        if samples.is_some() && point != GL_COLOR_ATTACHMENT0_OES {
            return Err(Error::enumerant("attachment", point, "must be GL_COLOR_ATTACHMENT0_OES"));
        }
        self.attach(target, point, name, |shared| {
            let subresource = self.subresource(face, level)?;
            if !self.features().render_to_mipmaps {
                within("level", level, 0.0..=0.0)?;
            }
            let fits = |handle: &&Handle<Texture>| shared.textures[handle].kind == subresource.kind;
            let unfit = || Error::value("texture", name, "must be 0 or a texture of that target");
            let handle = shared.textures.find(name).filter(fits);
            Ok(Attachment::Texture(
                handle.ok_or_else(|| unfit().into_operation())?.clone(),
                subresource,
                samples.unwrap_or_default(),
            ))
        })
    }

    pub fn get_attachment_parameter(
        &self,
        target: GLenum,
        point: GLenum,
        pname: GLenum,
    ) -> Result<Value> {
        use AttachmentParameter::*;
        let (framebuffer, point) = self.attachment_point(target, point)?;
        let mut shared = self.member.lock();
        let parameter = self.features().parse("pname", pname)?;
        Ok(match (&*shared.framebuffers[framebuffer].at(point), parameter) {
            (None, Type) => Value::constant(GL_NONE_OES),
            (Some(Attachment::Renderbuffer(_)), Type) => Value::constant(GL_RENDERBUFFER_OES),
            (Some(Attachment::Renderbuffer(handle)), Name) => Value::unsigned(handle.name()),
            (Some(Attachment::Texture(..)), Type) => Value::constant(GL_TEXTURE),
            (Some(Attachment::Texture(handle, ..)), Name) => Value::unsigned(handle.name()),
            (Some(Attachment::Texture(_, subresource, _)), Level) => {
                Value::number(subresource.level)
            }
            (Some(Attachment::Texture(_, subresource, _)), Face) => {
                Value::constant(match subresource.kind {
                    TextureKind::Flat => 0,
                    TextureKind::Cube => {
                        GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES + GLenum::from(subresource.face)
                    }
                })
            }
            (Some(Attachment::Texture(.., samples)), SamplesExt | SamplesImg) => {
                Value::number(samples.count)
            }
            _ => {
                return Err(Error::enumerant("pname", pname, "what is attached has no such state"));
            }
        })
    }

    /// A bad `target` is reported before a bad list.
    pub fn discard_framebuffer(
        &mut self,
        target: GLenum,
        attachments: Result<&[GLenum]>,
    ) -> Result {
        let is_object = self.framebuffer_target(target)?.is_some();
        let mut buffers = DiscardedBuffers::default();
        for &attachment in attachments? {
            match is_object {
                true => parse::<AttachmentPoint>("attachment", attachment).map(drop)?,
                false => parse::<SurfaceBuffer>("attachment", attachment).map(drop)?,
            }
            buffers.color |= matches!(attachment, GL_COLOR_ATTACHMENT0_OES | GL_COLOR_EXT);
            buffers.depth |= matches!(attachment, GL_DEPTH_ATTACHMENT_OES | GL_DEPTH_EXT);
            buffers.stencil |= matches!(attachment, GL_STENCIL_ATTACHMENT_OES | GL_STENCIL_EXT);
        }
        // An incomplete framebuffer is no error here. It keeps its pixels, which is always allowed.
        let (target, mut shared) = (parse("target", target)?, self.member.lock());
        let surface = self.surface(target, &shared);
        if let Some(surface) = surface.filter(|surface| !surface.target.has_implicit_buffer()) {
            shared.renderer.backend_without_flush().discard(&surface.target, buffers);
        }
        Ok(())
    }
}
