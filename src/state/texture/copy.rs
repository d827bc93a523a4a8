//! Texture images taken from a framebuffer or a surface (section 3.7.2, `eglBindTexImage`).

use super::arguments::{ImageDefinition, SubImage};
use super::object::{ImageInfo, InternalFormat, Subresource, Texture};
use crate::gl::GLint;
use crate::image::{BaseFormat, Image, Rect, TextureKind};
use crate::memory::try_zeroed_vec;
use crate::state::error::{Error, Result, rectangle};
use crate::state::lenient::Leniency;
use crate::state::objects::Handle;
use crate::state::pixels::Format;
use crate::state::share_group::Shared;
use crate::state::{Context, Drawable, ShareGroup};

/// Whether the texture format has an alpha that the colour buffer lacks.
fn adds_alpha(source: &Drawable, format: BaseFormat) -> bool {
    let [.., alpha_bits] = source.format.color.channel_bits();
    alpha_bits == 0 && !matches!(format, BaseFormat::Luminance | BaseFormat::Rgb)
}

/// A rectangle of a colour buffer on its way to a place in an image.
struct Transfer<'a> {
    source: &'a Drawable,
    area: Rect,
    to: [i32; 2],
    format: BaseFormat,
}

impl Shared {
    /// Copies into the image that `destination` gives. What lies outside the source is left out.
    fn copy(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        Transfer { source, area, to, format }: Transfer,
        destination: impl FnOnce(&mut Self) -> Result<Image>,
    ) -> Result {
        let (adds_alpha, source) = (adds_alpha(source, format), &source.target);
        let inside = area.intersect(source.size().into());
        if inside.is_empty() {
            destination(self)?;
            return self.update_mipmaps(handle, subresource);
        }
        let [x, y] = [to[0] + (inside.x - area.x), to[1] + (inside.y - area.y)];
        let own = self.textures[handle].image(subresource).map(|(image, _)| image);
        self.siblings.prepare_read(&mut self.renderer, source);
        // An image that is its own source is read whole before it changes. An EGLImage needs the
        // texels too, and a driver would refuse to add alpha.
        if own.is_some_and(|own| source.image() == Some(own) || self.siblings.contains(own))
            || adds_alpha
        {
            let mut texels = try_zeroed_vec(inside.size().area())?;
            self.renderer.flush_queue().read_pixels(source, inside, &mut texels);
            texels.iter_mut().for_each(|texel| *texel = format.expand(*texel));
            let image = destination(self)?;
            self.write_image(image, Rect { x, y, ..inside }, &texels);
        } else {
            let image = destination(self)?;
            self.renderer.flush_queue().copy_to_image(source, inside, image, [x, y], format)?;
        }
        self.update_mipmaps(handle, subresource)
    }

    fn copy_as_new_image(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        source: &Drawable,
        area: Rect,
        format: Format,
    ) -> Result {
        let info = ImageInfo { size: area.size(), format: InternalFormat::Plain(format) };
        let copy = Transfer { source, area, to: [0, 0], format: format.base() };
        self.copy(handle, subresource, copy, |shared| {
            shared.define_image(handle, subresource, info)
        })
    }
}

impl Context {
    /// A copy may drop channels but not add any (table 3.9).
    fn check_channels(&self, source: &Drawable, format: BaseFormat) -> Result {
        if adds_alpha(source, format) {
            let reason = "the texture format has alpha, but the colour buffer has none";
            self.features().tolerate(Leniency::OpaqueCopy, Error::operation(reason))?;
        }
        Ok(())
    }

    pub fn copy_tex_image(&mut self, definition: ImageDefinition, corner: [GLint; 2]) -> Result {
        let subresource = self.subresource(definition.target, definition.level)?;
        let size = self.size_inside_border(subresource, definition)?;
        let [x, y] = corner.map(|at| at.saturating_add(definition.border));
        let format = self.features().copy_format(definition.internal_format)?;
        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        let source = self.color_source(&shared)?;
        self.check_channels(&source, format.base())?;
        shared.copy_as_new_image(handle, subresource, &source, Rect { x, y, ..size.into() }, format)
    }

    pub fn copy_tex_sub_image(
        &mut self,
        SubImage { target, level, area }: SubImage,
        [x, y]: [GLint; 2],
    ) -> Result {
        let (subresource, area) = (self.subresource(target, level)?, rectangle(area)?);
        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        let source = self.color_source(&shared)?;
        let (image, info) = shared.sub_image(handle, subresource, area)?;
        let (area, to) = (Rect { x, y, ..area }, [area.x, area.y]);
        if info.uncompressed_format().is_none() {
            let error = Error::operation("a compressed image cannot be copied to");
            self.features().tolerate(Leniency::DecodedImage, error)?;
        }
        let format = info.base();
        self.check_channels(&source, format)?;
        if area.is_empty() {
            return Ok(());
        }
        shared.copy(handle, subresource, Transfer { source: &source, area, to, format }, |_| {
            Ok(image)
        })
    }

    /// Whether `glTexStorage2DEXT` has fixed the images of the bound 2D texture.
    pub fn bound_texture_is_immutable(&self) -> bool {
        self.member
            .lock()
            .require_mutable(self.texturing.active().bound(TextureKind::Flat))
            .is_err()
    }

    /// Replaces the images of the bound 2D texture by a copy of a surface.
    pub fn bind_tex_image(&mut self, source: &Drawable, format: BaseFormat) {
        if let Err(error) = self.copy_surface(source, format) {
            self.record_error("eglBindTexImage", &error);
        }
    }

    fn copy_surface(&self, source: &Drawable, format: BaseFormat) -> Result {
        let subresource = Subresource { kind: TextureKind::Flat, face: 0, level: 0 };
        let area = Rect::from(source.target.size());
        self.image_size(subresource, [area.width, area.height])?;
        let handle = self.texturing.active().bound(subresource.kind);
        let shared = &mut *self.member.lock();
        shared.textures[handle].free_images(&mut shared.renderer, &mut shared.siblings);
        shared.revision += 1;
        shared.copy_as_new_image(handle, subresource, source, area, format.into())?;
        shared.textures[handle].surface = Some(source.target.clone());
        Ok(())
    }
}

impl ShareGroup {
    /// Whether a texture still has the image that `bind_tex_image` took from this surface.
    pub fn has_tex_image(&self, source: &Drawable) -> bool {
        let textures = &mut self.lock_objects().textures;
        textures.objects_mut().any(|texture| texture.surface.as_ref() == Some(&source.target))
    }

    /// Empties the texture that `bind_tex_image` filled from this surface.
    ///
    /// The backend is left alone, since no context of the group need be current on this thread.
    pub fn release_tex_image(&self, source: &Drawable) {
        let Shared { textures, revision, .. } = &mut *self.lock_objects();
        for texture in textures.objects_mut() {
            if texture.surface.as_ref() == Some(&source.target) {
                texture.forget_images();
                *revision += 1;
            }
        }
    }
}
