//! The entry points that extensions add.

mod blending;
mod clip_modes;
mod debug;
mod discard_framebuffer;
mod draw_texture;
mod egl_image;
mod fixed_point;
mod framebuffer_object;
mod map_buffer_range;
mod mapbuffer;
mod matrix_palette;
mod multi_draw_arrays;
mod multisample;
mod query_matrix;
mod single_precision;
mod texture_cube_map;
mod texture_storage;
mod vertex_array_object;

pub use self::blending::*;
pub use self::clip_modes::*;
pub use self::debug::*;
pub use self::discard_framebuffer::*;
pub use self::draw_texture::*;
pub use self::egl_image::*;
pub use self::fixed_point::*;
pub use self::framebuffer_object::*;
pub use self::map_buffer_range::*;
pub use self::mapbuffer::*;
pub use self::matrix_palette::*;
pub use self::multi_draw_arrays::*;
pub use self::multisample::*;
pub use self::query_matrix::*;
pub use self::single_precision::*;
pub use self::texture_cube_map::*;
pub use self::texture_storage::*;
pub use self::vertex_array_object::*;
