//! Pixels and where they live: formats, rectangles, canvases, and the targets made of them.

mod canvas;
mod format;
mod mipmap;
mod rect;
mod samples;
mod target;

pub use canvas::*;
pub use format::*;
pub use mipmap::*;
pub use rect::*;
pub use samples::*;
pub use target::*;
