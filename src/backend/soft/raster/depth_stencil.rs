//! The stencil and depth tests on whole tiles.
//!
//! Each step is a loop over several tiles that narrows their masks: the stencil test, the depth
//! test, and then a stencil operation for each outcome that has one. One loop for all would read each
//! mask just after its rows were stored one by one, which stalls the CPU.

use fearless_simd::{u8x16, u8x64};

use super::coarse_depth::{CoarseDepth, DepthBounds};
use super::depth_plane::DepthPlane;
use super::{depth_test, multisample};
use crate::backend::soft::band::{Band, SpareTile, TileRows};
use crate::backend::soft::fragment::depth::{DepthFormat, DepthTest};
use crate::backend::soft::fragment::stencil::{Condition, StencilTest, Update};
use crate::backend::soft::position::Position;
use crate::backend::soft::program::Program;
use crate::backend::soft::samples::{SAMPLES, SampleMasks};
use crate::backend::soft::tile::{SpanMasks, TILE_SIDE, Tile, TileMask};
use crate::simd::*;

/// How many tiles go through the steps of a stencil test together.
const GROUP: usize = 16;

/// The tests of one program.
#[derive(Clone, Copy)]
pub struct TileTests<'a> {
    stencil: Option<&'a StencilTest>,
    depth: Option<DepthTest>,
    pub depth_format: DepthFormat,
    fast_paths: bool,
    /// The depth test is `GL_LESS` or `GL_LEQUAL` on integers, and fast paths are on.
    pub keeps_nearer: bool,
    /// All samples of a pixel get one depth, and fast paths are on.
    pub is_centred: bool,
}

/// What tiles refer to, and what they are tested against.
pub struct Buffers<'a, 'b> {
    /// By primitive.
    pub planes: &'a [DepthPlane],
    /// A target without samples has none.
    pub sample_masks: &'a mut [SampleMasks],
    pub band: &'a mut Band<'b>,
    pub coarse: &'a mut CoarseDepth,
}

impl<'a> TileTests<'a> {
    #[inline(always)]
    pub fn new(program: &'a Program) -> Self {
        let Program { ref operations, depth_format, fast_paths, .. } = *program;
        let depth = operations.depth;
        let keeps_nearer = fast_paths
            && !depth_format.is_float()
            && depth.is_some_and(|test| test.accepts_nearer && test.rejects_farther);
        let is_centred =
            fast_paths && program.sample_pattern.as_ref().is_some_and(|it| it.is_centred);
        Self {
            stencil: operations.stencil.as_ref(),
            depth,
            depth_format,
            fast_paths,
            keeps_nearer,
            is_centred,
        }
    }

    /// The read-only early depth test of a program that tests late.
    ///
    /// It may only fail what the late tests would fail too. So there is none if they can move depths
    /// both ways, or if failing changes the stencil buffer.
    #[inline(always)]
    pub fn without_writes(self) -> Self {
        let holds = |test: &DepthTest| {
            self.stencil.is_none() && (test.rejects_farther || !test.accepts_nearer)
        };
        let depth = self.depth.filter(holds).map(|test| DepthTest { writes: false, ..test });
        Self { stencil: None, depth, ..self }
    }

    /// Whether a pixel beyond the stored depth has no effect, so that it need not even be listed.
    #[inline(always)]
    pub fn ignores_hidden(&self) -> bool {
        self.fast_paths
            && self.depth.is_some_and(|test| test.rejects_farther)
            && self.stencil.is_none_or(|test| test.on_fail.or(test.on_depth_fail).is_none())
    }

    /// Tests tiles in order, updates the buffers, and leaves in each tile the pixels that pass.
    #[inline(always)]
    pub fn run<S: Lanes>(&self, s: S, tiles: &mut [Tile], buffers: &mut Buffers) {
        if let Some(test) = self.depth {
            buffers.coarse.before_tiles(test);
        }
        let has_samples = buffers.band.samples.is_some();
        match self.stencil {
            None if has_samples => self.test_depths::<S, SAMPLES>(s, tiles, buffers),
            None => self.test_depths::<S, 1>(s, tiles, buffers),
            Some(test) if has_samples => with_stencil::<S, SAMPLES>(s, self, test, tiles, buffers),
            Some(test) => with_stencil::<S, 1>(s, self, test, tiles, buffers),
        }
        if has_samples {
            multisample::depth_stencil::update_pixels(s, tiles, buffers.sample_masks);
        }
    }

