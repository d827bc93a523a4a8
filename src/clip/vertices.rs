//! The caller's vertices.

use glam::{DVec4, Vec4};

use super::error::{Error, finite};

/// A borrowed run of vertices: each is a position followed by any number of attributes.
///
/// A position is `x, y`, `x, y, z` or `x, y, z, w`; a missing `z` is 0 and a missing `w` is 1.
/// Polygons, meshes and outlines come back in the layout that they went in with.
///
/// ```
/// # use kerf::clip::{Vertices, Volume};
/// let points = Vertices::positions(&[[0.5, 0.5], [3.0, 0.5]]);
/// assert_eq!(Volume::homogeneous().region_codes(points)?, [0, 2]);
/// # Ok::<(), kerf::clip::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Vertices<'a> {
    pub(super) data: &'a [f32],
    pub(super) dimensions: usize,
    pub(super) stride: usize,
}

impl<'a> Vertices<'a> {
    /// Vertices of `stride` floats, of which the first `dimensions` are the position.
    ///
    /// ```
    /// # use kerf::clip::{Error, Vertices};
    /// let position_and_normal = [0.0, 0.0, 0.0, 0.0, 0.0, 1.0];
    /// assert!(Vertices::new(&position_and_normal, 3, 6).is_ok());
    /// assert_eq!(Vertices::new(&position_and_normal, 3, 4).err(), Some(Error::BadCount));
    /// ```
    pub fn new(data: &'a [f32], dimensions: usize, stride: usize) -> Result<Self, Error> {
        if !(2..=4).contains(&dimensions) || stride < dimensions {
            Err(Error::BadLayout)
        } else if !data.len().is_multiple_of(stride) {
            Err(Error::BadCount)
        } else {
            Ok(Self { data, dimensions, stride })
        }
    }

    /// Positions of 2, 3 or 4 coordinates, without attributes.
    ///
    /// ```
    /// # use kerf::clip::Vertices;
    /// let triangle = Vertices::positions(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]);
    /// ```
    pub fn positions<const N: usize>(positions: &'a [[f32; N]]) -> Self {
        const { assert!(2 <= N && N <= 4, "a position has 2, 3 or 4 coordinates") };
        Self { data: positions.as_flattened(), dimensions: N, stride: N }
    }

    pub(super) fn len(&self) -> usize {
        self.data.len() / self.stride
    }

    pub(super) fn is_homogeneous(&self) -> bool {
        self.dimensions == 4
    }

    pub(super) fn row(&self, index: usize) -> &'a [f32] {
        &self.data[index * self.stride..][..self.stride]
    }

    pub(super) fn position(&self, index: usize) -> DVec4 {
        position(&self.row(index)[..self.dimensions])
    }

    /// Appends the rows that have these indices. Room has been reserved.
    #[inline(always)]
    pub(super) fn gather(&self, indices: impl Iterator<Item = u32>, rows: &mut Vec<f32>) {
        // A constant length spares the usual cases a call.
        fn gather<const N: usize>(
            data: &[f32],
            indices: impl Iterator<Item = u32>,
            rows: &mut Vec<f32>,
        ) {
            let all = data.as_chunks::<N>().0;
            indices.for_each(|index| rows.extend_from_slice(&all[index as usize]));
        }
        match self.stride {
            3 => gather::<3>(self.data, indices, rows),
            4 => gather::<4>(self.data, indices, rows),
            _ => indices.for_each(|index| rows.extend_from_slice(self.row(index as usize))),
        }
    }

    /// Calls `update` with each item and the position of the vertex that has its index.
    #[inline(always)]
    pub(super) fn update_each<T>(&self, items: &mut [T], mut update: impl FnMut(&mut T, DVec4)) {
        if self.stride == 3 && self.dimensions == 3 {
            // A constant layout lets the compiler vectorise the usual case.
            let rows = self.data.as_chunks::<3>().0;
            items.iter_mut().zip(rows).for_each(|(item, row)| update(item, position(row)));
        } else {
            let rows = self.data.chunks_exact(self.stride).map(|row| &row[..self.dimensions]);
            items.iter_mut().zip(rows).for_each(|(item, row)| update(item, position(row)));
        }
    }

    /// The largest magnitude of each coordinate, if all are finite.
    pub(super) fn largest_coordinates(&self) -> Result<DVec4, Error> {
        // As integers, magnitudes keep their order, and NaN is the largest.
        let magnitude = |coordinate: &f32| coordinate.abs().to_bits().cast_signed();
        let (mut largest, mut rest) = ([0; 4], self.data);
        if self.stride == self.dimensions {
            // Twelve floats are whole positions, and whole vectors for the compiler.
            let (groups, tail) = rest.as_chunks::<12>();
            let mut lanes = [0; 12];
            for group in groups {
                for (lane, coordinate) in lanes.iter_mut().zip(group) {
                    *lane = magnitude(coordinate).max(*lane);
                }
            }
            for (lane, axis) in lanes.into_iter().zip((0..self.dimensions).cycle()) {
                largest[axis] = largest[axis].max(lane);
            }
            rest = tail;
        }
        for row in rest.chunks_exact(self.stride) {
            for (largest, coordinate) in largest.iter_mut().zip(&row[..self.dimensions]) {
                *largest = magnitude(coordinate).max(*largest);
            }
        }
        let largest = &largest.map(|bits| f32::from_bits(bits.cast_unsigned()))[..self.dimensions];
        finite(largest).map(|()| position(largest))
    }

    pub(super) fn check_finite(&self) -> Result<(), Error> {
        self.data.chunks_exact(self.stride).try_for_each(|row| finite(&row[..self.dimensions]))
    }
}

/// The homogeneous point that 2, 3 or 4 coordinates stand for.
#[inline(always)]
pub(super) fn position(coordinates: &[f32]) -> DVec4 {
    let position = match *coordinates {
        [x, y] => Vec4::new(x, y, 0.0, 1.0),
        [x, y, z] => Vec4::new(x, y, z, 1.0),
        _ => Vec4::from_slice(coordinates),
    };
    position.as_dvec4()
}
