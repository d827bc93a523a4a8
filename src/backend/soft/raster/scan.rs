//! Scan conversion: from the edges of a convex primitive to the tiles that it covers.
//!
//! The two ends of sixteen rows are computed at once, so no pixel is tested against an edge. The
//! coverage of a tile then takes two shifts.

use fearless_simd::f64x8;

use super::deferred::{Deferred, ScannedPrimitive};
use super::depth_plane::DepthPlane;
use super::scene_data::{PrimitiveId, SceneData};
use crate::backend::soft::entry::Entry;
use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::{BinnedPrimitive, Edge, Shape};
use crate::backend::soft::program::Alpha;
use crate::backend::soft::tile::{TILE_SIDE, Tile, TileList, TileMask};
use crate::image::Rect;
use crate::simd::*;

const SIDE: i32 = TILE_SIDE as i32;

/// Tiles are tested once they are this many, so that later ones are culled by what they write.
const TILES_AT_A_TIME: usize = 64;

/// Up to this width, trying every tile of the bounds is quicker than finding which are covered.
const NARROW: i32 = 4 * SIDE;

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
        scan(s, binned, deferred.primitives.len() as u16, band, &mut deferred.tiles);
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
        let [starts, ends] = row_ends(binned, lane_numbers(s) + y);
        let (mut left, mut right) = (binned.columns.start, binned.columns.end);
        if right - left > NARROW {
            let present = starts.simd_lt(ends);
            left = present.select(starts, i32x16::splat(s, right)).reduce_min();
            right = present.select(ends, i32x16::splat(s, 0)).reduce_max();
        }
        let mut x = left & -SIDE;
        while x < right {
            let (mask, corner) =
                (TileMask::between(starts - x, ends - x), Position::new(x as usize, y as usize));
            tiles.push_if(Tile { spans: mask.store(), corner, primitive }, !mask.is_empty());
            x += SIDE;
        }
        y += SIDE;
    }
}

/// The first pixel of each row, and the one after its last.
#[inline(always)]
fn row_ends<S: Lanes>(primitive: &BinnedPrimitive, y: i32x16<S>) -> [i32x16<S>; 2] {
    let (s, limits) = (y.simd, [primitive.columns.start, primitive.columns.end]);
    let (mut starts, mut ends) = (i32x16::splat(s, limits[0]), i32x16::splat(s, limits[1]));
    if primitive.shape != Shape::Rectangle {
        let ([a, b, c, d], (low, high)) = (primitive.edges, to_float(y).widen());
        starts = round_within([at(a, low).max(at(b, low)), at(a, high).max(at(b, high))], limits);
        ends = round_within([at(c, low).min(at(d, low)), at(c, high).min(at(d, high))], limits);
    }
    let within = y.simd_ge(primitive.rows.start) & y.simd_lt(primitive.rows.end);
    [starts, within.select(ends, starts)]
}

#[inline(always)]
fn at<S: Lanes>(edge: Edge, other: f64x8<S>) -> f64x8<S> {
    other * edge.slope + edge.at
}

/// An edge's coordinate for sixteen values of the other one.
#[inline(always)]
pub fn along_edge<S: Lanes>(edge: Edge, other: i32x16<S>, limits: [i32; 2]) -> i32x16<S> {
    let (low, high) = to_float(other).widen();
    round_within([at(edge, low), at(edge, high)], limits)
}

#[inline(always)]
fn round_within<S: Lanes>([first, second]: [f64x8<S>; 2], [low, high]: [i32; 2]) -> i32x16<S> {
    // Adding this leaves the nearest integer in the low bits of the mantissa.
    const SHIFT: f64 = (3u64 << 51) as f64;
    let first = first.max(f64::from(low)).min(f64::from(high)) + SHIFT;
    let second = second.max(f64::from(low)).min(f64::from(high)) + SHIFT;
    first.bitcast::<i32x16<S>>().unzip_low(second.bitcast::<i32x16<S>>())
}
