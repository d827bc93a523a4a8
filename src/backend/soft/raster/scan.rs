//! Scan conversion: from the edges of a convex primitive to the tiles that it covers.
//!
//! Given the `row_ends` of sixteen rows, the coverage of a tile takes two shifts.

use super::deferred::{Deferred, ScannedPrimitive};
use super::depth_plane::DepthPlane;
use super::multisample;
use super::row_ends::{SIDE, columns_to_try, row_ends};
use super::scene_data::{PrimitiveId, SceneData};
use crate::backend::soft::entry::Entry;
use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::{BinnedPrimitive, Shape};
use crate::backend::soft::program::Alpha;
use crate::backend::soft::tile::{Tile, TileList, TileMask};
use crate::image::Rect;
use crate::simd::*;

/// Tiles are tested once they are this many, so that later ones are culled by what they write.
const TILES_AT_A_TIME: usize = 64;

/// Some entries of the bins of one thread. The first is a binned primitive, and not a line.
#[derive(Clone, Copy)]
pub struct PrimitiveEntries<'a> {
    pub scene: SceneData<'a>,
    pub thread: usize,
    pub entries: &'a [Entry],
    /// That of the first.
    pub alpha: Alpha,
}

/// Appends the tiles within `band` of the first primitive, and of some that follow and are drawn in
/// the same way. Returns how many primitives that is.
#[simd]
#[inline(never)]
pub fn scan_primitives<S: Lanes>(
    s: S,
    from: &PrimitiveEntries,
    band: Rect,
    deferred: &mut Deferred,
) -> usize {
    let PrimitiveEntries { scene, thread, entries, alpha } = *from;
    let (tag, bins, enough) =
        (entries[0].tag(), &scene.bins[thread], deferred.tiles.len() + TILES_AT_A_TIME);
    let program = scene.shader(tag.program()).program;
    for (count, entry) in entries.iter().enumerate() {
        if entry.tag() != tag || deferred.tiles.len() >= enough || deferred.is_full() {
            return count;
        }
        if let Some(later) = entries.get(count + 3).filter(|later| later.tag().is_primitive()) {
            bins.prefetch(later.primitive());
        }
        let number = entry.primitive().number;
        let (binned, parameters) = bins.primitive(number);
        if matches!(binned.shape, Shape::Line { .. })
            || program.alpha_of(binned.shape, binned.varyings) != alpha
        {
            return count;
        }
        match program.sample_pattern.as_ref().filter(|pattern| !pattern.is_centred) {
            None => scan(s, binned, deferred.primitives.len() as u16, band, &mut deferred.tiles),
            Some(pattern) => {
                multisample::scan::scan(s, binned, parameters, pattern, band, deferred)
            }
        }
        let id = PrimitiveId { thread: thread as u16, program: program.id, number };
        deferred.primitives.push(ScannedPrimitive { id, depth: DepthPlane::of(parameters) });
    }
    entries.len()
}

#[inline(always)]
fn scan<S: Lanes>(
    s: S,
    binned: &BinnedPrimitive,
    primitive: u16,
    band: Rect,
    tiles: &mut TileList,
) {
    let (mut y, top) = (binned.rows.start.max(band.y) & -SIDE, binned.rows.end.min(band.top()));
    while y < top {
        let [starts, ends] = row_ends(binned, binned.limits(), None, lane_numbers(s) + y);
        let columns = columns_to_try(binned, &[[starts, ends]]);
        let mut x = columns.start & -SIDE;
        while x < columns.end {
            let (mask, corner) =
                (TileMask::between(starts - x, ends - x), Position::new(x as usize, y as usize));
            tiles.push_if(
                Tile { spans: mask.store(), corner, primitive, sample_mask_index: 0 },
                !mask.is_empty(),
            );
            x += SIDE;
        }
        y += SIDE;
    }
}
