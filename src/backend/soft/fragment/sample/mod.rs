//! Texture filtering (specification sections 3.7.6 to 3.7.8).
//!
//! A *pass* reads one level for each fragment; blending between levels takes two. Most batches read
//! a single image through a single filter, and get loops in which its size is a constant.
//!
//! Finding the texels and reading them are separate loops: as one, the chain of latencies is too
//! long for the CPU to overlap.

mod anisotropic;
pub mod axis_aligned;
pub mod footprint;
mod runs;
mod sampler;
pub mod spans;
mod window;
mod wrap;

pub use anisotropic::{MAX_ANISOTROPY, TapSteps, Taps, sample_taps};
use bytemuck::Zeroable;
use runs::TexelRuns;
pub use sampler::Sampler;
pub use wrap::{ALLOWANCE_IN_SIDES, ALLOWANCE_IN_TEXELS};
use wrap::{AddressMode, Filter};

use super::array::{Array, MAX_VECTORS, vectors};
use super::color::{Pixels, Rgba16};
use super::combine::Modulation;
use crate::backend::soft::texture::Texture;
use crate::image::Size;
use crate::simd::*;

/// Where each fragment samples one texture.
#[derive(Zeroable)]
pub struct Coordinates {
    pub s: Array<f32>,
    pub t: Array<f32>,
    /// In texels of level 0 for each pixel. Only for a sampler that needs the level of detail.
    pub rho_squared: Array<f32>,
    /// Only for a cube map.
    pub face: Array<u32>,
    /// Only for anisotropic filtering.
    pub tap_steps: TapSteps,
}

/// What is known of each fragment's sample before it is taken.
#[derive(Zeroable)]
pub struct FilterScratch {
    /// The level of detail, with eight bits of fraction.
    lod: Array<u32>,
    /// Whether it filters bilinearly.
    linear: [u16; MAX_VECTORS],
    /// As [`Lanes::bilinear`] takes them.
    weights: Array<u32>,
    /// The first texel of the lower row, and of the upper.
    rows: [IndexStorage<MAX_VECTORS>; 2],
    runs: TexelRuns,
    positions: spans::TexelPositions,
}

impl FilterScratch {
    /// An array that is free once sampling is done.
    #[inline(always)]
    pub fn spare(&mut self) -> &mut Array<u32> {
        &mut self.weights
    }
}

/// What one texture stage samples.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub sampler: &'a Sampler,
    pub texture: &'a Texture,
    pub coordinates: &'a Coordinates,
    pub count: usize,
    /// With this, samples go straight into the colours; otherwise into the texels.
    pub modulation: Option<Modulation>,
}

#[simd]
#[inline(never)]
pub fn sample<S: Lanes>(
    s: S,
    request: &Request,
    scratch: &mut FilterScratch,
    texels: &mut Array<u32>,
    colors: &mut Array<u32>,
) {
    let &Request { sampler, texture, coordinates, count, modulation } = request;
    let range = sampler.lod_range(s, &coordinates.rho_squared, count);
    let both_filters = range.linear[0] != range.linear[1];
    let level = range.level.filter(|_| !sampler.cube && !both_filters);
    // The texture of a projected shadow or light is blank at its edges, and most fragments lie beyond.
    if let Some(edge_color) =
        sampler.edge_color.filter(|_| range.level == Some(0) && !range.fractions)
        && are_all_beyond(s, coordinates, count)
    {
        for at in vectors(count) {
            store(modulation, edge_color.splat(s), texels, colors, at);
        }
        return;
    }
    if sampler.needs_lod && (range.fractions || level.is_none()) {
        for at in vectors(count) {
            let (lod, linear) = sampler.lod(coordinates.rho_squared.get(s, at).to_bits());
            scratch.lod.set(at, lod);
            scratch.linear[at / LANES] = linear;
        }
    }
    let run = match (both_filters || range.linear[0], level.is_some(), sampler.address_modes) {
        (true, true, [AddressMode::RepeatPowerOfTwo, AddressMode::RepeatPowerOfTwo]) => {
            bilinear::<S, true, REPEATS>
        }
        (true, true, [AddressMode::Clamp, AddressMode::Clamp]) => bilinear::<S, true, CLAMPS>,
        (true, true, _) => bilinear::<S, true, ANY_MODES>,
        (true, false, [AddressMode::RepeatPowerOfTwo, AddressMode::RepeatPowerOfTwo]) => {
            bilinear::<S, false, REPEATS>
        }
        (true, false, _) => bilinear::<S, false, ANY_MODES>,
        (false, true, _) => nearest::<S, true>,
        (false, false, _) => nearest::<S, false>,
    };
    for second in [false, true].into_iter().take(1 + usize::from(range.fractions)) {
        let level = level.unwrap_or(0) + u32::from(second);
        let modulation = modulation.filter(|_| second == range.fractions);
        let pass =
            Pass { sampler: *sampler, texture, count, second, both_filters, level, modulation };
        run(s, &pass, coordinates, scratch, texels, colors);
    }
}