    #[inline(always)]
    fn test_depths<S: Lanes, const N: usize>(
        &self,
        s: S,
        tiles: &mut [Tile],
        buffers: &mut Buffers,
    ) {
        match self.depth {
            None => {}
            Some(test) if N == 1 => depth_test::test_depths(s, self, test, tiles, buffers),
            Some(test) => multisample::depth_stencil::test_depths(s, self, test, tiles, buffers),
        }
    }
}

/// The masks of a tile, on a target with `N` values for each pixel.
#[inline(always)]
fn masks_of<'a, const N: usize>(
    tile: &'a mut Tile,
    sample_masks: &'a mut [SampleMasks],
) -> &'a mut [SpanMasks] {
    match N {
        1 => std::slice::from_mut(&mut tile.spans),
        _ => &mut sample_masks[usize::from(tile.sample_mask_index)].0,
    }
}

#[simd]
#[inline(never)]
fn with_stencil<S: Lanes, const N: usize>(
    s: S,
    tests: &TileTests,
    stencil: &StencilTest,
    tiles: &mut [Tile],
    buffers: &mut Buffers,
) {
    align_stack();
    // Shadow volumes pile up over depths that stay as they are.
    let is_shadow_volume =
        tests.keeps_nearer && stencil.writes() && tests.depth.is_some_and(|test| !test.writes);
    // Then a primitive must see what those before it have written.
    let reads_own_writes = stencil.condition.is_some() && stencil.writes();
    let mut past_stencil = [[SpanMasks::default(); N]; GROUP];
    for tiles in tiles.chunk_by_mut(|a, b| !reads_own_writes || a.primitive == b.primitive) {
        for tiles in tiles.chunks_mut(GROUP) {
            for (tile, past_stencil) in tiles.iter_mut().zip(&mut past_stencil) {
                let corner = tile.corner;
                for (sample, alive) in
                    masks_of::<N>(tile, buffers.sample_masks).iter_mut().enumerate()
                {
                    if let Some(condition) = stencil.condition {
                        let values = &mut StencilValues::<N> { band: buffers.band, corner, sample };
                        let (covered, passes) = (alive.load(s), values.test(s, condition));
                        values.update(s, stencil.on_fail, covered & !passes);
                        *alive = (covered & passes).store();
                    }
                    past_stencil[sample] = *alive;
                }
            }
            if is_shadow_volume {
                for number in set_bits(test_coarsely::<S, N>(s, tests, tiles, buffers)) {
                    tests.test_depths::<S, N>(s, &mut tiles[number..=number], buffers);
                }
            } else {
                tests.test_depths::<S, N>(s, tiles, buffers);
            }
            if stencil.on_depth_fail.or(stencil.on_pass).is_none() {
                continue;
            }
            for (tile, past_stencil) in tiles.iter_mut().zip(&past_stencil) {
                let corner = tile.corner;
                for (sample, alive) in masks_of::<N>(tile, buffers.sample_masks).iter().enumerate()
                {
                    let values = &mut StencilValues::<N> { band: buffers.band, corner, sample };
                    values.update(
                        s,
                        stencil.on_depth_fail,
                        past_stencil[sample].load(s) & !alive.load(s),
                    );
                    values.update(s, stencil.on_pass, alive.load(s));
                }
            }
        }
    }
}

/// Makes the depth test of those tiles that [`CoarseDepth`] decides. Returns a bit for each other one.
#[inline(always)]
fn test_coarsely<S: Lanes, const N: usize>(
    s: S,
    tests: &TileTests,
    tiles: &mut [Tile],
    buffers: &mut Buffers,
) -> u32 {
    let (grid, mut undecided, mut by_row) = (buffers.band.tile_grid(), 0, [0.0; TILE_SIDE]);
    for (bit, tile) in tiles.iter_mut().enumerate() {
        let (number, plane) =
            (grid.number(tile.corner), &buffers.planes[usize::from(tile.primitive)]);
        if buffers.coarse.nearest_is_outdated(number) {
            buffers.coarse.set_bounds(number, stored_bounds(s, buffers.band, tile.corner));
        }
        let [nearest, farthest] = plane.across_tile(s, tile.corner, &mut by_row).bounds();
        let accepted = buffers.coarse.nearest(number).accepts(tests.depth_format.encode(farthest));
        let rejected = buffers.coarse.farthest(number).rejects(tests.depth_format.encode(nearest));
        let mut any = TileMask::whole_columns(s, 0);
        for alive in masks_of::<N>(tile, buffers.sample_masks) {
            *alive = (alive.load(s) & TileMask::whole_columns(s, !rejected)).store();
            any = any | alive.load(s);
        }
        undecided |= u32::from(!(any & TileMask::whole_columns(s, !accepted)).is_empty()) << bit;
    }
    undecided
}

