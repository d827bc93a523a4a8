//! The path that can draw any primitive: its pixels are packed densely, shaded, and put back.
//!
//! A span takes up the lanes from its first pixel to its last, so its colours are one unaligned
//! load away. Primitives share a batch for as long as their program is the same.

use super::dense_path::{self, DensePath};
use super::interpolate::interpolate;
use super::scene_data::PrimitiveView;
use super::sink::Sink;
use super::write::ShadedTile;
use crate::backend::soft::band::BandBuffer;
use crate::backend::soft::entry::ProgramId;
use crate::backend::soft::fragment::Fragments;
use crate::backend::soft::fragment::array::{BATCH, CAPACITY, SpanStart};
use crate::backend::soft::position::{Position, Positions};
use crate::backend::soft::program::Alpha;
use crate::backend::soft::tile::{TILE_PIXELS, TILE_SIDE, Tile};
use crate::memory::ScratchBox;
use crate::simd::*;

/// A batch of fragments, and where they go.
pub struct GeneralPath {
    pub fragments: ScratchBox<Fragments>,
    tiles: Vec<ShadedTile>,
    /// For each tile, where its fragments end.
    ends: Vec<usize>,
    /// What the fragments have in common.
    key: (ProgramId, Alpha),
    dense: DensePath,
}

impl Default for GeneralPath {
    fn default() -> Self {
        Self {
            fragments: ScratchBox::default(),
            tiles: Vec::with_capacity(BATCH),
            ends: Vec::with_capacity(BATCH),
            key: (0, Alpha::Unknown),
            dense: DensePath::default(),
        }
    }
}

impl GeneralPath {
    /// Adds tiles, none of them empty, that are shaded like `model`. Some may stay in the batch
    /// until [`Self::flush`].
    #[inline(always)]
    pub fn add<S: Lanes>(
        &mut self,
        s: S,
        model: &PrimitiveView,
        mut tiles: &[Tile],
        sink: &mut Sink,
    ) {
        let key = (model.shader.program.id, model.alpha);
        if key != self.key && !tiles.is_empty() {
            self.flush(s, sink);
            self.key = key;
        }
        if !dense_path::may_apply(model.shader.program, model.alpha) {
            return self.add_packed(s, tiles, sink);
        }
        while !tiles.is_empty() {
            tiles = &tiles[add_some(s, self, tiles, sink)..];
        }
    }

    #[inline(always)]
    fn add_packed<S: Lanes>(&mut self, s: S, mut tiles: &[Tile], sink: &mut Sink) {
        while !tiles.is_empty() {
            tiles = &tiles[pack(s, self, tiles, &sink.buffers.band.color)..];
            if self.fragments.count >= BATCH {
                self.flush(s, sink);
            }
        }
    }

    #[inline(always)]
    pub fn flush<S: Lanes>(&mut self, s: S, sink: &mut Sink) {
        if !self.tiles.is_empty() {
            shade_and_write(s, self, sink);
        }
    }
}

/// Packs tiles up to the first dense one, and offers that and some more to the dense path. Returns
/// how many tiles it has taken.
#[simd]
#[inline(never)]
fn add_some<S: Lanes>(s: S, batch: &mut GeneralPath, all: &[Tile], sink: &mut Sink) -> usize {
    let mut sparse = 0;
    while sparse < all.len() && !dense_path::is_dense(s, &all[sparse]) {
        sparse += 1;
    }
    batch.add_packed(s, &all[..sparse], sink);
    let Some(first) = all.get(sparse) else { return sparse };
    let count =
        all[sparse..].iter().take(LANES).take_while(|it| it.primitive == first.primitive).count();
    let (tiles, primitive) = (&all[sparse..sparse + count], &sink.primitive(first.primitive));
    let chosen = dense_path::choose(s, &mut batch.dense, primitive, tiles);
    if chosen != 0 {
        // The dense path writes at once, and must not overtake an earlier primitive's pixels.
        let mut overlaps = false;
        for ShadedTile { tile: waiting, .. } in &batch.tiles {
            if (first.corner..=tiles[count - 1].corner).contains(&waiting.corner) {
                for tile in tiles {
                    overlaps |= (tile.corner == waiting.corner)
                        & !(tile.spans.load(s) & waiting.spans.load(s)).is_empty();
                }
            }
        }
        if overlaps {
            batch.flush(s, sink);
        }
        dense_path::draw(
            s,
            &mut batch.dense,
            primitive,
            (tiles, chosen),
            &mut batch.fragments,
            sink,
        );
    }
    for lane in set_bits(first_lanes(count) & !chosen) {
        batch.add_packed(s, &tiles[lane..=lane], sink);
    }
    sparse + count
}

