//! What a draw consists of, once `state` has validated and resolved it: the pipeline's input.

mod arrays;
mod buffer;
mod call;
mod raster_state;
mod vertex_state;

pub use arrays::*;
pub use buffer::*;
pub use call::*;
pub use raster_state::*;
pub use vertex_state::*;

pub const MAX_CLIP_PLANES: usize = 16;
pub const MAX_LIGHTS: usize = 8;
pub const MAX_TEXTURE_UNITS: usize = 4;
pub const MAX_PALETTE_MATRICES: usize = 32;
pub const MAX_VERTEX_UNITS: usize = 4;
