//! Windows, pixmaps and pbuffers (EGL 1.5, sections 3.5 and 3.6).

#![forbid(unsafe_code)]

use std::sync::{Arc, Weak};

use parking_lot::Mutex;

use super::binding::SharedBuffers;
use super::config::Config;
use super::device::SurfaceBuffers;
use super::display::Display;
use super::handles;
use super::native::NativeDisplay;
use super::prelude::*;
use super::surface_attributes::{Settings, SurfaceKind};
use crate::image::{BaseFormat, Size};
use crate::state::{self, ShareGroup};

pub(super) struct Surface {
    pub config: Config,
    pub buffers: Arc<SharedBuffers>,
    pub kind: SurfaceKind,
    /// Those that it was made with.
    pub attributes: Vec<(EGLint, EGLint)>,
    pub settings: Mutex<Settings>,
    /// The share group that last made a texture of it. Locked before a group, never after.
    bound_in: Mutex<Weak<ShareGroup>>,
}

pub(super) const BAD_SURFACE: Error =
    error(EGL_BAD_SURFACE, "the surface is not one of this display's");

impl Display {
    pub(super) fn surface(&self, handle: Handle) -> Result<Arc<Surface>> {
        handles::find(self.handle, handle).ok_or(BAD_SURFACE)
    }

    /// Fails if this display's platform has no surfaces of a kind, whatever the other arguments.
    pub fn check_platform_has(&self, kind: SurfaceKind) -> Result<()> {
        let why = "the platform has no such surfaces";
        match (self.native, kind) {
            (NativeDisplay::Surfaceless, SurfaceKind::Window(_)) => {
                Err(error(EGL_BAD_NATIVE_WINDOW, why))
            }
            (NativeDisplay::Surfaceless, SurfaceKind::Pixmap(_)) => {
                Err(error(EGL_BAD_NATIVE_PIXMAP, why))
            }
            (NativeDisplay::Wayland(_), SurfaceKind::Pixmap(_)) => {
                Err(error(EGL_BAD_PARAMETER, why))
            }
            _ => Ok(()),
        }
    }

    /// `handle` stands for nothing else.
    pub(super) fn create_surface(
        &self,
        handle: Handle,
        config: Config,
        kind: SurfaceKind,
        attributes: &Attributes,
    ) -> Result<()> {
        let supported = config.surface_types & kind.config_bit() != 0;
        require(
            supported,
            EGL_BAD_MATCH,
            "the config's EGL_SURFACE_TYPE lacks this kind of surface",
        )?;
        let settings = Settings::parse(&config, kind, attributes)?;
        let taken = kind != SurfaceKind::Pbuffer
            && handles::any(self.handle, |other: &Surface| other.kind == kind);
        require(!taken, EGL_BAD_ALLOC, "the window or pixmap has a surface already")?;
        let buffers = SharedBuffers::from_buffers(match kind {
            SurfaceKind::Window(window) => self.device.create_window(&config, window)?,
            SurfaceKind::Pixmap(pixmap) => self.device.create_pixmap(&config, pixmap)?,
            SurfaceKind::Pbuffer => self.allocate_pbuffer(&config, &settings)?,
        });
        let (settings, bound_in) = (Mutex::new(settings), Mutex::default());
        let attributes = attributes.into();
        let surface = Surface { config, buffers, kind, attributes, settings, bound_in };
        handles::insert_if_absent(self.handle, handle, surface);
        Ok(())
    }

    /// With `EGL_LARGEST_PBUFFER`, halves the size until the device has room for it.
    fn allocate_pbuffer(
        &self,
        config: &Config,
        settings: &Settings,
    ) -> Result<Box<dyn SurfaceBuffers>> {
        let mut size = settings.pbuffer_size;
        let (max_side, may_shrink) = (config.max_side as u32, settings.largest == EGL_TRUE);
        if may_shrink && settings.texture_format == EGL_NO_TEXTURE {
            size = Size { width: size.width.min(max_side), height: size.height.min(max_side) };
        }
        loop {
            let fits = size.width.max(size.height) <= max_side;
            let buffers = require(fits, EGL_BAD_ALLOC, "a side is over EGL_MAX_PBUFFER_WIDTH")
                .and_then(|()| self.device.create_pbuffer(config, size));
            if buffers.is_ok() || !may_shrink || size.width.max(size.height) <= 1 {
                return buffers;
            }
            size = Size { width: size.width.div_ceil(2), height: size.height.div_ceil(2) };
        }
    }

    pub fn destroy_surface(&self, handle: Handle) -> Result<()> {
        handles::remove::<Surface>(self.handle, handle).map(drop).ok_or(BAD_SURFACE)
    }

