//! Scan conversion: from the edges of a convex primitive to the tiles that it covers.
//!
//! Given the `row_ends` of sixteen rows, the coverage of a tile takes two shifts.

use std::ops::Range;

use super::coarse_depth::DepthBounds;
use super::deferred::Deferred;
use super::depth_plane::DepthPlane;
use super::multisample;
use super::row_ends::{EdgeCrossings, SIDE, columns_to_try};
use super::scene_data::{LOOK_AHEAD, PrimitiveId, SceneData};
use crate::backend::soft::band::Band;
use crate::backend::soft::entry::Entry;
use crate::backend::soft::fragment::depth::DepthFormat;
use crate::backend::soft::position::Position;
use crate::backend::soft::primitive::{BinnedPrimitive, Shape};
use crate::backend::soft::program::Alpha;
use crate::backend::soft::tile::{RowEnds, TILE_SIDE, Tile, TileGrid, TileList, TileMask};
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
///
/// Columns that lie wholly beyond `occluders`, the farthest depths of each tile, are left out.
#[simd]
#[inline(never)]
pub fn scan_primitives<S: Lanes>(
    s: S,
    from: &PrimitiveEntries,
    band: &Band,
    occluders: Option<&[DepthBounds]>,
    deferred: &mut Deferred,
) -> usize {
    let PrimitiveEntries { scene, thread, entries, alpha } = *from;
    let (tag, bins, enough) =
        (entries[0].tag(), &scene.bins[thread], deferred.tiles.len() + TILES_AT_A_TIME);
    let (program, mut count) = (scene.shader(tag.program()).program, 0);
    let pattern = program.sample_pattern.as_ref();
    for entry in entries {
        if entry.tag() != tag || deferred.tiles.len() >= enough || deferred.is_full() {
            break;
        }
        if let Some(later) = entries.get(count + LOOK_AHEAD) {
            scene.prefetch_primitive(thread, later);
        }
        let number = entry.primitive().number;
        let (binned, parameters) = bins.primitive(number);
        if matches!(binned.shape, Shape::Line { .. })
            || program.alpha_of(binned.shape, binned.varyings) != alpha
        {
            break;
        }
        let plane = DepthPlane::of(parameters, pattern);
        let scanner = Scanner {
            binned,
            number: deferred.primitives.len() as u16,
            rows: binned.rows.start.max(band.area.y)..binned.rows.end.min(band.area.top()),
            plane: &plane,
            format: program.depth_format,
            grid: band.tile_grid(),
            occluders,
        };
        match pattern {
            Some(pattern) if pattern.splits_pixels_of(binned) => {
                multisample::scan::scan(s, &scanner, parameters, pattern, deferred);
            }
            _ => {
                scanner.scan(s, &mut deferred.tiles);
                if pattern.is_some() {
                    multisample::scan::cover_whole_pixels(deferred);
                }
            }
        }
        deferred.primitives.push(PrimitiveId {
            thread: thread as u16,
            program: program.id,
            number,
        });
        deferred.planes.push(plane);
        count += 1;
    }
    count
}

/// One primitive in one band.
pub struct Scanner<'a> {
    pub binned: &'a BinnedPrimitive,
    /// Among the deferred primitives.
    pub number: u16,
    pub rows: Range<i32>,
    plane: &'a DepthPlane,
    format: DepthFormat,
    grid: TileGrid,
    occluders: Option<&'a [DepthBounds]>,
}

impl<'a> Scanner<'a> {
    #[inline(always)]
    pub fn row_of_tiles(&self, y: i32) -> RowOfTiles<'a> {
        let first = self.grid.number(Position::new(0, y as usize));
        let rows = self.rows.start.max(y)..self.rows.end.min(y + SIDE);
        RowOfTiles {
            plane: self.plane,
            format: self.format,
            least_row_term: self.plane.least_row_term(rows),
            occluders: self.occluders.map_or(&[], |all| &all[first..]),
        }
    }

    #[inline(always)]
    fn scan<S: Lanes>(&self, s: S, tiles: &mut TileList) {
        let (binned, mut y) = (self.binned, self.rows.start & -SIDE);
        while y < self.rows.end {
            let ends =
                EdgeCrossings::new(binned, lane_numbers(s) + y).row_ends(binned.limits(), None);
            let (columns, row) = (columns_to_try(binned, &[ends]), self.row_of_tiles(y));
            let (ends, mut x) = (RowEnds::new(ends), columns.start & -SIDE);
            while x < columns.end {
                let mask = ends.in_tile(x) & row.not_hidden(s, x);
                let corner = Position::new(x as usize, y as usize);
                tiles.push_if(
                    Tile {
                        spans: mask.store(),
                        corner,
                        primitive: self.number,
                        sample_mask_index: 0,
                    },
                    !mask.is_empty(),
                );
                x += SIDE;
            }
            y += SIDE;
        }
    }
}

/// What it takes to cull a primitive along a row of tiles.
pub struct RowOfTiles<'a> {
    plane: &'a DepthPlane,
    format: DepthFormat,
    least_row_term: f32,
    /// Empty if nothing is to be culled.
    occluders: &'a [DepthBounds],
}

impl RowOfTiles<'_> {
    /// The columns of the tile at `x` in which something may pass the depth test.
    #[inline(always)]
    pub fn not_hidden<S: Lanes>(&self, s: S, x: i32) -> TileMask<S> {
        let Some(farthest) = self.occluders.get(x as usize / TILE_SIDE) else {
            return TileMask::whole_columns(s, u16::MAX);
        };
        let nearest = self.format.encode(self.plane.nearest(s, x, self.least_row_term));
        !TileMask::whole_columns(s, farthest.rejects(nearest))
    }
}