/// Lists the positions of tiles until the batch is full, and asks for their pixels. Returns how many it took.
#[simd]
#[inline(never)]
fn pack<S: Lanes>(
    s: S,
    batch: &mut GeneralPath,
    tiles: &[Tile],
    pixels: &BandBuffer<u32>,
) -> usize {
    align_stack();
    let (fragments, mut taken) = (&mut *batch.fragments, 0);
    let mut at = fragments.count;
    for tile in tiles {
        let mask = tile.spans.load(s);
        if mask.is_full() {
            for row in 0..TILE_SIDE {
                let first_pixel = Position::new(tile.corner.x(), tile.corner.y() + row);
                fragments.positions.set(at.min(BATCH) + row * TILE_SIDE, first_pixel.span(s));
            }
            let starts = SpanStart::of_spans(
                lane_numbers(s) * TILE_SIDE as i32 + at as i32,
                i32x16::splat(s, 0),
            );
            batch.tiles.push(ShadedTile { tile: *tile, starts });
            at += TILE_PIXELS;
        } else {
            let (lefts, widths) = mask.span_extents();
            let ends = running_sum(widths) + at as i32;
            let (indices, mut first_pixels) = (ends - widths, [Position::default(); TILE_SIDE]);
            Position::store(
                tile.corner.splat(s).plus(Positions::new(lefts, lane_numbers(s))),
                &mut first_pixels,
            );
            // Without a branch: what an empty row stores is overwritten by the next.
            let spans = (indices.cast_unsigned().to_array(), first_pixels);
            let (indices_by_row, first_pixels) = std::hint::black_box(&spans);
            for rows in mask.halves() {
                for row in rows {
                    let index = indices_by_row[row] as usize % CAPACITY;
                    fragments.positions.set(index, first_pixels[row].span(s));
                    pixels.prefetch(tile.corner.x(), tile.corner.y() + row);
                }
            }
            batch
                .tiles
                .push(ShadedTile { tile: *tile, starts: SpanStart::of_spans(indices, lefts) });
            at = ends[TILE_SIDE - 1] as usize;
        }
        batch.ends.push(at);
        taken += 1;
        if at >= BATCH {
            break;
        }
    }
    fragments.count = at;
    taken
}

#[simd]
#[inline(never)]
fn shade_and_write<S: Lanes>(s: S, batch: &mut GeneralPath, sink: &mut Sink) {
    let GeneralPath {
        ref mut fragments, ref mut tiles, ref mut ends, key: (program, alpha), ..
    } = *batch;
    let fragments = &mut **fragments;
    // The spare lanes are shaded too, and should not stray to other levels of detail.
    let last = fragments.positions.value(fragments.count - 1);
    fragments.positions.set(fragments.count, last.splat(s));
    let (mut first, mut tile_count) = (0, 0);
    for of_primitive in tiles.chunk_by(|a, b| a.tile.primitive == b.tile.primitive) {
        tile_count += of_primitive.len();
        let end = ends[tile_count - 1];
        interpolate(s, &sink.primitive(of_primitive[0].tile.primitive), fragments, first..end);
        first = end;
    }

    let shader = sink.scene.shader(program);
    shader.sample(s, fragments);
    sink.finish(s, shader, alpha, fragments, tiles);
    ends.clear();
}
