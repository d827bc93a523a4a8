//! The framebuffers of `GL_OES_framebuffer_object`: their bindings and their attachments.

#![forbid(unsafe_code)]

use super::error::{Error, Result, parse, within};
use super::objects::Handle;
use super::renderbuffers::{Renderbuffer, RenderbufferTarget};
use super::share_group::Shared;
use super::texture::{Subresource, Texture};
use super::{Context, Samples, Value, assign};
use crate::backend::DiscardedBuffers;
use crate::gl::*;
use crate::image::TextureKind;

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
}

#[derive(PartialEq)]
pub enum Attachment {
    Texture(Handle<Texture>, Subresource, Samples),
    Renderbuffer(Handle<Renderbuffer>),
}

#[derive(Default)]
pub struct Framebuffer {
    pub color: Option<Attachment>,
    pub depth: Option<Attachment>,
    pub stencil: Option<Attachment>,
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
    pub fn at(&self, target: FramebufferTarget) -> Option<&Handle<Framebuffer>> {
        if target == FramebufferTarget::Read { &self.read } else { &self.draw }.as_ref()
    }
}

impl Shared {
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
    pub(super) fn framebuffer_target(
        &self,
        target: GLenum,
    ) -> Result<Option<&Handle<Framebuffer>>> {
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
