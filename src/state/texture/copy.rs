//! Texture images taken from a framebuffer or a surface (section 3.7.2, `eglBindTexImage`).

use super::arguments::{ImageDefinition, SubImage};
use super::object::{ImageInfo, InternalFormat, Subresource, Texture};
use crate::gl::GLint;
use crate::image::{Attachments, BaseFormat, ColorAttachment, Image, Rect, Target, TextureKind};
use crate::memory::try_zeroed_vec;
use crate::state::error::{Error, Result, parse, rectangle, within};
use crate::state::objects::Handle;
use crate::state::share_group::Shared;
use crate::state::{Context, Drawable, ShareGroup};

/// A copy may drop channels but not add any (table 3.9).
fn check_channels(source: &Drawable, format: BaseFormat) -> Result {
    let [.., alpha_bits] = source.format.color.channel_bits();
    if alpha_bits == 0 && !matches!(format, BaseFormat::Luminance | BaseFormat::Rgb) {
        return Err(Error::operation(
            "the texture format has alpha, but the colour buffer has none",
        ));
    }
    Ok(())
}

/// A rectangle of a colour buffer on its way to a place in an image.
struct Transfer<'a> {
    source: &'a Target,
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
        let inside = area.intersect(source.size().into());
        if inside.is_empty() {
            destination(self)?;
            return self.update_mipmaps(handle, subresource);
        }
        let [x, y] = [to[0] + (inside.x - area.x), to[1] + (inside.y - area.y)];
        let own = self.textures[handle]
            .image(subresource)
            .map(|(image, _)| ColorAttachment::Image(image));
        if matches!(source, Target::Offscreen(Attachments { color, .. }) if *color == own) {
            // The image is its own source, so all of it is read before any of it changes.
            let mut texels = try_zeroed_vec(inside.size().area())?;
            self.renderer.flush_queue().read_pixels(source, inside, &mut texels);
            texels.iter_mut().for_each(|texel| *texel = format.expand(*texel));
            let image = destination(self)?;
            self.renderer.flush_queue().write_image(image, Rect { x, y, ..inside }, &texels);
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
        source: &Target,
        area: Rect,
        format: BaseFormat,
    ) -> Result {
        let info = ImageInfo { size: area.size(), format: InternalFormat::Plain(format.into()) };
        let copy = Transfer { source, area, to: [0, 0], format };
        self.copy(handle, subresource, copy, |shared| {
            shared.define_image(handle, subresource, info)
        })
    }
}

impl Context {
    pub fn copy_tex_image(
        &mut self,
        ImageDefinition { target, level, internal_format, size, border }: ImageDefinition,
        [x, y]: [GLint; 2],
    ) -> Result {
        let area = [x, y, size[0], size[1]];
        let (subresource, area) = (self.subresource(target, level)?, rectangle(area)?);
        self.image_size(subresource, [area.width, area.height])?;
        within("border", border, 0.0..=0.0)?;
        let format = parse("internalformat", internal_format)?;
        let (handle, mut shared) =
            (self.texturing.active().bound(subresource.kind), self.member.lock());
        let source = self.color_source(&shared)?;
        check_channels(&source, format)?;
        shared.copy_as_new_image(handle, subresource, &source.target, area, format)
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
        let compressed = || Error::operation("a compressed image cannot be copied to");
        let format = info.uncompressed_format().ok_or_else(compressed)?.base();
        check_channels(&source, format)?;
        if area.is_empty() {
            return Ok(());
        }
        shared.copy(
            handle,
            subresource,
            Transfer { source: &source.target, area, to, format },
            |_| Ok(image),
        )
    }

    /// Replaces the images of the bound 2D texture by a copy of a surface.
    pub fn bind_tex_image(&mut self, source: &Drawable, format: BaseFormat) {
        if let Err(error) = self.copy_surface(&source.target, format) {
            self.record_error("eglBindTexImage", &error);
        }
    }

    fn copy_surface(&self, source: &Target, format: BaseFormat) -> Result {
        let subresource = Subresource { kind: TextureKind::Flat, face: 0, level: 0 };
        let area = Rect::from(source.size());
        self.image_size(subresource, [area.width, area.height])?;
        let handle = self.texturing.active().bound(subresource.kind);
        let shared = &mut *self.member.lock();
        shared.textures[handle].free_images(&mut shared.renderer);
        shared.revision += 1;
        shared.copy_as_new_image(handle, subresource, source, area, format)?;
        shared.textures[handle].surface = Some(source.clone());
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
