//! The contexts of a display (EGL 1.5, section 3.7).

#![forbid(unsafe_code)]

use std::sync::Arc;

use parking_lot::Mutex;

use super::binding::{self, CurrentHandles, SharedContext};
use super::config::Config;
use super::display::Display;
use super::handles;
use super::prelude::*;
use super::surface_attributes::SurfaceKind;
use crate::state::{self, ShareGroup};

pub(super) struct Context {
    pub config: Config,
    pub group: Arc<ShareGroup>,
    pub gl: Arc<SharedContext>,
    /// `EGL_RENDER_BUFFER`, as it was when the context was last made current.
    render_buffer: Mutex<EGLint>,
}

const BAD_CONTEXT: Error = error(EGL_BAD_CONTEXT, "the context is not one of this display's");

/// Succeeds if the attributes ask for what Kerf has: OpenGL ES 1.0 or 1.1, without robustness.
fn check_request(attributes: &Attributes) -> Result<()> {
    let (mut major, mut minor, mut robust) = (1, 0, false);
    for &(attribute, value) in attributes {
        match (attribute, value) {
            (EGL_CONTEXT_MAJOR_VERSION, _) => major = value,
            (EGL_CONTEXT_MINOR_VERSION, _) => minor = value,
            (EGL_CONTEXT_OPENGL_DEBUG, EGL_FALSE | EGL_TRUE)
            | (EGL_CONTEXT_FLAGS_KHR, 0 | EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR)
            | (EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_FALSE)
            | (EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_NO_RESET_NOTIFICATION) => {}
            (EGL_CONTEXT_OPENGL_ROBUST_ACCESS, EGL_TRUE)
            | (EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET) => {
                robust = true;
            }
            _ => return Err(BAD_ATTRIBUTE),
        }
    }
    require(!matches!(major, 2 | 3), EGL_BAD_CONFIG, "no config has OpenGL ES 2 or 3")?;
    let supported = matches!((major, minor), (1, 0 | 1));
    require(supported, EGL_BAD_MATCH, "Kerf has only OpenGL ES 1.0 and 1.1")?;
    require(!robust, EGL_BAD_MATCH, "OpenGL ES 1.1 has no robust contexts")
}

fn asks_for_debug(attributes: &Attributes) -> bool {
    attributes.contains(&(EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE))
        || attributes.contains(&(EGL_CONTEXT_FLAGS_KHR, EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR))
}

impl Display {
    pub(super) fn context(&self, handle: Handle) -> Result<Arc<Context>> {
        handles::find(self.handle, handle).ok_or(BAD_CONTEXT)
    }

    fn context_to_share(&self, handle: Handle) -> Result<Arc<Context>> {
        let foreign = handles::owner_of::<Context>(handle).is_some_and(|it| it != self.handle);
        require(!foreign, EGL_BAD_MATCH, "share_context belongs to another display")?;
        self.context(handle)
    }

    pub fn create_context(
        &self,
        config: Config,
        share: Handle,
        attributes: &Attributes,
    ) -> Result<Handle> {
        check_request(attributes)?;
        let share = (share != Handle::NONE).then(|| self.context_to_share(share)).transpose()?;
        let shared = share.as_ref().map(|share| share.gl.device_context());
        let device_context = self.device.create_context(&config, shared)?;
        let group = match share {
            Some(share) => share.group.clone(),
            None => ShareGroup::new(device_context.create_backend(&self.options)?, &self.options),
        };
        let mut state = state::Context::new(group.clone());
        if asks_for_debug(attributes) {
            state.enable_debug_output();
        }
        let gl = SharedContext::with_state(state, device_context);
        let render_buffer = Mutex::new(EGL_NONE);
        Ok(handles::insert(self.handle, Context { config, group, gl, render_buffer }))
    }

    pub fn destroy_context(&self, handle: Handle) -> Result<()> {
        handles::remove::<Context>(self.handle, handle).map(drop).ok_or(BAD_CONTEXT)
    }

    pub fn query_context(&self, handle: Handle, attribute: EGLint) -> Result<EGLint> {
        let context = self.context(handle)?;
        match attribute {
            EGL_CONFIG_ID => Ok(context.config.id),
            EGL_CONTEXT_CLIENT_TYPE => Ok(EGL_OPENGL_ES_API),
            EGL_CONTEXT_CLIENT_VERSION => Ok(1),
            EGL_RENDER_BUFFER if context.gl.is_claimed() => Ok(*context.render_buffer.lock()),
            EGL_RENDER_BUFFER => Ok(EGL_NONE),
            _ => Err(BAD_ATTRIBUTE),
        }
    }

    pub fn make_current(&self, draw: Handle, read: Handle, handle: Handle) -> Result<()> {
        require(handle != Handle::NONE, EGL_BAD_MATCH, "surfaces need a context")?;
        let context = self.context(handle)?;
        let surfaces = match (draw, read) {
            (Handle::NONE, Handle::NONE) => None,
            (Handle::NONE, _) | (_, Handle::NONE) => {
                return Err(error(EGL_BAD_MATCH, "give both surfaces or neither"));
            }
            _ => Some([self.surface(draw)?, self.surface(read)?]),
        };
        let compatible =
            surfaces.iter().flatten().all(|surface| surface.config.format == context.config.format);
        require(compatible, EGL_BAD_MATCH, "a surface has other buffers than the context")?;

        let handles = CurrentHandles { display: self.handle, context: handle, draw, read };
        let buffers = surfaces.as_ref().map(|[draw, read]| [&draw.buffers, &read.buffers]);
        binding::bind(handles, &context.gl, buffers)?;
        *context.render_buffer.lock() = match surfaces.map(|[draw, _]| draw.kind) {
            None => EGL_NONE,
            Some(SurfaceKind::Pixmap(_)) => EGL_SINGLE_BUFFER,
            Some(_) => EGL_BACK_BUFFER,
        };
        Ok(())
    }
}
