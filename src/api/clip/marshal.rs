//! From C's pointers and counts to the library's slices, and back.

use std::slice;

use super::types::*;
use crate::api::guard;
use crate::clip::{Error, Keep, Vertices, Volume};

pub struct Failure(pub KerfClipStatus);

pub type Result<T = ()> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(match error {
            Error::NotFinite => KERF_CLIP_NOT_FINITE,
            Error::TooManyPlanes => KERF_CLIP_TOO_MANY_PLANES,
            Error::BadExtent => KERF_CLIP_BAD_EXTENT,
            Error::BadLayout => KERF_CLIP_BAD_LAYOUT,
            Error::BadCount => KERF_CLIP_BAD_COUNT,
            Error::IndexOutOfRange => KERF_CLIP_INDEX_OUT_OF_RANGE,
            Error::UnknownClipper => KERF_CLIP_UNKNOWN_CLIPPER,
            Error::OutOfMemory => KERF_CLIP_OUT_OF_MEMORY,
            Error::SelfIntersecting => KERF_CLIP_SELF_INTERSECTING,
        })
    }
}

#[inline(always)]
pub fn status(name: &str, body: impl FnOnce() -> Result) -> KerfClipStatus {
    guard::catch(name, KERF_CLIP_INTERNAL_ERROR, || {
        body().map_or_else(|why| why.0, |()| KERF_CLIP_OK)
    })
}

/// # Safety
/// `data` is null, or points to `count` values that stay unchanged for `'a`.
pub unsafe fn array<'a, T>(data: *const T, count: usize) -> Result<&'a [T]> {
    if count == 0 {
        Ok(&[])
    } else if data.is_null() {
        Err(Failure(KERF_CLIP_NULL_POINTER))
    } else if count > isize::MAX as usize / size_of::<T>() {
        Err(Failure(KERF_CLIP_BAD_COUNT))
    } else {
        // SAFETY: the caller's promise.
        Ok(unsafe { slice::from_raw_parts(data, count) })
    }
}

/// # Safety
/// `data` is null, or points to `N` floats.
pub unsafe fn floats<const N: usize>(data: *const f32) -> Result<[f32; N]> {
    // SAFETY: the caller's promise.
    Ok(unsafe { array(data.cast::<[f32; N]>(), 1) }?[0])
}

/// # Safety
/// `destination` is null, or may be written.
pub unsafe fn put<T>(destination: *mut T, value: T) -> Result {
    if destination.is_null() {
        return Err(Failure(KERF_CLIP_NULL_POINTER));
    }
    // SAFETY: the caller's promise.
    unsafe { destination.write(value) };
    Ok(())
}

/// # Safety
/// `volume` is null, or points to a volume whose first `count` planes are filled in.
pub unsafe fn read_volume(volume: *const KerfVolume) -> Result<Volume> {
    if volume.is_null() {
        return Err(Failure(KERF_CLIP_NULL_POINTER));
    }
    // SAFETY: the caller's promise.
    let (count, planes) = unsafe { ((*volume).count as usize, &raw const (*volume).planes) };
    if count > KERF_VOLUME_MAX_PLANES {
        return Err(Error::TooManyPlanes.into());
    }
    // SAFETY: the caller's promise, and the planes are within the struct.
    Ok(Volume::from_planes(unsafe { array(planes.cast(), count) }?)?)
}

/// # Safety
/// `data` is null, or points to `count * stride` floats that stay unchanged for `'a`.
pub unsafe fn read_vertices<'a>(vertices: KerfVertices) -> Result<Vertices<'a>> {
    let KerfVertices { data, count, dimensions, stride } = vertices;
    // SAFETY: the caller's promise.
    let data = unsafe { array(data, count.saturating_mul(stride as usize)) }?;
    Ok(Vertices::new(data, dimensions as usize, stride as usize)?)
}

pub fn read_keep(keep: KerfKeep) -> Result<Keep> {
    match keep {
        KERF_KEEP_INTERIOR => Ok(Keep::Interior),
        KERF_KEEP_EXTERIOR => Ok(Keep::Exterior),
        _ => Err(Failure(KERF_CLIP_BAD_KEEP)),
    }
}

/// An array that C has made room for. What does not fit is counted, and not written.
pub struct Output<T> {
    data: *mut T,
    room: usize,
    length: usize,
    count: *mut usize,
    /// The values in each of the things that C counts.
    width: usize,
    /// Whether it is an error that something does not fit.
    wanted: bool,
}

impl<T: Copy> Output<T> {
    /// # Safety
    /// Each pointer is null or, while the result lives, `count` may be read and written, and
    /// `*count * width` values at `data` may be written.
    pub unsafe fn new(data: *mut T, count: *mut usize, width: usize) -> Result<Self> {
        // SAFETY: the caller's promise.
        let room = unsafe { array(count, 1) }?[0].saturating_mul(width);
        if data.is_null() && room != 0 {
            return Err(Failure(KERF_CLIP_NULL_POINTER));
        }
        Ok(Self { data, room, length: 0, count, width, wanted: true })
    }

    /// An array that C may leave out, by passing null. Its values are then only counted.
    ///
    /// # Safety
    /// As for [`Self::new`].
    pub unsafe fn optional(data: *mut T, count: *mut usize) -> Result<Self> {
        if data.is_null() && !count.is_null() {
            return Ok(Self { data, room: 0, length: 0, count, width: 1, wanted: false });
        }
        // SAFETY: the caller's promise.
        unsafe { Self::new(data, count, 1) }
    }

    #[inline(always)]
    pub fn push(&mut self, value: T) {
        if self.length < self.room {
            // SAFETY: within the room that `new` was promised.
            unsafe { self.data.add(self.length).write(value) };
        }
        self.length += 1;
    }

    pub fn extend(&mut self, values: impl IntoIterator<Item = T>) {
        values.into_iter().for_each(|value| self.push(value));
    }

    pub fn extend_from_slice(&mut self, values: &[T]) {
        let fitting = values.len().min(self.room.saturating_sub(self.length));
        if fitting > 0 {
            // SAFETY: within the room that `new` was promised, which is not Kerf's own memory.
            unsafe {
                self.data.add(self.length).copy_from_nonoverlapping(values.as_ptr(), fitting)
            };
        }
        self.length += values.len();
    }

    /// Adds the vertices of one path.
    pub fn path(&mut self, values: &[T], closed: bool) -> KerfPath {
        let (first, count) = (self.length / self.width, values.len() / self.width);
        self.extend_from_slice(values);
        KerfPath { first, count, closed }
    }

    /// Tells C how much there is, whether or not it fitted.
    pub fn finish(self) -> Result {
        // SAFETY: `new` was promised this.
        unsafe { self.count.write(self.length / self.width) };
        let fits = self.length <= self.room || !self.wanted;
        if fits { Ok(()) } else { Err(Failure(KERF_CLIP_NO_ROOM)) }
    }
}