    /// `None` is an attribute that this kind of surface lacks, which is no error.
    pub fn query_surface(&self, handle: Handle, attribute: EGLint) -> Result<Option<EGLint>> {
        let surface = self.surface(handle)?;
        let settings = *surface.settings.lock();
        let if_pbuffer = |value| Ok((surface.kind == SurfaceKind::Pbuffer).then_some(value));
        let size = || {
            // A window that is gone keeps its last size.
            _ = surface.buffers.update_size();
            surface.buffers.drawable().target.size()
        };
        Ok(Some(match attribute {
            EGL_WIDTH => size().width as EGLint,
            EGL_HEIGHT => size().height as EGLint,
            EGL_CONFIG_ID => surface.config.id,
            EGL_RENDER_BUFFER => settings.render_buffer,
            EGL_SWAP_BEHAVIOR => settings.swap_behavior,
            EGL_MULTISAMPLE_RESOLVE => EGL_MULTISAMPLE_RESOLVE_DEFAULT,
            EGL_GL_COLORSPACE => EGL_GL_COLORSPACE_LINEAR,
            EGL_VG_COLORSPACE => EGL_VG_COLORSPACE_SRGB,
            EGL_VG_ALPHA_FORMAT => EGL_VG_ALPHA_FORMAT_NONPRE,
            EGL_HORIZONTAL_RESOLUTION | EGL_VERTICAL_RESOLUTION | EGL_PIXEL_ASPECT_RATIO => {
                EGL_UNKNOWN
            }
            EGL_LARGEST_PBUFFER => return if_pbuffer(settings.largest),
            EGL_TEXTURE_FORMAT => return if_pbuffer(settings.texture_format),
            EGL_TEXTURE_TARGET => return if_pbuffer(settings.texture_target),
            EGL_MIPMAP_TEXTURE => return if_pbuffer(settings.mipmap_texture),
            EGL_MIPMAP_LEVEL => return if_pbuffer(settings.mipmap_level),
            _ => return Err(BAD_ATTRIBUTE),
        }))
    }

    pub fn set_surface(&self, handle: Handle, attribute: EGLint, value: EGLint) -> Result<()> {
        let surface = self.surface(handle)?;
        let mut settings = surface.settings.lock();
        match (attribute, value) {
            (EGL_MIPMAP_LEVEL, _) => settings.mipmap_level = value,
            (EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED) if !surface.config.preserves_swaps() => {
                return Err(error(
                    EGL_BAD_MATCH,
                    "the config lacks EGL_SWAP_BEHAVIOR_PRESERVED_BIT",
                ));
            }
            (EGL_SWAP_BEHAVIOR, EGL_BUFFER_PRESERVED | EGL_BUFFER_DESTROYED) => {
                settings.swap_behavior = value;
            }
            (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_DEFAULT) => {}
            (EGL_MULTISAMPLE_RESOLVE, EGL_MULTISAMPLE_RESOLVE_BOX) => {
                return Err(error(
                    EGL_BAD_MATCH,
                    "the config lacks EGL_MULTISAMPLE_RESOLVE_BOX_BIT",
                ));
            }
            (EGL_SWAP_BEHAVIOR | EGL_MULTISAMPLE_RESOLVE, _) => {
                return Err(error(EGL_BAD_PARAMETER, "the attribute does not take that value"));
            }
            _ => return Err(BAD_ATTRIBUTE),
        }
        Ok(())
    }

    /// A pbuffer that was made to be a texture, with that texture's format.
    fn texture_source(&self, handle: Handle, buffer: EGLint) -> Result<(Arc<Surface>, BaseFormat)> {
        let surface = self.surface(handle)?;
        require(
            surface.kind == SurfaceKind::Pbuffer,
            EGL_BAD_SURFACE,
            "only a pbuffer can be a texture",
        )?;
        require(buffer == EGL_BACK_BUFFER, EGL_BAD_PARAMETER, "buffer must be EGL_BACK_BUFFER")?;
        let format = match surface.settings.lock().texture_format {
            EGL_TEXTURE_RGB => BaseFormat::Rgb,
            EGL_TEXTURE_RGBA => BaseFormat::Rgba,
            _ => return Err(error(EGL_BAD_MATCH, "the pbuffer has no EGL_TEXTURE_FORMAT")),
        };
        Ok((surface, format))
    }

    pub fn bind_tex_image(&self, handle: Handle, buffer: EGLint) -> Result<()> {
        let (surface, format) = self.texture_source(handle, buffer)?;
        let source = surface.buffers.drawable();
        let bind = |context: &mut state::Context| {
            let mut bound_in = surface.bound_in.lock();
            let free = bound_in.upgrade().is_none_or(|group| !group.has_tex_image(&source));
            require(free, EGL_BAD_ACCESS, "the pbuffer is bound to a texture already")?;
            let is_mutable = !context.bound_texture_is_immutable();
            require(is_mutable, EGL_BAD_MATCH, "the bound texture is immutable")?;
            context.bind_tex_image(&source, format);
            *bound_in = Arc::downgrade(context.share_group());
            Ok(())
        };
        state::current::with(bind).unwrap_or(Ok(()))
    }

    pub fn release_tex_image(&self, handle: Handle, buffer: EGLint) -> Result<()> {
        let (surface, _) = self.texture_source(handle, buffer)?;
        let source = surface.buffers.drawable();
        let mut bound_in = surface.bound_in.lock();
        if let Some(group) = std::mem::take(&mut *bound_in).upgrade() {
            group.release_tex_image(&source);
        }
        Ok(())
    }
}
