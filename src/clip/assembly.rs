//! Putting a clipped mesh together from the caller's triangles that are clear of the planes, and
//! the faces that stand for the others.

use std::iter::repeat_n;
use std::mem::replace;
use std::ops::Range;

use super::error::{Error, TryGrow, try_collect};
use super::mesh::Mesh;
use super::near::{NearTriangle, Zones};
use super::pool::{Origin, VertexPool};
use super::slivers::{Face, Source};
use super::volume::Keep;

/// The triangles that are kept whole.
pub struct Assembly<'a> {
    triangles: &'a [[u32; 3]],
    runs: Vec<Range<u32>>,
    /// For each of the caller's vertices, 1 if it is in the result, or 0. The pool's follow later.
    used: Vec<u8>,
}

fn part<'a>(triangles: &'a [[u32; 3]], run: &Range<u32>) -> &'a [[u32; 3]] {
    &triangles[run.start as usize..run.end as usize]
}

impl<'a> Assembly<'a> {
    /// Also returns the triangles that are near the planes.
    pub fn new(
        zones: &Zones,
        triangles: &'a [[u32; 3]],
        keep: Keep,
    ) -> Result<(Self, Vec<NearTriangle>), Error> {
        let (mut runs, mut used) = (Vec::new(), try_collect(repeat_n(0, zones.len()))?);
        let near = zones.near(triangles, |side, run| {
            if side == keep {
                // The run is still in the cache.
                let (vertices, used) = (part(triangles, &run).as_flattened(), &mut used[..]);
                vertices.iter().for_each(|&vertex| used[vertex as usize] = 1);
                runs.try_push(run)?;
            }
            Ok(())
        })?;
        Ok((Self { triangles, runs, used }, near))
    }

    /// Merges in the `faces`, which are in the order of their sources. The vertices of the pool in
    /// `also_used` are kept too, and renumbered.
    pub fn finish(
        mut self,
        pool: &VertexPool,
        mut faces: &[Face],
        also_used: &mut [u32],
        mut sources: Option<&mut Vec<Source>>,
    ) -> Result<Mesh, Error> {
        u32::try_from(pool.given.len() + pool.len()).map_err(|_| Error::OutOfMemory)?;
        let place = |vertex: u32| match pool.origin(vertex) {
            Origin::Given(index) => index,
            Origin::Edge(_) => pool.given.len() as u32 + vertex,
        };
        self.used.try_reserve_exact(pool.len())?;
        self.used.extend(repeat_n(0, pool.len()));
        for &vertex in faces.iter().flat_map(|face| &face.vertices).chain(&*also_used) {
            self.used[place(vertex) as usize] = 1;
        }
        let (vertices, numbers) = (self.rows(pool)?, Numbers::new(self.used)?);
        let number = |vertex: u32| numbers.of(place(vertex));
        also_used.iter_mut().for_each(|vertex| *vertex = number(*vertex));

        let count = self.runs.iter().map(Range::len).sum::<usize>() + faces.len();
        let mut triangles = Vec::new();
        triangles.try_reserve_exact(count)?;
        sources.as_mut().map_or(Ok(()), |sources| sources.try_reserve_exact(count))?;
        for run in self.runs.iter().map(Some).chain([None]) {
            let comes_first = |face: &&Face| {
                run.is_none_or(|run| matches!(face.source, Source::Triangle(at) if at < run.start))
            };
            let (first, run) =
                (faces.iter().take_while(comes_first), run.cloned().unwrap_or_default());
            for &Face { vertices: [a, b, c], source } in first {
                triangles.push([number(a), number(b), number(c)]);
                sources.iter_mut().for_each(|sources| sources.push(source));
                faces = &faces[1..];
            }
            let whole = part(self.triangles, &run).iter();
            triangles.extend(whole.map(|&[a, b, c]| [numbers.of(a), numbers.of(b), numbers.of(c)]));
            if let Some(sources) = &mut sources {
                sources.extend(run.map(Source::Triangle));
            }
        }
        Ok(Mesh { vertices, triangles })
    }

    /// The rows of the vertices that are used.
    fn rows(&self, pool: &VertexPool) -> Result<Vec<f32>, Error> {
        let count: u32 = self.used.iter().map(|&used| u32::from(used)).sum();
        let (mut rows, stride) = (Vec::new(), pool.given.stride);
        rows.try_reserve_exact((count as usize).saturating_mul(stride))?;
        let (of_given, of_made) = self.used.split_at(pool.given.len());
        for (used, all_rows) in [(of_given, pool.given.data), (of_made, pool.all_rows())] {
            let mut start = 0;
            for run in used.chunk_by(|a, b| a == b) {
                if run[0] == 1 {
                    rows.extend_from_slice(&all_rows[start * stride..][..run.len() * stride]);
                }
                start += run.len();
            }
        }
        Ok(rows)
    }
}

/// How many used vertices come before each vertex. Fresh memory costs more than the work does, so
/// each has just a byte, which counts from the start of its block.
struct Numbers {
    before_block: Vec<u32>,
    within_block: Vec<u8>,
}

impl Numbers {
    const BLOCK: usize = 256;

    fn new(mut used: Vec<u8>) -> Result<Self, Error> {
        let mut count = 0;
        let before_block = try_collect(used.chunks_mut(Self::BLOCK).map(|block| {
            let before = count;
            count +=
                block.iter_mut().fold(0, |sum, used| sum + u32::from(replace(used, sum as u8)));
            before
        }))?;
        Ok(Self { before_block, within_block: used })
    }

    #[inline(always)]
    fn of(&self, vertex: u32) -> u32 {
        let vertex = vertex as usize;
        self.before_block[vertex / Self::BLOCK] + u32::from(self.within_block[vertex])
    }
}
