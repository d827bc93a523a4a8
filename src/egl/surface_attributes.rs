//! The attributes with which a surface is made (EGL 1.5, sections 3.5.1 to 3.5.4).

#![forbid(unsafe_code)]

use super::config::Config;
use super::prelude::*;
use crate::image::Size;

/// A window or a pixmap comes with its native handle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SurfaceKind {
    Window(usize),
    Pixmap(usize),
    Pbuffer,
}

impl SurfaceKind {
    /// Its bit in `EGL_SURFACE_TYPE`.
    pub fn config_bit(self) -> EGLint {
        match self {
            Self::Window(_) => EGL_WINDOW_BIT,
            Self::Pixmap(_) => EGL_PIXMAP_BIT,
            Self::Pbuffer => EGL_PBUFFER_BIT,
        }
    }
}

/// The attributes that a program chooses.
#[derive(Clone, Copy)]
pub struct Settings {
    pub render_buffer: EGLint,
    pub swap_behavior: EGLint,
    pub pbuffer_size: Size,
    pub largest: EGLint,
    pub texture_format: EGLint,
    pub texture_target: EGLint,
    pub mipmap_texture: EGLint,
    pub mipmap_level: EGLint,
}

impl Settings {
    pub fn parse(config: &Config, kind: SurfaceKind, attributes: &Attributes) -> Result<Self> {
        let is_pixmap = matches!(kind, SurfaceKind::Pixmap(_));
        let mut settings = Self {
            render_buffer: if is_pixmap { EGL_SINGLE_BUFFER } else { EGL_BACK_BUFFER },
            swap_behavior: if config.preserves_swaps() {
                EGL_BUFFER_PRESERVED
            } else {
                EGL_BUFFER_DESTROYED
            },
            pbuffer_size: Size::default(),
            largest: EGL_FALSE,
            texture_format: EGL_NO_TEXTURE,
            texture_target: EGL_NO_TEXTURE,
            mipmap_texture: EGL_FALSE,
            mipmap_level: 0,
        };
        for &(attribute, value) in attributes {
            settings.set(kind, attribute, value)?;
        }
        let [format, target] = [settings.texture_format, settings.texture_target];
        let paired = (format == EGL_NO_TEXTURE) == (target == EGL_NO_TEXTURE);
        require(paired, EGL_BAD_MATCH, "give both a texture format and a target, or neither")?;
        Ok(settings)
    }

    fn set(&mut self, kind: SurfaceKind, attribute: EGLint, value: EGLint) -> Result<()> {
        use SurfaceKind::{Pbuffer, Window};
        match (kind, attribute, value) {
            (Window(_), EGL_RENDER_BUFFER, EGL_BACK_BUFFER | EGL_SINGLE_BUFFER) => {
                self.render_buffer = value
            }
            (Pbuffer, EGL_WIDTH | EGL_HEIGHT, ..0) => {
                return Err(error(EGL_BAD_PARAMETER, "the width or height is negative"));
            }
            (Pbuffer, EGL_WIDTH, _) => self.pbuffer_size.width = value as u32,
            (Pbuffer, EGL_HEIGHT, _) => self.pbuffer_size.height = value as u32,
            (Pbuffer, EGL_LARGEST_PBUFFER, _) => self.largest = (value != EGL_FALSE).into(),
            (Pbuffer, EGL_MIPMAP_TEXTURE, _) => self.mipmap_texture = (value != EGL_FALSE).into(),
            (Pbuffer, EGL_TEXTURE_TARGET, EGL_NO_TEXTURE | EGL_TEXTURE_2D) => {
                self.texture_target = value
            }
            (Pbuffer, EGL_TEXTURE_FORMAT, EGL_NO_TEXTURE | EGL_TEXTURE_RGB | EGL_TEXTURE_RGBA) => {
                self.texture_format = value
            }
            (_, EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_LINEAR)
            | (_, EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_SRGB)
            | (_, EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE) => {}
            (_, EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB)
            | (_, EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_LINEAR)
            | (_, EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_PRE) => {
                return Err(error(
                    EGL_BAD_MATCH,
                    "no config has that colour space or alpha format",
                ));
            }
            _ => return Err(BAD_ATTRIBUTE),
        }
        Ok(())
    }
}