#[inline(always)]
fn are_all_beyond<S: Lanes>(s: S, coordinates: &Coordinates, count: usize) -> bool {
    for at in vectors(count) {
        let (across, up) = (coordinates.s.get(s, at), coordinates.t.get(s, at));
        if !(across.simd_le(0.0) | across.simd_ge(1.0) | up.simd_le(0.0) | up.simd_ge(1.0))
            .all_true()
        {
            return false;
        }
    }
    true
}

/// Puts samples where [`Request::modulation`] says.
#[inline(always)]
fn store<S: Lanes>(
    modulation: Option<Modulation>,
    sample: Pixels<S>,
    texels: &mut Array<u32>,
    colors: &mut Array<u32>,
    at: usize,
) {
    match modulation {
        Some(modulation) => colors.set(at, modulation.apply(colors.get(sample.simd, at), sample)),
        None => texels.set(at, sample),
    }
}

/// One pass over the fragments. It is `ONE_IMAGE` if they all read one image through one filter.
#[derive(Clone, Copy)]
struct Pass<'a> {
    sampler: Sampler,
    texture: &'a Texture,
    count: usize,
    /// It blends the next level into the result of the first pass.
    second: bool,
    both_filters: bool,
    /// For `ONE_IMAGE`.
    level: u32,
    modulation: Option<Modulation>,
}

/// The image that each lane reads.
#[derive(Clone, Copy)]
struct Images<S: Lanes> {
    start: u32x16<S>,
    size: [u32x16<S>; 2],
}

impl Pass<'_> {
    #[inline(always)]
    fn images<S: Lanes, const ONE_IMAGE: bool>(
        &self,
        s: S,
        coordinates: &Coordinates,
        lod: &Array<u32>,
        at: usize,
    ) -> Images<S> {
        let (starts, size) = (&self.texture.starts, self.sampler.size);
        if ONE_IMAGE {
            let Size { width, height } = size.at_level(self.level);
            let size = [u32x16::splat(s, width), u32x16::splat(s, height)];
            return Images { start: u32x16::splat(s, 0), size };
        }
        let (width, height, mut level) =
            (u32x16::splat(s, size.width), u32x16::splat(s, size.height), u32x16::splat(s, 0));
        if self.sampler.needs_lod {
            // The mask spares the shifts below their test for a count beyond 31.
            level = (lod.get(s, at) + if self.second { 255 } else { 0 }) >> 8 & 15;
        }
        let mut start = s.look_up(&starts[0], level.bitcast());
        for (face, starts) in starts.iter().enumerate().skip(1) {
            let on_face = coordinates.face.get(s, at).simd_eq(face as u32);
            start = on_face.select(s.look_up(starts, level.bitcast()), start);
        }
        Images { start, size: [(width >> level).max(1), (height >> level).max(1)] }
    }

    /// What the starts of [`Self::images`] count from.
    #[inline(always)]
    fn texels<const ONE_IMAGE: bool>(&self) -> &[u32] {
        let start = if ONE_IMAGE { self.texture.starts[0][self.level as usize % LANES] } else { 0 };
        &self.texture.texels[start as usize..]
    }

    /// The sample of this pass, mixed with that of the first if this is the second.
    #[inline(always)]
    fn mix_levels<S: Lanes>(
        &self,
        sample: Pixels<S>,
        texels: &Array<u32>,
        lod: &Array<u32>,
        at: usize,
    ) -> Pixels<S> {
        if !self.second {
            return sample;
        }
        let weight = Rgba16::gray(lod.get(sample.simd, at) & 255);
        Rgba16::of(texels.get(sample.simd, at)).lerp(Rgba16::of(sample), weight).rounded()
    }
}

