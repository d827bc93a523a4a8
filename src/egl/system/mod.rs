//! The system's own EGL, or the one that `KERF_DRIVER` names.

mod display;
mod library;
mod loader;
mod search_path;

pub use display::SystemDisplay;
pub use library::SystemEgl;
pub use loader::{ResidentLibrary, file_of, is_in_kerf};
