//! Fences (EGL 1.5, section 3.8.1). Making one finishes the context, so it is signalled at once.

#![forbid(unsafe_code)]

use super::display::Display;
use super::prelude::*;
use super::{binding, handles};

struct Fence;

const BAD_FENCE: Error = error(EGL_BAD_PARAMETER, "sync is not one of this display's");

impl Display {
    /// Fails unless this thread's context is one of this display's.
    pub fn require_current_context(&self) -> Result<()> {
        let current = binding::handles().display == self.handle;
        require(current, EGL_BAD_MATCH, "no context of this display is current")
    }

    pub fn create_fence(&self, attributes: &Attributes) -> Result<Handle> {
        require(attributes.is_empty(), EGL_BAD_ATTRIBUTE, "a fence takes no attributes")?;
        self.require_current_context()?;
        binding::finish();
        binding::update_pixmap();
        Ok(handles::insert(self.handle, Fence))
    }

    pub fn destroy_fence(&self, handle: Handle) -> Result<()> {
        handles::remove::<Fence>(self.handle, handle).map(drop).ok_or(BAD_FENCE)
    }

    pub fn wait_for_fence(&self, handle: Handle) -> Result<()> {
        handles::find::<Fence>(self.handle, handle).map(drop).ok_or(BAD_FENCE)
    }

    pub fn query_fence(&self, handle: Handle, attribute: EGLint) -> Result<EGLint> {
        self.wait_for_fence(handle)?;
        match attribute {
            EGL_SYNC_TYPE => Ok(EGL_SYNC_FENCE),
            EGL_SYNC_STATUS => Ok(EGL_SIGNALED),
            EGL_SYNC_CONDITION => Ok(EGL_SYNC_PRIOR_COMMANDS_COMPLETE),
            _ => Err(BAD_ATTRIBUTE),
        }
    }
}