impl<S: Lanes> Images<S> {
    /// The index of each fragment's first texel, and the weights of its neighbours.
    #[inline(always)]
    fn locate(
        self,
        [across, up]: [AddressMode; 2],
        filter: Filter<S>,
        coordinates: &Coordinates,
        at: usize,
    ) -> [u32x16<S>; 2] {
        let (s, [width, height]) = (self.start.simd, self.size);
        let x = across.to_texels::<S, ACROSS_BITS>(filter, coordinates.s.get(s, at), width);
        let y = up.to_texels::<S, UP_BITS>(filter, coordinates.t.get(s, at), height);
        [self.start + (x >> ACROSS_BITS) + (y >> UP_BITS) * (width + 1), bilinear_weights(x, y)]
    }
}

#[simd]
#[inline(never)]
fn nearest<S: Lanes, const ONE_IMAGE: bool>(
    s: S,
    pass: &Pass,
    coordinates: &Coordinates,
    scratch: &mut FilterScratch,
    texels: &mut Array<u32>,
    colors: &mut Array<u32>,
) {
    let (image, lod) = (pass.texels::<ONE_IMAGE>(), &scratch.lod);
    let mut indices = ClampedIndices::new(&mut scratch.rows[0], image.len() - 1);
    for at in vectors(pass.count) {
        let images = pass.images::<S, ONE_IMAGE>(s, coordinates, lod, at);
        indices
            .push(images.locate(pass.sampler.address_modes, Filter::Nearest, coordinates, at)[0]);
    }
    for at in vectors(pass.count) {
        let sample = indices.get(at / LANES).words(s, 0, image);
        store(pass.modulation, pass.mix_levels(sample, texels, lod, at), texels, colors, at);
    }
}

// Most textures have one of these address modes on both axes, and get a loop with no choice in it.
const REPEATS: u8 = 0;
const CLAMPS: u8 = 1;
const ANY_MODES: u8 = 2;

#[simd]
#[inline(never)]
fn bilinear<S: Lanes, const ONE_IMAGE: bool, const COMMON_MODE: u8>(
    s: S,
    pass: &Pass,
    coordinates: &Coordinates,
    scratch: &mut FilterScratch,
    texels: &mut Array<u32>,
    colors: &mut Array<u32>,
) {
    let FilterScratch { lod, linear, weights, rows: [lower_rows, upper_rows], runs, .. } = scratch;
    let (finds_runs, mut run_count) = (ONE_IMAGE && S::PERMUTES, 0);
    let image = pass.texels::<ONE_IMAGE>();
    let modes = match COMMON_MODE {
        REPEATS => [AddressMode::RepeatPowerOfTwo; 2],
        CLAMPS => [AddressMode::Clamp; 2],
        _ => pass.sampler.address_modes,
    };
    // In one image the upper row is always a pitch further on, which saves its indices.
    let pitch = if ONE_IMAGE { pass.sampler.size.at_level(pass.level).width + 1 } else { 0 };
    let highest = image.len() - pitch as usize - 2;
    let mut lower_rows = ClampedIndices::new(lower_rows, highest);
    let mut upper_rows = ClampedIndices::new(upper_rows, highest);
    for at in vectors(pass.count) {
        let filter = if !ONE_IMAGE && pass.both_filters {
            Filter::Mixed(mask_of(s, linear[at / LANES]))
        } else {
            Filter::Linear
        };
        let images = pass.images::<S, ONE_IMAGE>(s, coordinates, lod, at);
        let [first, fractions] = images.locate(modes, filter, coordinates, at);
        lower_rows.push(first);
        if !ONE_IMAGE {
            upper_rows.push(first + images.size[0] + 1);
        }
        if finds_runs {
            run_count += runs.find(at, first);
        }
        weights.set(at, fractions);
    }
    if finds_runs && TexelRuns::are_worthwhile(run_count, pass.count) {
        runs.fetch(s, &lower_rows, pass.count, &mut upper_rows, image, pitch);
        let mut next_run = 0;
        for at in vectors(pass.count) {
            let sample = s.bilinear_of(runs.texels(s, at, &mut next_run), weights.get(s, at));
            store(pass.modulation, pass.mix_levels(sample, texels, lod, at), texels, colors, at);
        }
        return;
    }
    for at in vectors(pass.count) {
        let upper = if ONE_IMAGE { None } else { Some(upper_rows.get(at / LANES)) };
        let quads = TexelQuads::new(lower_rows.get(at / LANES), upper, image, pitch);
        let sample = s.bilinear(quads, weights.get(s, at));
        store(pass.modulation, pass.mix_levels(sample, texels, lod, at), texels, colors, at);
    }
}
