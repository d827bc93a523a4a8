//! A raster state with its stages chosen, once, for a given target.

#![forbid(unsafe_code)]

use super::entry::ProgramId;
use super::fragment::combine::Combiner;
use super::fragment::depth::{DepthFormat, DepthTest};
use super::fragment::discard::AlphaTest;
use super::fragment::output::Output;
use super::fragment::sample::Sampler;
use super::fragment::stencil::StencilTest;
use super::objects::Slots;
use super::primitive::{Shape, Varyings};
use super::samples::SamplePattern;
use super::texture::Texture;
use crate::draw::{CombineSource, MAX_TEXTURE_UNITS, Mix, RasterState};
use crate::image::{CanvasFormat, Rect, Size};

pub struct Program {
    pub state: RasterState,
    pub id: ProgramId,
    /// Off, every fast path is declined, so that tests can compare them with the general path.
    pub fast_paths: bool,
    /// The pixels that may be touched.
    pub scissor: Rect,
    pub depth_format: DepthFormat,
    /// `None` if the target has no samples.
    pub sample_pattern: Option<SamplePattern>,
    /// Whether small triangles are shaded during set-up. With samples that pays only if their
    /// colours simply replace what is there.
    pub preshades: bool,
    pub alpha_to_coverage: bool,
    pub alpha_to_one: bool,
    /// The enabled units, packed to the front.
    stages: [Option<Stage>; MAX_TEXTURE_UNITS],
    pub stage_count: usize,
    pub may_sample_nearest: bool,
    /// Every sampler is plain, and fast paths are on.
    pub has_plain_stages: bool,
    /// Every stage only modulates, so samples go straight into the colour.
    pub only_modulates: bool,
    /// A stage reads the primary colour after an earlier one has replaced it.
    pub keeps_primary: bool,
    /// Of the primary colour, at most the alpha has an effect; and fast paths are on.
    pub ignores_primary_rgb: bool,
    pub alpha_test: Option<AlphaTest>,
    pub operations: Operations,
    opaque_output: Output,
    /// Whether fragments are [`Alpha::Opaque`]: for opaque vertices, and for any.
    gives_opaque: [bool; 2],
}

/// An enabled texture unit.
#[derive(Clone, Copy)]
pub struct Stage {
    pub unit: usize,
    pub sampler: Sampler,
    pub combiner: Combiner,
    pub coord_replace: bool,
}

/// The per-fragment operations that touch the framebuffer.
#[derive(Clone, Copy)]
pub struct Operations {
    pub stencil: Option<StencilTest>,
    pub depth: Option<DepthTest>,
    pub output: Output,
}

/// What is known about the alpha of a primitive's fragments before they are shaded.
#[derive(Clone, Copy, PartialEq)]
pub enum Alpha {
    /// It is 1, and passes any alpha test. Many games leave blending on for solid things too.
    Opaque,
    Unknown,
    /// It will be multiplied by the coverage of a smooth point or line.
    Coverage,
}

/// What a program is made for.
#[derive(Clone, Copy)]
pub struct Destination {
    pub size: Size,
    pub format: CanvasFormat,
    pub has_color: bool,
    pub fast_paths: bool,
}

