//! The vocabulary of OpenGL ES: its C types, its constants, and typed enums made from them.

#![forbid(unsafe_code)]

mod core_constants;
mod desktop_constants;
mod extension_constants;
mod types;

pub use core_constants::*;
pub(crate) use desktop_constants::*;
pub use extension_constants::*;
pub use types::*;

/// A Rust enum whose variants stand for GL constants.
pub trait GlEnum: Copy + 'static {
    /// Every variant with the name of its constant, for error messages.
    const NAMED: &'static [(Self, &'static str)];

    fn from_gl(value: GLenum) -> Option<Self>;
    fn to_gl(self) -> GLenum;

    /// The name of its constant.
    fn name(self) -> &'static str {
        Self::NAMED.iter().find(|row| row.0.to_gl() == self.to_gl()).map_or("", |row| row.1)
    }
}

/// Declares an enum whose discriminants are GL constants, and implements [`GlEnum`] for it.
macro_rules! gl_enum {
    ($($(#[$meta:meta])* $vis:vis enum $name:ident {
        $($(#[$variant_meta:meta])* $variant:ident = $constant:ident),+ $(,)?
    })+) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u32)]
        $vis enum $name {
            $($(#[$variant_meta])* $variant = $crate::gl::$constant),+
        }

        impl $crate::gl::GlEnum for $name {
            const NAMED: &'static [(Self, &'static str)] =
                &[$((Self::$variant, stringify!($constant))),+];

            fn from_gl(value: $crate::gl::GLenum) -> Option<Self> {
                match value {
                    $($crate::gl::$constant => Some(Self::$variant),)+
                    _ => None,
                }
            }

            fn to_gl(self) -> $crate::gl::GLenum {
                self as $crate::gl::GLenum
            }
        }
    )+};
}
pub(crate) use gl_enum;
