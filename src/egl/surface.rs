//! Windows and pbuffers (EGL 1.5, sections 3.5, 3.6 and 3.10).

#![forbid(unsafe_code)]

use std::sync::{Arc, Weak};

use parking_lot::Mutex;

use super::binding::{self, SharedBuffers};
use super::config::{Config, MAX_SWAP_INTERVAL, NO_WINDOWS};
use super::device::SurfaceBuffers;
use super::display::Display;
use super::handles;
use super::prelude::*;
use crate::image::{BaseFormat, Size};
use crate::state::{self, ShareGroup};

pub(super) struct Surface {
    pub config: Config,
    pub buffers: Arc<SharedBuffers>,
    /// `None` for a pbuffer.
    window: Option<usize>,
    settings: Mutex<Settings>,
    /// The share group that last made a texture of it. Locked before a group, never after.
    bound_in: Mutex<Weak<ShareGroup>>,
}

/// The attributes that a program chooses.
#[derive(Clone, Copy)]
struct Settings {
    render_buffer: EGLint,
    swap_behavior: EGLint,
    largest: EGLint,
    texture_format: EGLint,
    texture_target: EGLint,
    mipmap_texture: EGLint,
    mipmap_level: EGLint,
}

const DEFAULTS: Settings = Settings {
    render_buffer: EGL_BACK_BUFFER,
    swap_behavior: EGL_BUFFER_PRESERVED,
    largest: EGL_FALSE,
    texture_format: EGL_NO_TEXTURE,
    texture_target: EGL_NO_TEXTURE,
    mipmap_texture: EGL_FALSE,
    mipmap_level: 0,
};

const BAD_SURFACE: Error = error(EGL_BAD_SURFACE, "the surface is not one of this display's");

/// Checks an attribute that windows and pbuffers have in common.
fn check_color_attribute(attribute: EGLint, value: EGLint) -> Result<()> {
    match (attribute, value) {
        (EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_LINEAR)
        | (EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_SRGB)
        | (EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_NONPRE) => Ok(()),
        (EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB)
        | (EGL_VG_COLORSPACE, EGL_VG_COLORSPACE_LINEAR)
        | (EGL_VG_ALPHA_FORMAT, EGL_VG_ALPHA_FORMAT_PRE) => {
            Err(error(EGL_BAD_MATCH, "no config has that colour space or alpha format"))
        }
        _ => Err(BAD_ATTRIBUTE),
    }
}

fn pbuffer_request(config: &Config, attributes: &Attributes) -> Result<(Size, Settings)> {
    let (mut size, mut settings) = (Size::default(), DEFAULTS);
    for &(attribute, value) in attributes {
        match (attribute, value) {
            (EGL_WIDTH | EGL_HEIGHT, ..0) => {
                return Err(error(EGL_BAD_PARAMETER, "the width or height is negative"));
            }
            (EGL_WIDTH, _) => size.width = value as u32,
            (EGL_HEIGHT, _) => size.height = value as u32,
            (EGL_LARGEST_PBUFFER, _) => settings.largest = (value != EGL_FALSE).into(),
            (EGL_MIPMAP_TEXTURE, _) => settings.mipmap_texture = (value != EGL_FALSE).into(),
            (EGL_TEXTURE_TARGET, EGL_NO_TEXTURE | EGL_TEXTURE_2D) => {
                settings.texture_target = value;
            }
            (EGL_TEXTURE_FORMAT, EGL_NO_TEXTURE | EGL_TEXTURE_RGB | EGL_TEXTURE_RGBA) => {
                settings.texture_format = value;
            }
            _ => check_color_attribute(attribute, value)?,
        }
    }
    let [format, target] = [settings.texture_format, settings.texture_target];
    let paired = (format == EGL_NO_TEXTURE) == (target == EGL_NO_TEXTURE);
    require(paired, EGL_BAD_MATCH, "give both a texture format and a target, or neither")?;
    let bindable = format != EGL_TEXTURE_RGBA || config.get(EGL_BIND_TO_TEXTURE_RGBA)? == EGL_TRUE;
    require(bindable, EGL_BAD_ATTRIBUTE, "EGL_TEXTURE_RGBA needs a config with alpha")?;
    Ok((size, settings))
}

