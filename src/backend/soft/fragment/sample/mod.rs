//! Texture filtering (specification sections 3.7.6 to 3.7.8).
//!
//! Finding the texels and reading them are separate loops: as one, the chain of latencies is too
//! long for the CPU to overlap.

mod sampler;
pub mod upright;
mod wrap;

pub use sampler::Sampler;
use wrap::{Edge, Filter};

use super::color::{Pixels, Wide};
use super::combine::Product;
use super::{Column, Coordinates, MOST_VECTORS, vectors};
use crate::backend::soft::texture::Texture;
use crate::image::Size;
use crate::simd::*;

/// Room for what is known of each fragment's sample before it is taken.
#[derive(bytemuck::Zeroable)]
pub struct Footprints {
    /// The level of detail, with eight bits of fraction.
    detail: Column,
    /// Whether it filters bilinearly.
    linear: [u16; MOST_VECTORS],
    /// As [`Lanes::bilinear`] takes them.
    weights: Column,
    /// The first texel of the lower row, and of the upper.
    rows: [Indices<MOST_VECTORS>; 2],
}

/// Where samples go.
pub struct Outlet<'a> {
    pub texels: &'a mut Column,
    pub colors: &'a mut Column,
    /// With this, they go straight into the colours.
    pub product: Option<Product>,
}

#[simd]
#[inline(never)]
pub fn sample<S: Lanes>(
    s: S,
    sampler: &Sampler,
    texture: &Texture,
    (coordinates, count): (&Coordinates, usize),
    room: &mut Footprints,
    out: &mut Outlet,
) {
    let survey = sampler.survey(s, &coordinates.scale, count);
    let mixed = survey.linear[0] != survey.linear[1];
    let level = survey.level.filter(|_| !sampler.cube && !mixed);
    if sampler.needs_scale && (survey.fractions || level.is_none()) {
        for at in vectors(count) {
            let (detail, linear) = sampler.detail(coordinates.scale.get(s, at));
            room.detail.set(at, detail);
            room.linear[at / LANES] = linear;
        }
    }
    let tiled = sampler.edges == [Edge::Tile; 2];
    let take = match (mixed || survey.linear[0], level.is_some(), tiled) {
        (true, true, true) => bilinear::<S, true, true>,
        (true, true, false) => bilinear::<S, true, false>,
        (true, false, _) => bilinear::<S, false, false>,
        (false, true, _) => nearest::<S, true>,
        (false, false, _) => nearest::<S, false>,
    };
    for upper in [false, true].into_iter().take(1 + usize::from(survey.fractions)) {
        let level = level.unwrap_or(0) + u32::from(upper);
        let product = out.product.filter(|_| upper == survey.fractions);
        let pass = Pass { sampler: *sampler, texture, count, upper, mixed, level, product };
        take(s, &pass, coordinates, room, out.texels, out.colors);
    }
}

/// One pass over the fragments. It is `ALIKE` if they all read one image through one filter.
#[derive(Clone, Copy)]
struct Pass<'a> {
    sampler: Sampler,
    texture: &'a Texture,
    count: usize,
    /// It blends the next level into the result of the first.
    upper: bool,
    /// Both filters occur.
    mixed: bool,
    /// For a pass that is `ALIKE`.
    level: u32,
    product: Option<Product>,
}

/// The image that each lane reads.
#[derive(Clone, Copy)]
struct Images<S: Lanes> {
    start: u32x16<S>,
    size: [u32x16<S>; 2],
}

