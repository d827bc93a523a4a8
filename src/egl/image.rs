//! EGLImages (EGL 1.5, section 3.9). `state` holds their pixels.

#![forbid(unsafe_code)]

use std::sync::Arc;

use super::context::Context;
use super::display::Display;
use super::prelude::*;
use super::{binding, handles};
use crate::fault::HELPER_NAME;
use crate::image::TextureKind;
use crate::state::{self, EglImage, ImageSource, SourceError};

impl From<SourceError> for Error {
    fn from(reason: SourceError) -> Self {
        match reason {
            SourceError::BadParameter(why) => error(EGL_BAD_PARAMETER, why),
            SourceError::BadMatch(why) => error(EGL_BAD_MATCH, why),
            SourceError::BadAccess(why) => error(EGL_BAD_ACCESS, why),
            SourceError::OutOfMemory => crate::memory::OutOfMemory.into(),
        }
    }
}

/// The source, and whether to preserve its pixels.
fn parse(target: EGLint, buffer: usize, attributes: &Attributes) -> Result<(ImageSource, bool)> {
    let (mut level, mut z_offset, mut preserve) = (0, 0, false);
    for &(attribute, value) in attributes {
        match (attribute, value) {
            (EGL_GL_TEXTURE_LEVEL, _) => level = value,
            (EGL_GL_TEXTURE_ZOFFSET, _) => z_offset = value,
            (EGL_IMAGE_PRESERVED, EGL_FALSE | EGL_TRUE) => preserve = value == EGL_TRUE,
            _ => return Err(Error { code: EGL_BAD_PARAMETER, ..BAD_ATTRIBUTE }),
        }
    }
    // No object has the name 0.
    let name = buffer.try_into().unwrap_or(0);
    let source = match target {
        EGL_GL_TEXTURE_2D => ImageSource::Texture { name, kind: TextureKind::Flat, face: 0, level },
        EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X..=EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z => {
            let face = (target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X) as u8;
            ImageSource::Texture { name, kind: TextureKind::Cube, face, level }
        }
        EGL_GL_RENDERBUFFER => ImageSource::Renderbuffer(name),
        _ => return Err(error(EGL_BAD_PARAMETER, "target must be a GL texture or renderbuffer")),
    };
    let suits_target = z_offset == 0 && (level == 0 || target != EGL_GL_RENDERBUFFER);
    require(suits_target, EGL_BAD_MATCH, "an attribute does not apply to the target")?;
    Ok((source, preserve))
}

/// An image of any display, so that the contexts of `kerf.h`, which have none, can use it too.
pub fn find_image(handle: Handle) -> Option<Arc<EglImage>> {
    let owner = Some(binding::handles().display);
    let find = |owner: Option<Handle>| handles::find(owner?, handle);
    find(owner).or_else(|| find(handles::owner_of::<EglImage>(handle)))
}

impl Display {
    pub fn create_image(
        &self,
        context: Handle,
        target: EGLint,
        buffer: usize,
        attributes: &Attributes,
    ) -> Result<Handle> {
        // Without a context, a bad target is the error to report.
        (context != Handle::NONE).then(|| self.context(context)).transpose()?;
        let (source, preserve) = parse(target, buffer, attributes)?;
        let context = self.context(context)?;
        let image =
            self.with_objects_of(&context, || context.group.create_image(source, preserve))??;
        Ok(handles::insert(self.handle, image))
    }

    pub fn destroy_image(&self, handle: Handle) -> Result<()> {
        let unknown = error(EGL_BAD_PARAMETER, "image is not one of this display's");
        handles::remove::<EglImage>(self.handle, handle).map(drop).ok_or(unknown)
    }

    /// Runs `body` where a driver can reach the objects of `context`, which need not be current.
    fn with_objects_of<R: Send>(
        &self,
        context: &Context,
        body: impl FnOnce() -> R + Send,
    ) -> Result<R> {
        let is_shared =
            |current: &mut state::Context| Arc::ptr_eq(current.share_group(), &context.group);
        let has_driver = !context.gl.device_context().draws_into_memory();
        if !has_driver || state::current::with(is_shared) == Some(true) {
            return Ok(body());
        }
        // A thread of its own leaves alone whatever is current on this one, which may not be Kerf's.
        let visit = || {
            let visitor =
                self.device.create_context(&context.config, Some(context.gl.device_context()))?;
            let _current = visitor.make_current(None)?;
            Ok(body())
        };
        std::thread::scope(|scope| {
            let thread =
                std::thread::Builder::new().name(HELPER_NAME.into()).spawn_scoped(scope, visit);
            let thread = thread.or(Err(error(EGL_BAD_ALLOC, "a thread cannot be started")))?;
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}
