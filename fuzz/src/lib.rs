//! What the fuzz targets share: GL as C sees it, a context, and values made from the fuzzer's bytes.

mod context;
mod images;
mod input;

pub use context::Context;
pub use images::IMAGES;
pub use input::Input;

/// The functions and constants of the headers, the constants of the lenient mode, and `CONSTANTS`,
/// a list of all constants.
pub mod gl {
    include!(concat!(env!("OUT_DIR"), "/gl.rs"));
}
