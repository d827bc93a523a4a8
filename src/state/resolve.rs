//! Turns GL state into what backends take, and keeps the result until something changes it.

#![forbid(unsafe_code)]

use glam::Mat4;

use super::error::Result;
use super::framebuffers::FramebufferTarget;
use super::rasterization::ShadeModel;
use super::share_group::Shared;
use super::transform::{FIRST_TEXTURE, PROJECTION};
use super::{Context, Drawable, assign};
use crate::draw::{Compare, Fog, NormalScaling, PointStyle, RasterState, Stamped, VertexState};

/// Which parts of [`Resolved`] may be out of date.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Stale {
    pub target: bool,
    pub raster: bool,
    pub vertex: bool,
}

impl Stale {
    pub const NONE: Self = Self { target: false, raster: false, vertex: false };
    pub const RASTER: Self = Self { raster: true, ..Self::NONE };
    pub const VERTEX: Self = Self { vertex: true, ..Self::NONE };
    pub const ALL: Self = Self { target: true, raster: true, vertex: true };

    pub fn add(&mut self, other: Self) {
        self.target |= other.target;
        self.raster |= other.raster;
        self.vertex |= other.vertex;
    }
}

/// Holds the latest value, which keeps its stamp for as long as it is equal to the one before.
pub struct Cached<T>(Option<Stamped<T>>);

impl<T> Default for Cached<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Clone + PartialEq> Cached<T> {
    #[inline]
    pub fn update(&mut self, value: &T) -> &Stamped<T> {
        if self.0.as_deref() != Some(value) {
            self.0 = None;
        }
        self.0.get_or_insert_with(|| Stamped::new(value.clone()))
    }
}

#[derive(Default)]
pub struct Resolved {
    /// `None` when the framebuffer is incomplete.
    pub drawable: Option<Drawable>,
    raster: Cached<RasterState>,
    vertex: Cached<VertexState>,
    /// The [`Shared::revision`] that the fields above follow from.
    revision: u64,
    /// What `glDrawTex*` last drew with.
    pub for_draw_texture: std::cell::RefCell<(Cached<RasterState>, Cached<VertexState>)>,
}

/// The resolved state that a draw or a clear runs under.
#[derive(Clone, Copy)]
pub struct DrawState<'a> {
    pub drawable: &'a Drawable,
    pub raster: &'a Stamped<RasterState>,
    pub vertex: &'a Stamped<VertexState>,
}

impl Context {
    /// Locks the share group, brings the resolved state up to date and runs `body`.
    #[inline]
    pub(super) fn with_draw_state(
        &mut self,
        body: impl FnOnce(&Self, DrawState, &mut Shared) -> Result,
    ) -> Result {
        let mut shared = self.member.lock();
        self.stale.target |= assign(&mut self.resolved.revision, shared.revision);
        if self.stale != Stale::NONE {
            if self.stale.target {
                self.resolved.drawable = self.surface(FramebufferTarget::Draw, &shared);
            }
            if let Some(drawable) = &self.resolved.drawable
                && (self.stale.target || self.stale.raster)
            {
                let raster = self.resolve_raster(drawable, &shared);
                self.resolved.raster.update(&raster);
            }
            if self.stale.vertex {
                let vertex = self.resolve_vertex();
                self.resolved.vertex.update(&vertex);
            }
            self.stale = Stale::NONE;
        }
        match (&self.resolved.drawable, &self.resolved.raster.0, &self.resolved.vertex.0) {
            (Some(drawable), Some(raster), Some(vertex)) => {
                let Shared { renderer, siblings, .. } = &mut *shared;
                if !siblings.is_empty() {
                    siblings.prepare_draw(renderer, self.member.id, &drawable.target, raster);
                }
                body(self, DrawState { drawable, raster, vertex }, &mut shared)
            }
            _ => Err(self.incomplete_framebuffer(FramebufferTarget::Draw, &shared)),
        }
    }

    fn resolve_raster(&self, drawable: &Drawable, shared: &Shared) -> RasterState {
        let (on, raster, fragment) = (&self.switches, &self.raster, &self.fragment);
        let (format, multisample) = (drawable.format, self.multisample_state(drawable));
        let per_fragment = self.features().caps.fog_per_fragment && raster.wants_nicest_fog();
        let mut state = RasterState {
            viewport: raster.viewport,
            depth_range: raster.depth_range,
            scissor: on.scissor_test.then_some(fragment.scissor),
            front_face: raster.front_face,
            cull: on.cull_face.then_some(raster.cull_face),
            flat_shading: raster.shade_model == ShadeModel::Flat,
            polygon_offset: on.polygon_offset.then_some(raster.polygon_offset),
            multisample,
            line_width: raster.line_width,
            smooth_lines: on.line_smooth && multisample.is_none(),
            point_style: match (on.point_sprite, on.point_smooth && multisample.is_none()) {
                (true, _) => PointStyle::Sprite,
                (false, true) => PointStyle::Smooth,
                (false, false) => PointStyle::Square,
            },
            units: [None; _],
            fog: on.fog.then_some(Fog { per_fragment, ..raster.fog }),
            alpha_test: (on.alpha_test && fragment.alpha_test.compare != Compare::Always)
                .then_some(fragment.alpha_test),
            stencil: (on.stencil_test && format.stencil_bits > 0)
                .then(|| fragment.stencil.resolve()),
            depth: (on.depth_test && format.depth_bits > 0).then_some(fragment.depth),
            mix: self.resolve_mix(),
            dither: on.dither,
            color_mask: fragment.color_mask,
        };
        self.resolve_units(&drawable.target, &shared.textures, &mut state.units);
        state
    }

    fn resolve_vertex(&self) -> VertexState {
        let matrices = &self.transform.tops;
        let mut state = VertexState {
            projection: matrices[PROJECTION],
            clipping: self.resolve_clipping(),
            lighting: self.resolve_lighting(),
            normal_scaling: match (self.switches.normalize, self.switches.rescale_normal) {
                (true, _) => NormalScaling::Normalize,
                (false, true) => NormalScaling::Rescale,
                (false, false) => NormalScaling::None,
            },
            texture_matrices: [None; _],
            texgen: [None; _],
            points: self.raster.points,
        };
        for (number, unit) in self.texturing.units.iter().enumerate() {
            let matrix = &matrices[FIRST_TEXTURE + number];
            if *matrix != Mat4::IDENTITY {
                state.texture_matrices[number] = Some(*matrix);
            }
            state.texgen[number] = unit.generates_coords.then_some(unit.texgen);
        }
        state
    }
}
