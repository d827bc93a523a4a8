//! The system's own EGL, or the one that `KERF_DRIVER` names.

mod display;
mod library;
mod loader;

pub use display::SystemDisplay;
pub use library::SystemEgl;
pub use loader::{ResidentLibrary, file_of};
