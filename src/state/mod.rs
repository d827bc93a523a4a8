//! The context: typed state and objects. Each command validates fully, then mutates.
//!
//! [`Context`] has one method for each GL command, in the file of its chapter. A command that
//! changes something marks it stale, and the next draw turns what is stale into the resolved state
//! that backends take (`resolve`). Objects live in the [`ShareGroup`], behind its lock; a context
//! holds only handles to them.

mod array_kinds;
mod arrays;
mod buffer_mapping;
mod buffers;
mod clipping;
mod context;
pub mod current;
mod debug;
mod draw;
mod draw_texture;
mod egl_image;
mod error;
mod features;
mod fragment;
mod frame_times;
mod framebuffer_completeness;
mod framebuffers;
mod lenient;
mod lighting;
mod multisample;
mod objects;
mod params;
mod pixels;
mod polygons;
mod query;
mod rasterization;
mod read_pixels;
mod renderbuffers;
mod resolve;
mod share_group;
mod stats;
mod switches;
#[cfg(test)]
mod tests;
mod texture;
mod transform;
mod value;

pub use array_kinds::ArrayKind;
pub use context::{Context, Drawable};
pub use debug::{Callback, MAX_LABEL_LENGTH, MAX_MESSAGE_LENGTH};
pub use egl_image::{EglImage, ImageSource, SourceError};
pub use error::{Error, ErrorCode, Result, not_negative, within};
pub use features::intern;
pub use multisample::{MultisampleExtension, Samples};
pub use params::Params;
pub use pixels::PixelFormatAndType;
pub use share_group::ShareGroup;
pub use texture::{ImageDefinition, SubImage};
pub use value::{Fixed, QueryType, Value};

/// Stores a value, and returns whether that changed anything.
#[inline]
fn assign<T: PartialEq>(slot: &mut T, value: T) -> bool {
    let changed = *slot != value;
    *slot = value;
    changed
}
