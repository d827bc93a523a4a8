//! What the library refuses, and growth that reports a lack of memory instead of aborting.

use std::collections::TryReserveError;
use std::fmt;

/// Why a call was refused.
///
/// ```
/// # use kerf::clip::{Error, Volume};
/// assert_eq!(Volume::window([1.0, 1.0], [0.0, 0.0]), Err(Error::BadExtent));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A position, plane, matrix or radius is NaN or infinite, or a cap reaches to where `w` is not
    /// positive.
    NotFinite,
    /// More than [`Volume::MAX_PLANES`](super::Volume::MAX_PLANES) planes.
    TooManyPlanes,
    /// A minimum above its maximum, a negative radius or tolerance, a near distance outside 0 to 1,
    /// or a normal of no length.
    BadExtent,
    /// Positions of other than 2, 3 or 4 coordinates, or a stride too short to hold one.
    BadLayout,
    /// Part of a vertex or of a segment, a polygon of under three vertices, or edge flags that
    /// are not one for each vertex.
    BadCount,
    /// An index that names no vertex.
    IndexOutOfRange,
    /// A name that no [`LineClipper`](super::LineClipper) has.
    UnknownClipper,
    /// The work does not fit in memory, or its vertices in 32-bit indices.
    OutOfMemory,
    /// The outline of a cut crosses itself too often to be capped.
    SelfIntersecting,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::NotFinite => "a position, plane, matrix or radius is NaN or infinite",
            Self::TooManyPlanes => "a volume has at most 32 planes",
            Self::BadExtent => "a minimum is above its maximum, or a distance is out of range",
            Self::BadLayout => "a position has 2, 3 or 4 coordinates, and the stride must hold it",
            Self::BadCount => "the data are not a whole number of vertices, segments or polygons",
            Self::IndexOutOfRange => "an index names no vertex",
            Self::UnknownClipper => "no line clipper has that name",
            Self::OutOfMemory => "out of memory",
            Self::SelfIntersecting => "the outline of a cut crosses itself too often to be capped",
        })
    }
}

impl std::error::Error for Error {}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

pub(super) fn finite(values: &[f32]) -> Result<(), Error> {
    if values.iter().all(|value| value.is_finite()) { Ok(()) } else { Err(Error::NotFinite) }
}

pub(super) fn try_collect<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut collected = Vec::new();
    collected.try_extend(items)?;
    Ok(collected)
}

pub(super) trait TryGrow<T> {
    fn try_extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<(), Error>;
    fn try_push(&mut self, item: T) -> Result<(), Error>;
}

impl<T> TryGrow<T> for Vec<T> {
    #[inline]
    fn try_extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<(), Error> {
        self.try_reserve(items.len())?;
        self.extend(items);
        Ok(())
    }

    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<(), Error> {
        if self.len() == self.capacity() {
            self.try_reserve(1)?;
        }
        self.push(item);
        Ok(())
    }
}
