//! `GL_OES_EGL_image`: making a texture or a renderbuffer a sibling of an EGLImage.

use std::sync::Arc;

use super::{Contents, EglImage};
use crate::gl::*;
use crate::image::{BaseFormat, Size, TextureKind};
use crate::state::Context;
use crate::state::error::{Error, ErrorCode, Result, parse};
use crate::state::texture::{ImageInfo, InternalFormat, Subresource};

gl_enum! {
    enum TextureTarget {
        Flat = GL_TEXTURE_2D,
    }
}

const BASE: Subresource = Subresource { kind: TextureKind::Flat, face: 0, level: 0 };

fn contents(image: Option<&EglImage>) -> Result<&Contents> {
    let unknown = || Error::new(ErrorCode::InvalidValue, "image is not an EGLImage");
    Ok(&image.ok_or_else(unknown)?.0)
}

impl Context {
    /// The image may come from a backend with other limits.
    fn check_image_size(&self, size: Size) -> Result<Size> {
        let sides = [size.width, size.height].map(|side| side as GLsizei);
        self.image_size(BASE, sides).map_err(Error::into_operation)
    }

    /// `image` is `None` if the program's handle is not valid.
    pub fn image_target_texture(&mut self, target: GLenum, image: Option<&EglImage>) -> Result {
        parse::<TextureTarget>("target", target)?;
        let Contents::Color(image) = contents(image)? else {
            return Err(Error::operation("a texture cannot hold depth or stencil"));
        };
        let size = self.check_image_size(image.size)?;
        let info = ImageInfo { size, format: InternalFormat::Plain(image.format.into()) };

        let (handle, mut shared) = (&self.texturing.active().flat.texture, self.member.lock());
        shared.require_mutable(handle)?;
        shared.siblings.reserve()?;
        let id = shared.replace_images(handle, info, 1)?;
        shared.siblings.add(BASE.of(id), image.clone());
        Ok(())
    }

    /// As [`Self::image_target_texture`].
    pub fn image_target_renderbuffer(
        &mut self,
        target: GLenum,
        image: Option<&EglImage>,
    ) -> Result {
        let (handle, mut shared) = (self.bound_renderbuffer(target)?, self.member.lock());
        match contents(image)? {
            Contents::Color(image) => {
                if !matches!(image.format, BaseFormat::Rgb | BaseFormat::Rgba) {
                    return Err(Error::operation("only RGB and RGBA images can be drawn to"));
                }
                self.check_image_size(image.size)?;
                shared.attach_color_image(handle, image)?;
            }
            Contents::DepthStencil { group, owner } => {
                if group.as_ptr() != Arc::as_ptr(self.share_group()) {
                    return Err(Error::operation(
                        "depth and stencil stay within their share group",
                    ));
                }
                let borrower = shared.renderbuffers[owner].borrowed_from(owner);
                shared.replace_renderbuffer(handle, borrower);
            }
        }
        Ok(())
    }
}
