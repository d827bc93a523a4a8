//! Clipping batches of line segments.
//!
//! Every clipper answers one question, the span of `t` over which a segment is inside. The pieces
//! are made from the spans here, so they do not depend on the clipper.

mod classic;
mod faces;
#[cfg(test)]
mod tests;
mod vector;

use std::str::FromStr;

use glam::DVec4;

use super::error::{Error, TryGrow};
use super::rounding::without_noise;
use super::vertices::{Vertices, position};
use super::volume::{Keep, Volume};
use crate::cpu::best_level;
use faces::{Cuboid, Faces};

/// A method of clipping segments. All give the same pieces; the default is much the fastest.
///
/// ```
/// # use kerf::clip::LineClipper;
/// assert_eq!("cyrus-beck".parse(), Ok(LineClipper::CyrusBeck));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineClipper {
    /// Liang-Barsky on many segments at once.
    #[default]
    Vector,
    /// Moves an outside end to a plane that its region code names, until the codes decide.
    CohenSutherland,
    /// Narrows the span of `t` face by face, and stops when it is empty.
    LiangBarsky,
    /// Meets the line with every plane, and takes the last entry and the first exit.
    CyrusBeck,
    /// Cyrus-Beck that passes over the faces of a box that the line cannot pierce.
    Kolingerova,
    /// Moves each end to every face that it is beyond.
    MatthesDrakopoulos,
}

impl LineClipper {
    /// Every clipper, the default first.
    ///
    /// ```
    /// # use kerf::clip::LineClipper;
    /// assert_eq!(LineClipper::ALL[0], LineClipper::default());
    /// ```
    pub const ALL: &[Self] = &[
        Self::Vector,
        Self::CohenSutherland,
        Self::LiangBarsky,
        Self::CyrusBeck,
        Self::Kolingerova,
        Self::MatthesDrakopoulos,
    ];

    /// The name that [`str::parse`] accepts.
    ///
    /// ```
    /// # use kerf::clip::LineClipper;
    /// assert_eq!(LineClipper::LiangBarsky.name(), "liang-barsky");
    /// ```
    pub fn name(self) -> &'static str {
        match self {
            Self::Vector => "vector",
            Self::CohenSutherland => "cohen-sutherland",
            Self::LiangBarsky => "liang-barsky",
            Self::CyrusBeck => "cyrus-beck",
            Self::Kolingerova => "kolingerova",
            Self::MatthesDrakopoulos => "matthes-drakopoulos",
        }
    }
}

impl FromStr for LineClipper {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL
            .iter()
            .copied()
            .find(|clipper| clipper.name() == name)
            .ok_or(Error::UnknownClipper)
    }
}

/// What is kept of a segment.
///
/// ```
/// # use kerf::clip::{Keep, LineClipper, Vertices, Volume};
/// let segment = Vertices::positions(&[[0.0, 0.0], [4.0, 0.0]]);
/// let (cube, mut pieces) = (Volume::homogeneous(), Vec::new());
/// cube.clip_segments(segment, Keep::Interior, LineClipper::default(), &mut pieces)?;
/// assert_eq!((pieces[0].t, pieces[0].ends[1]), ([0.0, 0.25], [1.0, 0.0, 0.0, 1.0]));
/// # Ok::<(), kerf::clip::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Piece {
    /// The index of the segment.
    pub segment: usize,
    /// Where the piece starts and ends, from 0 at the segment's first vertex to 1 at its second.
    pub t: [f32; 2],
    /// The `x, y, z, w` of those two points.
    pub ends: [[f32; 4]; 2],
}

impl Volume {
    /// Replaces `pieces` with what is kept of the segments, each of which is two vertices.
    ///
    /// A segment has at most one piece inside and two outside. One that only touches the volume is
    /// outside; one that lies in the boundary is inside; one of no length goes where its point does.
    ///
    /// ```
    /// # use kerf::clip::{Keep, LineClipper, Vertices, Volume};
    /// let segment = Vertices::positions(&[[0.0, 0.0], [4.0, 0.0]]);
    /// let (cube, mut pieces) = (Volume::homogeneous(), Vec::new());
    /// cube.clip_segments(segment, Keep::Exterior, LineClipper::default(), &mut pieces)?;
    /// assert_eq!(pieces[0].t, [0.25, 1.0]);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn clip_segments(
        &self,
        ends: Vertices,
        keep: Keep,
        clipper: LineClipper,
        pieces: &mut Vec<Piece>,
    ) -> Result<(), Error> {
        pieces.clear();
        let append = |piece| pieces.try_push(piece);
        self.stream_segments(ends, keep, clipper, append).inspect_err(|_| pieces.clear())
    }

    /// [`Self::clip_segments`], handing over the pieces one by one.
    pub(crate) fn stream_segments(
        &self,
        ends: Vertices,
        keep: Keep,
        clipper: LineClipper,
        deliver: impl FnMut(Piece) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if !ends.len().is_multiple_of(2) {
            return Err(Error::BadCount);
        }
        let planes = &self.planes_for(ends)[..];
        let cuboid = self.as_box().filter(|_| !ends.is_homogeneous()).map(Cuboid::new);
        let mut out = Collector { segments: Segments(ends), keep, next: 0, deliver };
        match (clipper, &cuboid) {
            (LineClipper::Vector, _) => {
                vector::clip(best_level(), planes, cuboid.as_ref(), &mut out)
            }
            (LineClipper::CyrusBeck, _) | (_, None) => out.clip_with(clipper, planes),
            (_, Some(cuboid)) => out.clip_with(clipper, cuboid),
        }?;
        match keep {
            Keep::Interior => Ok(()),
            Keep::Exterior => out.outside_until(out.segments.len()),
        }
    }
}

