//! Making an EGLImage from a texture image or a renderbuffer.

use std::sync::Arc;

use super::{ColorImage, Contents, EglImage};
use crate::gl::GLuint;
use crate::image::{Attachments, BaseFormat, ColorAttachment, Image, Target, TextureKind};
use crate::memory::OutOfMemory;
use crate::state::ShareGroup;
use crate::state::features::{Features, Npot};
use crate::state::objects::Handle;
use crate::state::renderbuffers::{Renderbuffer, Storage};
use crate::state::share_group::Shared;
use crate::state::texture::{Subresource, is_power_of_two};

#[derive(Clone, Copy)]
pub enum ImageSource {
    Texture { name: GLuint, kind: TextureKind, face: u8, level: i32 },
    Renderbuffer(GLuint),
}

/// Named as the errors of EGL, each with its reason.
pub enum SourceError {
    BadParameter(&'static str),
    BadMatch(&'static str),
    BadAccess(&'static str),
    OutOfMemory,
}

impl From<OutOfMemory> for SourceError {
    fn from(_: OutOfMemory) -> Self {
        Self::OutOfMemory
    }
}

use SourceError::{BadAccess, BadMatch, BadParameter};

type Result<T> = std::result::Result<T, SourceError>;

const IS_A_SIBLING: SourceError = BadAccess("buffer is an EGLImage sibling already");

impl ShareGroup {
    /// With a driver, one of the driver's contexts that has the group's objects must be current.
    pub fn create_image(self: &Arc<Self>, source: ImageSource, preserve: bool) -> Result<EglImage> {
        let shared = &mut *self.lock_objects();
        shared.siblings.drop_unshared(&mut shared.renderer);
        shared.siblings.reserve()?;
        let contents = match source {
            ImageSource::Texture { name, kind, face, level } => {
                let level = u8::try_from(level).unwrap_or(u8::MAX);
                let at = Subresource { kind, face, level };
                Contents::Color(shared.share_texture(self.features(), name, at, preserve)?)
            }
            ImageSource::Renderbuffer(name) => {
                let handle = shared.renderbuffers.find(name).cloned();
                let handle = handle.ok_or(BadParameter("buffer is not a renderbuffer"))?;
                if shared.renderbuffers[&handle].samples.count > 0 {
                    return Err(BadParameter("the renderbuffer is multisampled"));
                }
                match shared.renderbuffers[&handle].color_format() {
                    Some(format) => {
                        Contents::Color(shared.share_color(self.features(), &handle, format)?)
                    }
                    None => Contents::DepthStencil {
                        group: Arc::downgrade(self),
                        owner: shared.share_depth_stencil(&handle)?,
                    },
                }
            }
        };
        // The driver's context may be a temporary one.
        shared.renderer.flush_queue().finish();
        Ok(EglImage(contents))
    }
}

impl Shared {
    fn share_texture(
        &mut self,
        features: &Features,
        name: GLuint,
        at: Subresource,
        preserve: bool,
    ) -> Result<Arc<ColorImage>> {
        let texture = self.textures.find(name).map(|handle| &self.textures[handle]);
        let texture = (texture.filter(|texture| texture.kind == at.kind))
            .ok_or(BadParameter("buffer is not a texture of that target"))?;
        let is_complete_enough =
            texture.is_complete() || (at.level == 0 && texture.has_only_base());
        if !is_complete_enough {
            return Err(BadParameter("the texture must be complete, or have only level 0"));
        }
        let (image, info) = (texture.image(at).filter(|_| texture.has_consistent_level(at.level)))
            .ok_or(BadMatch("the texture has no such level"))?;
        if texture.is_undecoded(at) {
            return Err(BadMatch("the driver holds that image compressed"));
        }
        if texture.is_bound_to_surface() {
            return Err(BadAccess("a pbuffer is bound to the texture"));
        }
        if self.siblings.contains(image) {
            return Err(IS_A_SIBLING);
        }
        let is_readable = features.can_read(image.level, info.base());
        if preserve && !is_readable {
            return Err(BadAccess("this backend cannot read that image back to preserve it"));
        }
        let source = is_readable.then(|| (&mut self.renderer, Target::of_image(image, info.size)));
        let shared = ColorImage::new(info.size, info.base(), source)?;
        self.siblings.add(image, shared.clone());
        Ok(shared)
    }

    /// Moves the renderbuffer into a texture, since only that can be written to.
    fn share_color(
        &mut self,
        features: &Features,
        handle: &Handle<Renderbuffer>,
        format: BaseFormat,
    ) -> Result<Arc<ColorImage>> {
        let (size, color) = (self.renderbuffers[handle].size, self.renderbuffers[handle].image());
        if matches!(color, Some(ColorAttachment::Image(image)) if self.siblings.contains(image)) {
            return Err(IS_A_SIBLING);
        }
        if features.npot == Npot::Nothing && !is_power_of_two(size) {
            return Err(BadMatch("on this backend the sides must be powers of two"));
        }
        let source =
            Target::Offscreen(Attachments::color_only(color.expect("it has colours"), size, 0));
        let shared = ColorImage::new(size, format, Some((&mut self.renderer, source)))?;
        self.attach_color_image(handle, &shared)?;
        Ok(shared)
    }

    /// Makes a renderbuffer a sibling. Failure changes nothing.
    pub(super) fn attach_color_image(
        &mut self,
        handle: &Handle<Renderbuffer>,
        shared: &Arc<ColorImage>,
    ) -> std::result::Result<(), OutOfMemory> {
        self.siblings.reserve()?;
        let backend = self.renderer.backend_without_flush();
        let texture = backend.create_texture(TextureKind::Flat)?;
        let image = Image { texture, face: 0, level: 0 };
        let defined = backend.define_image(image, shared.size, shared.format);
        defined.inspect_err(|_| backend.delete_texture(texture))?;
        let new = self.renderbuffers[handle].in_texture(image, shared.size, shared.format);
        self.replace_renderbuffer(handle, new);
        self.siblings.add(image, shared.clone());
        Ok(())
    }

    /// Moves the storage to a renderbuffer without a name, which lasts as long as any sibling.
    fn share_depth_stencil(
        &mut self,
        handle: &Handle<Renderbuffer>,
    ) -> Result<Handle<Renderbuffer>> {
        match &self.renderbuffers[handle].storage {
            None => Err(BadParameter("the renderbuffer has no storage")),
            Some(Storage::Borrowed(_, owner)) if owner.is_unique() => Ok(owner.clone()),
            Some(Storage::Borrowed(..) | Storage::Texture(_)) => Err(IS_A_SIBLING),
            Some(Storage::Own(_)) => {
                let owner =
                    self.renderbuffers.make_unnamed(Renderbuffer::empty()).or(Err(OutOfMemory))?;
                let borrower = self.renderbuffers[handle].borrowed_from(&owner);
                self.renderbuffers[&owner] =
                    std::mem::replace(&mut self.renderbuffers[handle], borrower);
                Ok(owner)
            }
        }
    }
}