impl Pass<'_> {
    #[inline(always)]
    fn images<S: Lanes, const ALIKE: bool>(
        &self,
        s: S,
        (coordinates, detail): (&Coordinates, &Column),
        at: usize,
    ) -> Images<S> {
        let (starts, size) = (&self.texture.starts, self.sampler.size);
        if ALIKE {
            let Size { width, height } = size.at_level(self.level);
            let size = [u32x16::splat(s, width), u32x16::splat(s, height)];
            return Images { start: u32x16::splat(s, 0), size };
        }
        let (width, height, mut level) =
            (u32x16::splat(s, size.width), u32x16::splat(s, size.height), u32x16::splat(s, 0));
        if self.sampler.needs_scale {
            level = (detail.get(s, at) + if self.upper { 255 } else { 0 }) >> 8;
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
    fn texels<const ALIKE: bool>(&self) -> &[u32] {
        let start = if ALIKE { self.texture.starts[0][self.level as usize % LANES] } else { 0 };
        &self.texture.texels[start as usize..]
    }

    #[inline(always)]
    fn deliver<S: Lanes>(
        &self,
        mut sample: Pixels<S>,
        detail: &Column,
        (texels, colors): (&mut Column, &mut Column),
        at: usize,
    ) {
        let s = sample.simd;
        if self.upper {
            let weight = Wide::gray(detail.get(s, at) & 255);
            sample = Wide::of(texels.get(s, at)).towards(Wide::of(sample), weight).rounded();
        }
        match self.product {
            Some(product) => colors.set(at, product.of(colors.get(s, at), sample)),
            None => texels.set(at, sample),
        }
    }
}

/// The index of each fragment's first texel, and the weights of its neighbours.
#[inline(always)]
fn locate<S: Lanes>(
    ([across, up], filter): ([Edge; 2], Filter<S>),
    images: Images<S>,
    coordinates: &Coordinates,
    at: usize,
) -> [u32x16<S>; 2] {
    let (s, [width, height]) = (images.start.simd, images.size);
    let x = across.in_texels::<S, ACROSS_BITS>(filter, coordinates.s.floats(s, at), width);
    let y = up.in_texels::<S, UP_BITS>(filter, coordinates.t.floats(s, at), height);
    [images.start + (x >> ACROSS_BITS) + (y >> UP_BITS) * (width + 1), bilinear_weights(x, y)]
}

#[simd]
#[inline(never)]
fn nearest<S: Lanes, const ALIKE: bool>(
    s: S,
    pass: &Pass,
    coordinates: &Coordinates,
    room: &mut Footprints,
    texels: &mut Column,
    colors: &mut Column,
) {
    let (image, end) = (pass.texels::<ALIKE>(), pass.count);
    let mut places = Clamped::new(&mut room.rows[0], image.len() - 1);
    for at in vectors(end) {
        let images = pass.images::<S, ALIKE>(s, (coordinates, &room.detail), at);
        places.push(locate((pass.sampler.edges, Filter::Nearest), images, coordinates, at)[0]);
    }
    for at in vectors(end) {
        let sample = places.get(at / LANES).words(s, 0, image);
        pass.deliver(sample, &room.detail, (texels, colors), at);
    }
}

/// The edges of most textures are both [`Edge::Tile`], and so is the pass then `TILED`.
#[simd]
#[inline(never)]
fn bilinear<S: Lanes, const ALIKE: bool, const TILED: bool>(
    s: S,
    pass: &Pass,
    coordinates: &Coordinates,
    room: &mut Footprints,
    texels: &mut Column,
    colors: &mut Column,
) {
    let (image, end) = (pass.texels::<ALIKE>(), pass.count);
    let edges = if TILED { [Edge::Tile; 2] } else { pass.sampler.edges };
    // In one image the upper row is always a row further on, which saves its indices.
    let rise = if ALIKE { pass.sampler.size.at_level(pass.level).width + 1 } else { 0 };
    let ([lower_rows, upper_rows], highest) = (&mut room.rows, image.len() - rise as usize - 2);
    let (mut lower_rows, mut upper_rows) =
        (Clamped::new(lower_rows, highest), Clamped::new(upper_rows, highest));
    for at in vectors(end) {
        let filter = if !ALIKE && pass.mixed {
            Filter::Mixed(mask_of(s, room.linear[at / LANES]))
        } else {
            Filter::Linear
        };
        let images = pass.images::<S, ALIKE>(s, (coordinates, &room.detail), at);
        let [first, weights] = locate((edges, filter), images, coordinates, at);
        lower_rows.push(first);
        if !ALIKE {
            upper_rows.push(first + images.size[0] + 1);
        }
        room.weights.set(at, weights);
    }
    for at in vectors(end) {
        let upper = if ALIKE { None } else { Some(upper_rows.get(at / LANES)) };
        let squares = Squares::new(lower_rows.get(at / LANES), upper, image, rise);
        let sample = s.bilinear(squares, room.weights.get(s, at));
        pass.deliver(sample, &room.detail, (texels, colors), at);
    }
}
