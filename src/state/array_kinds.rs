//! The kinds of vertex array: the sizes and types that each accepts, and the names of its state.

#![forbid(unsafe_code)]

use std::ops::RangeInclusive;

use super::error::{Error, Result, within};
use crate::draw::{ComponentType, MAX_VERTEX_UNITS};
use crate::gl::*;

gl_enum! {
    pub enum ArrayKind {
        Position = GL_VERTEX_ARRAY,
        Normal = GL_NORMAL_ARRAY,
        Color = GL_COLOR_ARRAY,
        PointSize = GL_POINT_SIZE_ARRAY_OES,
        MatrixIndices = GL_MATRIX_INDEX_ARRAY_OES,
        Weights = GL_WEIGHT_ARRAY_OES,
        TexCoord = GL_TEXTURE_COORD_ARRAY,
    }
}

/// What an array accepts (table 2.4).
struct Rules {
    sizes: RangeInclusive<f64>,
    types: &'static [ComponentType],
    type_rule: &'static str,
}

/// The names under which the parts of an array are queried.
pub(super) struct Queries {
    pub size: Option<GLenum>,
    pub component: GLenum,
    pub stride: GLenum,
    pub buffer: GLenum,
    pub pointer: GLenum,
}

impl ArrayKind {
    #[inline]
    fn rules(self) -> Rules {
        use ComponentType::*;
        let signed =
            (&[Byte, Short, Fixed, Float][..], "must be GL_BYTE, GL_SHORT, GL_FIXED or GL_FLOAT");
        let real = (&[Fixed, Float][..], "must be GL_FIXED or GL_FLOAT");
        let color =
            (&[UnsignedByte, Fixed, Float][..], "must be GL_UNSIGNED_BYTE, GL_FIXED or GL_FLOAT");
        let index = (&[UnsignedByte][..], "must be GL_UNSIGNED_BYTE");
        let (sizes, (types, type_rule)) = match self {
            Self::Position | Self::TexCoord => (2.0..=4.0, signed),
            Self::Normal => (3.0..=3.0, signed),
            Self::Color => (4.0..=4.0, color),
            Self::PointSize => (1.0..=1.0, real),
            Self::MatrixIndices => (1.0..=MAX_VERTEX_UNITS as f64, index),
            Self::Weights => (1.0..=MAX_VERTEX_UNITS as f64, real),
        };
        Rules { sizes, types, type_rule }
    }

    /// The size and type of an array as ES 1.1 allows them.
    #[inline]
    pub(super) fn es_format(self, size: GLint, component: GLenum) -> Result<(u8, ComponentType)> {
        let rules = self.rules();
        let size = within("size", size, rules.sizes)? as u8;
        let component = ComponentType::from_gl(component)
            .filter(|component| rules.types.contains(component))
            .ok_or_else(|| Error::enumerant("type", component, rules.type_rule))?;
        Ok((size, component))
    }

    /// The same for the lenient mode, which takes any type of desktop OpenGL for any attribute.
    pub(super) fn desktop_format(
        self,
        size: GLint,
        component: GLenum,
    ) -> Option<(u8, ComponentType)> {
        let component =
            ComponentType::from_gl(component).filter(|&it| it != ComponentType::Bgra)?;
        let sizes = match self {
            Self::Color if size as GLenum == GL_BGRA_EXT => {
                return (component == ComponentType::UnsignedByte)
                    .then_some((4, ComponentType::Bgra));
            }
            Self::Position => 2..=4,
            Self::TexCoord => 1..=4,
            Self::Color => 3..=4,
            Self::Normal => 3..=3,
            Self::PointSize | Self::MatrixIndices | Self::Weights => return None,
        };
        sizes.contains(&size).then_some((size as u8, component))
    }

    pub(super) fn queries(self) -> Queries {
        match self {
            Self::Position => Queries {
                size: Some(GL_VERTEX_ARRAY_SIZE),
                component: GL_VERTEX_ARRAY_TYPE,
                stride: GL_VERTEX_ARRAY_STRIDE,
                buffer: GL_VERTEX_ARRAY_BUFFER_BINDING,
                pointer: GL_VERTEX_ARRAY_POINTER,
            },
            Self::Normal => Queries {
                size: None,
                component: GL_NORMAL_ARRAY_TYPE,
                stride: GL_NORMAL_ARRAY_STRIDE,
                buffer: GL_NORMAL_ARRAY_BUFFER_BINDING,
                pointer: GL_NORMAL_ARRAY_POINTER,
            },
            Self::Color => Queries {
                size: Some(GL_COLOR_ARRAY_SIZE),
                component: GL_COLOR_ARRAY_TYPE,
                stride: GL_COLOR_ARRAY_STRIDE,
                buffer: GL_COLOR_ARRAY_BUFFER_BINDING,
                pointer: GL_COLOR_ARRAY_POINTER,
            },
            Self::PointSize => Queries {
                size: None,
                component: GL_POINT_SIZE_ARRAY_TYPE_OES,
                stride: GL_POINT_SIZE_ARRAY_STRIDE_OES,
                buffer: GL_POINT_SIZE_ARRAY_BUFFER_BINDING_OES,
                pointer: GL_POINT_SIZE_ARRAY_POINTER_OES,
            },
            Self::MatrixIndices => Queries {
                size: Some(GL_MATRIX_INDEX_ARRAY_SIZE_OES),
                component: GL_MATRIX_INDEX_ARRAY_TYPE_OES,
                stride: GL_MATRIX_INDEX_ARRAY_STRIDE_OES,
                buffer: GL_MATRIX_INDEX_ARRAY_BUFFER_BINDING_OES,
                pointer: GL_MATRIX_INDEX_ARRAY_POINTER_OES,
            },
            Self::Weights => Queries {
                size: Some(GL_WEIGHT_ARRAY_SIZE_OES),
                component: GL_WEIGHT_ARRAY_TYPE_OES,
                stride: GL_WEIGHT_ARRAY_STRIDE_OES,
                buffer: GL_WEIGHT_ARRAY_BUFFER_BINDING_OES,
                pointer: GL_WEIGHT_ARRAY_POINTER_OES,
            },
            Self::TexCoord => Queries {
                size: Some(GL_TEXTURE_COORD_ARRAY_SIZE),
                component: GL_TEXTURE_COORD_ARRAY_TYPE,
                stride: GL_TEXTURE_COORD_ARRAY_STRIDE,
                buffer: GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING,
                pointer: GL_TEXTURE_COORD_ARRAY_POINTER,
            },
        }
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        Self::NAMED.iter().map(|&(kind, _)| kind)
    }
}
