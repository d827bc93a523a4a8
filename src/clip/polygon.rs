//! Clipping one polygon, with its edge flags.

use super::error::{Error, TryGrow, try_collect};
use super::pool::VertexPool;
use super::splitter::{Splitter, edges};
use super::vertices::Vertices;
use super::volume::{Keep, Volume};

/// One piece of a clipped polygon, from [`Volume::clip_polygon`].
///
/// ```
/// # use kerf::clip::{Keep, Vertices, Volume};
/// let left = Volume::from_planes(&[[-1.0, 0.0, 0.0, 1.0]])?;
/// let triangle = Vertices::positions(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]]);
/// let tip = &left.clip_polygon(triangle, None, Keep::Exterior)?[0];
/// assert_eq!(tip.vertices, [1.0, 0.0, 2.0, 0.0, 1.0, 1.0]);
/// # Ok::<(), kerf::clip::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polygon {
    /// In the layout of the input, and wound the same way.
    pub vertices: Vec<f32>,
    /// For each vertex, the flags of the edge that leaves it.
    pub edge_flags: Vec<u32>,
}

impl Polygon {
    /// The flags of an edge that clipping made. The other 31 bits are the caller's.
    ///
    /// ```
    /// # use kerf::clip::Polygon;
    /// let is_on_the_cut = |flags: u32| flags & Polygon::NEW_EDGE != 0;
    /// assert!(!is_on_the_cut(7));
    /// ```
    pub const NEW_EDGE: u32 = 1 << 31;
}

impl Volume {
    /// The interior of a polygon, which is one piece or none, or its exterior, which is at most one
    /// piece for each plane.
    ///
    /// `edge_flags[i]` belongs to the edge that leaves vertex `i`, and to whatever is left of that
    /// edge; without them all are 0. Where a concave polygon falls apart, new edges along the
    /// boundary keep the parts joined.
    ///
    /// ```
    /// # use kerf::clip::{Keep, Polygon, Vertices, Volume};
    /// let left = Volume::from_planes(&[[-1.0, 0.0, 0.0, 1.0]])?;
    /// let triangle = Vertices::positions(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]]);
    /// let pieces = left.clip_polygon(triangle, Some(&[1, 2, 3]), Keep::Interior)?;
    /// assert_eq!(pieces[0].edge_flags, [1, Polygon::NEW_EDGE, 2, 3]);
    /// # Ok::<(), kerf::clip::Error>(())
    /// ```
    pub fn clip_polygon(
        &self,
        vertices: Vertices,
        edge_flags: Option<&[u32]>,
        keep: Keep,
    ) -> Result<Vec<Polygon>, Error> {
        let count = vertices.len();
        if count < 3 || edge_flags.is_some_and(|flags| flags.len() != count) {
            return Err(Error::BadCount);
        }
        vertices.check_finite()?;
        let planes = self.planes_for(vertices);
        let (mut pool, mut splitter) = (VertexPool::new(&planes, vertices), Splitter::new(keep));
        pool.load(0..u32::try_from(count).map_err(|_| Error::OutOfMemory)?)?;
        let polygon = try_collect(0..count as u32)?;
        splitter.split(&mut pool, &polygon)?;

        let mut polygons = Vec::new();
        for piece in splitter.pieces() {
            let (mut kept, mut flags) = (Vec::new(), Vec::new());
            // An edge may be too short to survive rounding.
            for (from, to) in edges(piece).filter(|(a, b)| !pool.coincide([a.vertex, b.vertex])) {
                kept.try_push(from.vertex)?;
                flags.try_push(match from.edge_to(to) {
                    Some(edge) => edge_flags.map_or(0, |flags| flags[edge as usize]),
                    None => Polygon::NEW_EDGE,
                })?;
            }
            if kept.len() >= 3 {
                polygons.push(Polygon { vertices: pool.rows(&kept)?, edge_flags: flags });
            }
        }
        Ok(polygons)
    }
}
