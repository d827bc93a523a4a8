//! Clipping as a library: plain geometry that needs no context and knows nothing of GL.
//!
//! A plane is a row vector `P`, and a homogeneous point `V` is inside when `P . V >= 0`. A
//! [`Volume`] is what lies inside all of its planes, and every operation but [`slice()`] is a
//! method of it.
//!
//! ```
//! use kerf::clip::{Keep, LineClipper, Vertices, Volume};
//!
//! let window = Volume::window([0.0, 0.0], [4.0, 4.0])?;
//! let segment = Vertices::positions(&[[-4.0, 1.0], [4.0, 3.0]]);
//! let mut pieces = Vec::new();
//! window.clip_segments(segment, Keep::Interior, LineClipper::default(), &mut pieces)?;
//! assert_eq!(pieces[0].t, [0.5, 1.0]);
//! assert_eq!(pieces[0].ends[0], [0.0, 2.0, 0.0, 1.0]);
//! # Ok::<(), kerf::clip::Error>(())
//! ```

#![forbid(unsafe_code)]
#![deny(missing_docs)]

mod assembly;
pub(crate) mod bounds;
pub(crate) mod caps;
pub(crate) mod cut;
#[cfg(feature = "gl")]
pub(crate) mod cutter;
mod error;
mod mesh;
mod near;
mod numbering;
mod outline;
mod polygon;
mod pool;
mod rounding;
mod section;
mod segments;
mod sets;
mod slicing;
mod slivers;
mod solid;
mod splitter;
#[cfg(test)]
mod tests;
mod vertices;
mod volume;

pub use bounds::Verdict;
pub use error::Error;
pub use mesh::Mesh;
pub use polygon::Polygon;
pub use section::Polyline;
pub use segments::{LineClipper, Piece};
pub use slicing::slice;
pub use slivers::Source;
pub use solid::Solid;
pub use vertices::Vertices;
pub use volume::{Keep, Volume};