/// Vertices taken in pairs.
#[derive(Clone, Copy)]
struct Segments<'a>(Vertices<'a>);

impl Segments<'_> {
    fn len(&self) -> usize {
        self.0.len() / 2
    }

    #[inline(always)]
    fn get(&self, index: usize) -> [DVec4; 2] {
        let Vertices { data, dimensions, stride } = self.0;
        let (a, b) = data[2 * index * stride..][..2 * stride].split_at(stride);
        [position(&a[..dimensions]), position(&b[..dimensions])]
    }
}

/// Takes the inside spans in the order of their segments, and delivers the pieces to be kept.
struct Collector<'a, D> {
    segments: Segments<'a>,
    keep: Keep,
    /// The first segment whose exterior has not been delivered.
    next: usize,
    deliver: D,
}

impl<D: FnMut(Piece) -> Result<(), Error>> Collector<'_, D> {
    fn clip_with<F: Faces + ?Sized>(
        &mut self,
        clipper: LineClipper,
        faces: &F,
    ) -> Result<(), Error> {
        match clipper {
            LineClipper::CohenSutherland => self.each(faces, classic::cohen_sutherland),
            LineClipper::CyrusBeck => self.each(faces, classic::cyrus_beck),
            LineClipper::Kolingerova => self.each(faces, classic::kolingerova),
            LineClipper::MatthesDrakopoulos => self.each(faces, classic::matthes_drakopoulos),
            LineClipper::LiangBarsky | LineClipper::Vector => {
                self.each(faces, classic::liang_barsky)
            }
        }
    }

    #[inline(never)]
    fn each<F: Faces + ?Sized>(
        &mut self,
        faces: &F,
        clip: impl Fn(&F, [DVec4; 2]) -> Option<[f64; 2]>,
    ) -> Result<(), Error> {
        let segments = self.segments;
        for index in 0..segments.len() {
            let [a, b] = segments.get(index);
            if !(a + b).element_sum().is_finite() {
                return Err(Error::NotFinite);
            }
            if let Some(span) = clip(faces, [a, b]) {
                self.inside(index, [a, b], span)?;
            }
        }
        Ok(())
    }

    /// A span that is empty or a single `t` is a miss, like a segment that gets no span.
    #[inline(always)]
    fn inside(&mut self, segment: usize, ends: [DVec4; 2], span: [f64; 2]) -> Result<(), Error> {
        match self.keep {
            Keep::Interior => self.piece(segment, ends, span),
            Keep::Exterior => self.outside_of(segment, span),
        }
    }

    #[inline(never)]
    fn outside_of(&mut self, segment: usize, [enter, leave]: [f64; 2]) -> Result<(), Error> {
        if enter < leave {
            self.outside_until(segment)?;
            self.next = segment + 1;
            for span in [[0.0, enter], [leave, 1.0]] {
                self.piece(segment, self.segments.get(segment), span)?;
            }
        }
        Ok(())
    }

    fn outside_until(&mut self, end: usize) -> Result<(), Error> {
        (self.next..end)
            .try_for_each(|whole| self.piece(whole, self.segments.get(whole), [0.0, 1.0]))
    }

    #[inline(always)]
    fn piece(
        &mut self,
        segment: usize,
        [a, b]: [DVec4; 2],
        [start, end]: [f64; 2],
    ) -> Result<(), Error> {
        if start < end {
            let ends = [blend(a, b, start), blend(a, b, end)];
            (self.deliver)(Piece { segment, t: [start as f32, end as f32], ends })?;
        }
        Ok(())
    }
}

/// The point at `t`, in a form that is exact at both ends.
#[inline(always)]
fn blend(a: DVec4, b: DVec4, t: f64) -> [f32; 4] {
    let (from, to) = (a * (1.0 - t), b * t);
    without_noise(from + to, from.abs()).as_vec4().to_array()
}
