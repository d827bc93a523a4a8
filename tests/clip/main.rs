//! The clipping library against references that share no code with it. Every run is seeded.

mod meshes;
mod polygons;
mod reference;
mod sections;
mod segments;
mod shapes;
mod solids;
mod volumes;