impl Program {
    pub fn new(
        state: &RasterState,
        id: ProgramId,
        destination: Destination,
        textures: &mut Slots<Texture>,
    ) -> Self {
        let Destination { size, format, has_color, fast_paths } = destination;
        let (mut stages, mut stage_count) = ([None; MAX_TEXTURE_UNITS], 0);
        for (number, unit) in state.units.iter().enumerate() {
            let Some(unit) = unit else { continue };
            stages[stage_count] = Some(Stage {
                unit: number,
                sampler: Sampler::new(unit, &mut textures[unit.texture.0], fast_paths),
                combiner: Combiner::new(&unit.combiner, number, stage_count == 0),
                coord_replace: unit.coord_replace,
            });
            stage_count += 1;
        }
        let combiners = || stages.iter().flatten().map(|stage| &stage.combiner);
        let output = Output::new(
            format.color,
            state.mix,
            state.color_mask.map(|on| on && has_color),
            state.dither,
        );
        let output = if fast_paths { output } else { output.without_fast_paths() };
        let alpha_test = state.alpha_test.map(AlphaTest::new);

        // Finding out may take a look at every texel, so only where it would help.
        let may_help =
            alpha_test.map_or(matches!(output.mix, Mix::Blend { .. }), AlphaTest::passes_opaque);
        let gives_opaque = [true, false].map(|primary| {
            fast_paths
                && may_help
                && combiners().fold(primary, |previous, combiner| {
                    combiner.is_opaque(|source| match source {
                        CombineSource::Texture(unit) => state.units[unit as usize]
                            .is_some_and(|unit| textures[unit.texture.0].scan_is_opaque()),
                        CombineSource::Primary => primary,
                        _ => previous,
                    })
                })
        });

        let alpha_to_coverage = state.multisample.is_some_and(|it| it.alpha_to_coverage);
        let overwrites_samples = output.overwrites()
            && format.color.bytes() == 4
            && state.stencil.is_none()
            && !alpha_to_coverage;
        let whole = Rect::from(size);
        Self {
            state: *state,
            id,
            fast_paths,
            scissor: state.scissor.map_or(whole, |scissor| scissor.intersect(whole)),
            depth_format: DepthFormat::new(format.depth_bits),
            sample_pattern: (format.samples > 0).then(|| SamplePattern::new(state.multisample)),
            preshades: format.samples == 0 || overwrites_samples,
            alpha_to_coverage,
            alpha_to_one: state.multisample.is_some_and(|it| it.alpha_to_one),
            may_sample_nearest: stages.iter().flatten().any(|stage| stage.sampler.may_be_nearest()),
            has_plain_stages: fast_paths
                && stages.iter().flatten().all(|stage| stage.sampler.is_plain()),
            only_modulates: fast_paths && combiners().all(|combiner| combiner.modulation.is_some()),
            keeps_primary: combiners().any(|combiner| combiner.reads(CombineSource::Primary)),
            ignores_primary_rgb: fast_paths
                && combiners()
                    .next()
                    .is_some_and(|first| !first.reads_color_of(CombineSource::Previous))
                && !combiners().any(|combiner| combiner.reads_color_of(CombineSource::Primary)),
            stages,
            stage_count,
            alpha_test,
            operations: Operations {
                stencil: state.stencil.as_ref().map(StencilTest::new),
                depth: state.depth.map(DepthTest::new),
                output,
            },
            opaque_output: output.for_opaque_colors(),
            gives_opaque,
        }
    }

    #[inline(always)]
    pub fn stages(&self) -> impl Iterator<Item = &Stage> {
        self.stages.iter().map_while(Option::as_ref)
    }

    #[inline(always)]
    pub fn stage(&self, number: usize) -> &Stage {
        self.stages[number].as_ref().expect("the number is below `stage_count`")
    }

    #[inline(always)]
    pub fn alpha_of(&self, shape: Shape, varyings: Varyings) -> Alpha {
        if shape.is_smooth() {
            Alpha::Coverage
        } else if self.gives_opaque[usize::from(varyings.translucent)] {
            Alpha::Opaque
        } else {
            Alpha::Unknown
        }
    }

    #[inline(always)]
    pub fn output(&self, alpha: Alpha) -> &Output {
        if alpha == Alpha::Opaque { &self.opaque_output } else { &self.operations.output }
    }

    /// Whether shading may discard a fragment.
    #[inline(always)]
    pub fn discards(&self, alpha: Alpha) -> bool {
        alpha == Alpha::Coverage
            || (alpha == Alpha::Unknown && (self.alpha_test.is_some() || self.alpha_to_coverage))
    }

    /// Whether the depth and stencil tests must wait for shading: a discarded fragment writes neither.
    #[inline(always)]
    pub fn tests_late(&self, alpha: Alpha) -> bool {
        let Operations { stencil, depth, .. } = &self.operations;
        self.discards(alpha)
            && (depth.is_some_and(|it| it.writes) || stencil.is_some_and(|it| it.writes()))
    }
}