/// The least and the greatest stored depth of each column of a tile.
#[simd]
#[inline(never)]
fn stored_bounds<S: Lanes>(s: S, band: &mut Band, corner: Position) -> [DepthBounds; 2] {
    let (mut least, mut most) = (i32x16::splat(s, i32::MAX), i32x16::splat(s, 0));
    macro_rules! include {
        ($span:expr) => {{
            let span = u32::load(s, $span).cast_signed();
            (least, most) = (least.min(span), most.max(span));
        }};
    }
    let (number, mut spare) = (band.tile_grid().number(corner), SpareTile::default());
    if let Some(buffers) = &mut band.samples {
        for span in buffers.depths[number].stored().as_flattened() {
            include!(span);
        }
    } else {
        let mut stored = band.depth.tile(corner, &mut spare);
        for row in 0..TILE_SIDE {
            include!(stored.span(row));
        }
    }
    [DepthBounds::of(least), DepthBounds::of(most)]
}

/// The stencil values of one sample of a tile, on a target with `N` for each pixel.
struct StencilValues<'a, 'b, const N: usize> {
    band: &'a mut Band<'b>,
    corner: Position,
    sample: usize,
}

impl<const N: usize> StencilValues<'_, '_, N> {
    #[inline(always)]
    fn test<S: Lanes>(&mut self, s: S, condition: Condition) -> TileMask<S> {
        let (number, mut spare) = (self.band.tile_grid().number(self.corner), SpareTile::default());
        let passed = if let Some(buffers) = self.band.samples.as_ref().filter(|_| N > 1) {
            let values = &buffers.stencils[number][self.sample];
            unroll!(quarter in 4 => condition.passes(u8x64::load_array_ref(s, &values[quarter])))
        } else {
            let mut values = self.band.stencil.tile(self.corner, &mut spare);
            unroll!(quarter in 4 => condition.passes(load_quarter(s, &mut values, quarter)))
        };
        TileMask::from_quarters(s, passed)
    }

    #[inline(always)]
    fn update<S: Lanes>(&mut self, s: S, update: Option<Update>, pixels: TileMask<S>) {
        let Some(update) = update else { return };
        if pixels.is_empty() {
            return;
        }
        let (number, mut spare) = (self.band.tile_grid().number(self.corner), SpareTile::default());
        let quarters = pixels.store().quarters();
        if let Some(buffers) = self.band.samples.as_mut().filter(|_| N > 1) {
            for (values, lanes) in buffers.stencils[number][self.sample].iter_mut().zip(quarters) {
                update.apply(u8x64::load_array_ref(s, values), lanes).store_array(values);
            }
            return;
        }
        let mut values = self.band.stencil.tile(self.corner, &mut spare);
        for (quarter, &lanes) in quarters.iter().enumerate() {
            let updated = update.apply(load_quarter(s, &mut values, quarter), lanes).to_array();
            for (row, span) in updated.as_chunks().0.iter().enumerate() {
                *values.span(4 * quarter + row) = *span;
            }
        }
    }
}

/// Four spans of stencil values.
#[inline(always)]
fn load_quarter<S: Lanes>(s: S, values: &mut TileRows<u8>, quarter: usize) -> u8x64<S> {
    let a = u8x16::load_array_ref(s, values.span(4 * quarter));
    let b = u8x16::load_array_ref(s, values.span(4 * quarter + 1));
    let c = u8x16::load_array_ref(s, values.span(4 * quarter + 2));
    let d = u8x16::load_array_ref(s, values.span(4 * quarter + 3));
    a.combine(b).combine(c.combine(d))
}
