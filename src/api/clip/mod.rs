//! The entry points of `kerf_clip.h`. The comments on their public items become that header's.

mod geometry;
mod marshal;
mod meshes;
mod types;
mod volumes;
