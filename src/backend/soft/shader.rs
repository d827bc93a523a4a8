//! Running the stages of `fragment` that a program needs.

#![forbid(unsafe_code)]

use std::ops::Range;

use super::entry::{Entries, Tags};
use super::fragment::interpolate::Interpolation;
use super::fragment::parameters::Parameters;
use super::fragment::texcoords::Texcoords;
use super::fragment::{Fragments, combine, discard, fog, sample};
use super::objects::Slots;
use super::primitive::Varyings;
use super::program::{Alpha, Program, Stage};
use super::texture::Texture;
use crate::simd::*;

/// A program with the textures that it names.
#[derive(Clone, Copy)]
pub struct Shader<'a> {
    pub program: &'a Program,
    pub textures: &'a Slots<Texture>,
}

impl<'a> Shader<'a> {
    #[inline(always)]
    pub fn texture(self, stage: &Stage) -> &'a Texture {
        &self.textures[stage.sampler.texture.0]
    }

    #[inline(always)]
    pub fn interpolation(self, varyings: Varyings) -> Interpolation {
        let (fog, textured) = (self.program.state.fog.is_some(), self.program.stage_count > 0);
        Interpolation { varyings, fog, textured }
    }

    #[inline(always)]
    pub fn texcoords<P>(self, of: P, varyings: Varyings, stage: usize) -> Texcoords<'a, P> {
        let sampler = &self.program.stage(stage).sampler;
        Texcoords { of, stage, sampler, projective: varyings.projective }
    }

    /// Gives a run of fragments the texture coordinates of every stage.
    #[inline(always)]
    pub fn interpolate_texcoords<S: Lanes>(
        self,
        s: S,
        of: impl Parameters<S>,
        varyings: Varyings,
        fragments: &mut Fragments,
        run: Range<usize>,
    ) {
        for stage in 0..self.program.stage_count {
            self.texcoords(of, varyings, stage).interpolate(s, fragments, run.clone());
        }
    }

    /// Takes interpolated fragments to their final colour, and marks those that survive.
    #[inline(always)]
    pub fn shade<S: Lanes>(self, s: S, alpha: Alpha, fragments: &mut Fragments) {
        self.sample(s, fragments);
        self.finish(s, alpha, fragments);
    }

    /// Samples every texture, into the colours if the program only modulates.
    #[inline(always)]
    pub fn sample<S: Lanes>(self, s: S, fragments: &mut Fragments) {
        let program = self.program;
        let Fragments { count, coordinates, filter_scratch, texels, colors, taps, .. } = fragments;
        for (stage, coordinates) in program.stages().zip(&*coordinates) {
            let request = &sample::Request {
                sampler: &stage.sampler,
                texture: self.texture(stage),
                coordinates,
                count: *count,
                modulation: stage.combiner.modulation.filter(|_| program.only_modulates),
            };
            if stage.sampler.anisotropy > 1 {
                sample::sample_taps(
                    s,
                    request,
                    taps,
                    filter_scratch,
                    &mut texels[stage.unit],
                    colors,
                );
            } else {
                sample::sample(s, request, filter_scratch, &mut texels[stage.unit], colors);
            }
        }
    }

    /// The stages after sampling.
    #[inline(always)]
    pub fn finish<S: Lanes>(self, s: S, alpha: Alpha, fragments: &mut Fragments) {
        let program = self.program;
        if !program.only_modulates {
            if program.keeps_primary {
                fragments.primary = fragments.colors;
            }
            let alpha_shows = program.discards(alpha) || program.output(alpha).reads_alpha();
            for (number, stage) in program.stages().enumerate() {
                let needs_alpha = alpha_shows || number + 1 < program.stage_count;
                combine::combine(s, &stage.combiner, stage.unit, needs_alpha, fragments);
            }
        }
        if let Some(fog) = &program.state.fog {
            fog::apply(s, fog, fragments);
        }
        fragments.survivors.set_all();
        if alpha == Alpha::Coverage {
            discard::apply_coverage(s, fragments);
        }
        if program.alpha_to_coverage && alpha != Alpha::Opaque {
            discard::alpha_to_coverage(s, fragments);
        }
        if program.alpha_to_one {
            discard::alpha_to_one(s, fragments);
        }
        if let Some(test) = program.alpha_test.filter(|_| alpha != Alpha::Opaque) {
            discard::test_alpha(s, test, fragments);
        }
    }

    /// Sixteen shaded fragments as bin entries.
    #[inline(always)]
    pub fn entries<S: Lanes>(
        self,
        s: S,
        fragments: &Fragments,
        at: usize,
        tags: Tags<S>,
    ) -> Entries<S> {
        let colors = self.program.operations.output.in_target_order(fragments.colors.get(s, at));
        Entries {
            positions: fragments.positions.get(s, at),
            depths: fragments.depths.get(s, at),
            colors,
            tags,
        }
    }
}
