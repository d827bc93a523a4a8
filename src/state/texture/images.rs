//! What every call that changes a texture image does to the backend, once it is validated.

use super::object::{ImageInfo, Subresource, Texture};
use crate::backend::Backend;
use crate::image::{Image, Rect, Rgba8};
use crate::memory::OutOfMemory;
use crate::state::error::{Error, Result, within};
use crate::state::objects::Handle;
use crate::state::share_group::Shared;

impl Shared {
    pub(in crate::state) fn require_mutable(&self, handle: &Handle<Texture>) -> Result {
        match self.textures[handle].immutable_levels {
            Some(_) => Err(Error::operation("glTexStorage2DEXT has made the texture immutable")),
            None => Ok(()),
        }
    }

    /// Gives an image its shape. Failure keeps the old one.
    pub(super) fn define_image(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        info: ImageInfo,
    ) -> Result<Image> {
        self.define_image_by(handle, subresource, info, |backend, image| {
            backend.define_image(image, info.size, info.base())
        })
    }

    /// The same, where `define` is the call that tells the backend.
    pub(super) fn define_image_by(
        &mut self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        info: ImageInfo,
        define: impl FnOnce(&mut dyn Backend, Image) -> std::result::Result<(), OutOfMemory>,
    ) -> Result<Image> {
        self.require_mutable(handle)?;
        let texture = &mut self.textures[handle];
        let id = match texture.id {
            Some(id) => id,
            None => {
                let backend = self.renderer.backend_without_flush();
                *texture.id.insert(backend.create_texture(subresource.kind)?)
            }
        };
        let image = subresource.of(id);
        self.siblings.orphan(&mut self.renderer, |sibling| sibling.texture == id);
        define(self.renderer.flush_if_using(id), image)?;
        texture.surface = None;
        let changed = texture.set_image_info(subresource, Some(info));
        self.bump_revision_if(changed);
        Ok(image)
    }

    pub(super) fn write_image(&mut self, image: Image, area: Rect, texels: &[Rgba8]) {
        self.siblings.write(&mut self.renderer, image, area, texels);
    }

    /// Writes `area` a few rows at a time. `fill` is told the first, counted from the bottom of `area`.
    pub(super) fn write_row_groups(
        &mut self,
        image: Image,
        area: Rect,
        mut fill: impl FnMut(usize, &mut [Rgba8]),
    ) -> Result {
        Ok(self.scratch.for_row_groups(area, |rows, texels| {
            fill((rows.y - area.y) as usize, texels);
            self.siblings.write(&mut self.renderer, image, rows, texels);
        })?)
    }

    pub(super) fn defined_image(
        &self,
        handle: &Handle<Texture>,
        subresource: Subresource,
    ) -> Result<(Image, ImageInfo)> {
        let undefined = || Error::operation("that level of the texture has not been defined");
        self.textures[handle].image(subresource).ok_or_else(undefined)
    }

    /// The image that a sub-image call changes, once `area` is known to lie within it.
    pub(super) fn sub_image(
        &self,
        handle: &Handle<Texture>,
        subresource: Subresource,
        area: Rect,
    ) -> Result<(Image, ImageInfo)> {
        let (image, info) = self.defined_image(handle, subresource)?;
        let whole = Rect::from(info.size);
        within("width", area.width, 0.0..=whole.width.into())?;
        within("height", area.height, 0.0..=whole.height.into())?;
        within("xoffset", area.x, 0.0..=(whole.width - area.width).into())?;
        within("yoffset", area.y, 0.0..=(whole.height - area.height).into())?;
        Ok((image, info))
    }
}