impl Display {
    pub(super) fn surface(&self, handle: Handle) -> Result<Arc<Surface>> {
        handles::find(self.handle, handle).ok_or(BAD_SURFACE)
    }

    fn add_surface(
        &self,
        config: Config,
        buffers: Box<dyn SurfaceBuffers>,
        window: Option<usize>,
        settings: Settings,
    ) -> Handle {
        let swap_behavior =
            if config.preserves_swaps() { EGL_BUFFER_PRESERVED } else { EGL_BUFFER_DESTROYED };
        let (buffers, settings) =
            (SharedBuffers::from_buffers(buffers), Settings { swap_behavior, ..settings });
        let (settings, bound_in) = (Mutex::new(settings), Mutex::default());
        handles::insert(self.handle, Surface { config, buffers, window, settings, bound_in })
    }

    pub fn create_window(
        &self,
        config: Config,
        window: usize,
        attributes: &Attributes,
    ) -> Result<Handle> {
        config.visual.ok_or(NO_WINDOWS)?;
        let mut settings = DEFAULTS;
        for &(attribute, value) in attributes {
            match (attribute, value) {
                (EGL_RENDER_BUFFER, EGL_BACK_BUFFER | EGL_SINGLE_BUFFER) => {
                    settings.render_buffer = value;
                }
                _ => check_color_attribute(attribute, value)?,
            }
        }
        let taken = handles::any(self.handle, |other: &Surface| other.window == Some(window));
        require(!taken, EGL_BAD_ALLOC, "the window has a surface already")?;
        let buffers = self.device.create_window(&config, window)?;
        Ok(self.add_surface(config, buffers, Some(window), settings))
    }

    pub fn create_pbuffer(&self, config: Config, attributes: &Attributes) -> Result<Handle> {
        let (mut size, settings) = pbuffer_request(&config, attributes)?;
        let (max_side, may_shrink) = (config.max_side as u32, settings.largest == EGL_TRUE);
        if may_shrink && settings.texture_format == EGL_NO_TEXTURE {
            size = Size { width: size.width.min(max_side), height: size.height.min(max_side) };
        }
        loop {
            let fits = size.width.max(size.height) <= max_side;
            let buffers = require(fits, EGL_BAD_ALLOC, "a side is over EGL_MAX_PBUFFER_WIDTH")
                .and_then(|()| self.device.create_pbuffer(&config, size));
            if buffers.is_ok() || !may_shrink || size.width.max(size.height) <= 1 {
                return Ok(self.add_surface(config, buffers?, None, settings));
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
        let if_pbuffer = |value| Ok(surface.window.is_none().then_some(value));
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
                return Err(error(EGL_BAD_MATCH, "no config is multisampled"));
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
        require(surface.window.is_none(), EGL_BAD_SURFACE, "only a pbuffer can be a texture")?;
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

    fn current_draw_surface(&self, handle: Handle) -> Result<Arc<Surface>> {
        let surface = self.surface(handle)?;
        let current = binding::handles().draw == handle;
        require(current, EGL_BAD_SURFACE, "the surface is not this thread's draw surface")?;
        Ok(surface)
    }

    pub fn swap_buffers(&self, handle: Handle) -> Result<()> {
        self.current_draw_surface(handle)?;
        binding::swap_buffers()
    }

    pub fn copy_buffers(&self, handle: Handle, pixmap: usize) -> Result<()> {
        let surface = self.current_draw_surface(handle)?;
        binding::finish();
        self.device.copy_to_pixmap(&surface.buffers.drawable(), pixmap)
    }

    pub fn set_swap_interval(&self, interval: EGLint) -> Result<()> {
        let current = binding::handles().display == self.handle;
        require(current, EGL_BAD_CONTEXT, "no context of this display is current")?;
        binding::set_swap_interval(interval.clamp(0, MAX_SWAP_INTERVAL) as u32)
            .ok_or(error(EGL_BAD_SURFACE, "the current context has no surface"))
    }
}
