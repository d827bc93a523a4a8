//! Work that Kerf does on behalf of a driver or a plug-in that cannot do it itself.

pub mod blit;
pub mod mipmaps;
pub mod simplify;
