//! The lenient mode: what the specification refuses, but a program plainly means and some real
//! driver or desktop OpenGL allows.
//!
//! Validation always finds the strict error first, and only then asks whether to let it pass. So
//! valid calls pay nothing, and in strict mode the error can say that the lenient mode would help.

#![forbid(unsafe_code)]

use super::error::{Error, Result};
use super::features::Features;

macro_rules! leniencies {
    ($($name:ident: $effect:literal,)+) => {
        /// Every choice that the lenient mode makes. `docs/lenient.md` has the same table.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Leniency {
            $($name,)+
        }

        impl Leniency {
            /// Continues the sentence "KERF_LENIENT=1 would ...".
            fn effect(self) -> &'static str {
                match self {
                    $(Self::$name => $effect,)+
                }
            }
        }
    };
}

leniencies! {
    MissingMipmaps: "sample the levels that the texture has",
    NonPowerOfTwo: "sample level 0, clamped to its edges",
    InternalFormat: "take the nearest internal format",
    PixelConversion: "convert the pixels",
    Border: "leave the border out",
    Clamp: "take GL_CLAMP_TO_EDGE",
    DecodedImage: "work on the decoded image",
    OpaqueCopy: "copy with an alpha of 1",
    PixelStorage: "lay out the rows as desktop OpenGL does",
    ArrayLayout: "read the array as desktop OpenGL does",
    Polygons: "draw it as triangles",
    BufferAccess: "accept it as desktop OpenGL does",
    MaterialFace: "take the material as that of the front, and ignore one for the back",
    Shininess: "accept up to 1024",
    ArraySwitch: "switch the array",
    NoEffect: "ignore that, since it changes nothing that can be seen",
}

impl std::fmt::Display for Leniency {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "KERF_LENIENT=1 would {}", self.effect())
    }
}

impl Features {
    /// Lets an error pass in the lenient mode.
    #[cold]
    pub fn tolerate(&self, choice: Leniency, error: Error) -> Result {
        if self.lenient { Ok(()) } else { Err(error.with_leniency(choice)) }
    }

    /// The strict value, or else the one that `relaxed` finds for the lenient mode.
    #[inline]
    pub fn or_lenient<T>(
        &self,
        strict: Result<T>,
        choice: Leniency,
        relaxed: impl FnOnce() -> Option<T>,
    ) -> Result<T> {
        strict.or_else(|error| {
            let value = relaxed().ok_or(error)?;
            self.tolerate(choice, error).map(|()| value)
        })
    }

    /// Refuses a call, unless it has no effect in desktop OpenGL and the mode is lenient.
    pub fn ignore_if(&self, has_no_effect: bool, error: Error) -> Result {
        self.or_lenient(Err(error), Leniency::NoEffect, || has_no_effect.then_some(()))
    }
}
