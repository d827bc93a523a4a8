//! EGLImages (EGL 1.5 section 3.9, `GL_OES_EGL_image`): one image that several textures and
//! renderbuffers, its *siblings*, have in common.
//!
//! Share groups have backends of their own, which cannot see each other's images. So a colour image
//! is kept in Kerf's memory, each sibling has its own copy in its backend, and [`siblings`] keeps
//! them equal. That asks nothing of a driver or a plug-in. Depth and stencil cannot be read back, so
//! such siblings use the same renderbuffer of the backend, and stay within one share group.

#![forbid(unsafe_code)]

mod siblings;
mod sources;
mod targets;

use std::sync::{Arc, Weak};

pub use self::siblings::Siblings;
pub use self::sources::{ImageSource, SourceError};

use self::siblings::ColorImage;
use super::ShareGroup;
use super::objects::Handle;
use super::renderbuffers::Renderbuffer;

pub struct EglImage(Contents);

enum Contents {
    Color(Arc<ColorImage>),
    DepthStencil { group: Weak<ShareGroup>, owner: Handle<Renderbuffer> },
}
