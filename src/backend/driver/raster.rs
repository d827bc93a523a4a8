//! Sends the state that every kind of driver has, and only the part that has changed.

#![forbid(unsafe_code)]

use super::capabilities::{Api, Dialect, Driver};
use super::shadow::{Shadow, ShadowCapability};
use crate::draw::*;
use crate::gl::*;
use crate::image::*;

#[derive(Default)]
pub struct RasterShadow {
    viewport: Shadow<Rect>,
    depth_range: Shadow<[f32; 2]>,
    scissor: ShadowCapability<Rect>,
    front_face: Shadow<Winding>,
    cull: ShadowCapability<Face>,
    polygon_offset: ShadowCapability<PolygonOffset>,
    multisample: Shadow<bool>,
    alpha_to_coverage: Shadow<bool>,
    alpha_to_one: Shadow<bool>,
    sample_coverage: ShadowCapability<SampleCoverage>,
    line_width: Shadow<f32>,
    stencil: ShadowCapability<StencilTest>,
    stencil_mask: Shadow<u8>,
    depth: ShadowCapability<Compare>,
    depth_mask: Shadow<bool>,
    blend: ShadowCapability<[Blend; 2]>,
    dither: Shadow<bool>,
    color_mask: Shadow<[bool; 4]>,
}

impl RasterShadow {
    pub fn send(&mut self, driver: &Driver, state: &RasterState, target: Size) {
        let gl = &driver.gl;
        self.viewport.update(state.viewport, |to| gl.viewport(to.x, to.y, to.width, to.height));
        self.depth_range.update(state.depth_range, |[near, far]| match &driver.dialect {
            Dialect::Embedded(gl) => gl.depth_range(near, far),
            Dialect::Desktop(gl) => gl.depth_range(near.into(), far.into()),
        });
        self.front_face.update(state.front_face, |winding| gl.front_face(winding.to_gl()));
        self.cull.update(gl, GL_CULL_FACE, state.cull, |face| gl.cull_face(face.to_gl()));
        self.polygon_offset.update(gl, GL_POLYGON_OFFSET_FILL, state.polygon_offset, |by| {
            gl.polygon_offset(by.factor, by.units);
        });
        self.send_multisample(driver, state.multisample);
        let (width, exact) = (state.line_width, state.smooth_lines || state.multisample.is_some());
        let width = if exact { width } else { width.round().max(1.0) };
        let width = width.min(driver.caps.max_line_width.max(driver.caps.max_smooth_line_width));
        self.line_width.update(width, |width| gl.line_width(width));

        self.stencil.update(gl, GL_STENCIL_TEST, state.stencil, |test| {
            gl.stencil_func(test.compare.to_gl(), test.reference.into(), test.value_mask.into());
            gl.stencil_op(test.on_fail.to_gl(), test.on_depth_fail.to_gl(), test.on_pass.to_gl());
        });
        let compare = state.depth.map(|test| test.compare);
        self.depth.update(gl, GL_DEPTH_TEST, compare, |compare| gl.depth_func(compare.to_gl()));
        let blend = match state.mix {
            Mix::Blend { rgb, alpha } => Some([rgb, alpha]),
            Mix::Replace | Mix::Logic(_) => None,
        };
        self.blend.update(gl, GL_BLEND, blend, |blend| send_blend(driver, blend));

        let scissor = state.scissor.map(|area| area.intersect(target.into()));
        self.send_color_writing(driver, scissor, state.dither, state.color_mask);
        let (depth, stencil) = (state.depth, state.stencil);
        self.send_depth_stencil_masks(
            driver,
            depth.map(|test| test.write),
            stencil.map(|test| test.write_mask),
        );
    }

    pub fn clear(&mut self, driver: &Driver, clear: &Clear, target: Size) {
        let (gl, mut buffers) = (&driver.gl, 0);
        let scissor = Some(clear.area).filter(|area| *area != target.into());
        self.send_color_writing(driver, scissor, clear.dither, clear.color_mask);
        self.send_depth_stencil_masks(
            driver,
            clear.depth.map(|_| true),
            clear.stencil.map(|_| clear.stencil_mask),
        );
        if let Some(color) = clear.color {
            gl.clear_color(color.x, color.y, color.z, color.w);
            buffers |= GL_COLOR_BUFFER_BIT;
        }
        if let Some(depth) = clear.depth {
            match &driver.dialect {
                Dialect::Embedded(gl) => gl.clear_depth(depth),
                Dialect::Desktop(gl) => gl.clear_depth(depth.into()),
            }
            buffers |= GL_DEPTH_BUFFER_BIT;
        }
        if let Some(stencil) = clear.stencil {
            gl.clear_stencil(stencil.into());
            buffers |= GL_STENCIL_BUFFER_BIT;
        }
        gl.clear(buffers);
    }

    fn send_multisample(&mut self, driver: &Driver, state: Option<Multisample>) {
        let gl = &driver.gl;
        let send = |shadow: &mut Shadow<bool>, capability, on: fn(Multisample) -> bool| {
            shadow.update(state.is_some_and(on), |on| gl.set_enabled(capability, on));
        };
        send(&mut self.alpha_to_coverage, GL_SAMPLE_ALPHA_TO_COVERAGE, |it| it.alpha_to_coverage);
        // OpenGL ES 2 has neither switch.
        if driver.api != Api::Es2 {
            send(&mut self.multisample, GL_MULTISAMPLE, |_| true);
            send(&mut self.alpha_to_one, GL_SAMPLE_ALPHA_TO_ONE, |it| it.alpha_to_one);
        }
        let coverage = state.and_then(|state| state.coverage);
        self.sample_coverage.update(gl, GL_SAMPLE_COVERAGE, coverage, |coverage| {
            gl.sample_coverage(coverage.value, coverage.invert.into());
        });
    }

    pub fn send_scissor(&mut self, driver: &Driver, area: Option<Rect>) {
        self.scissor.update(&driver.gl, GL_SCISSOR_TEST, area, |to| {
            driver.gl.scissor(to.x, to.y, to.width, to.height);
        });
    }

    fn send_color_writing(
        &mut self,
        driver: &Driver,
        area: Option<Rect>,
        dither: bool,
        mask: [bool; 4],
    ) {
        let gl = &driver.gl;
        self.send_scissor(driver, area);
        self.dither.update(dither, |on| gl.set_enabled(GL_DITHER, on));
        self.color_mask.update(mask, |mask| {
            let [red, green, blue, alpha] = mask.map(u8::from);
            gl.color_mask(red, green, blue, alpha);
        });
    }

    /// `None` is a mask that does not matter.
    fn send_depth_stencil_masks(
        &mut self,
        driver: &Driver,
        depth: Option<bool>,
        stencil: Option<u8>,
    ) {
        if let Some(write) = depth {
            self.depth_mask.update(write, |write| driver.gl.depth_mask(write.into()));
        }
        if let Some(mask) = stencil {
            // Some drivers clear quickly only if every bit of the word is set.
            let mask_word = if mask == u8::MAX { GLuint::MAX } else { mask.into() };
            self.stencil_mask.update(mask, |_| driver.gl.stencil_mask(mask_word));
        }
    }
}

fn send_blend(driver: &Driver, [rgb, alpha]: [Blend; 2]) {
    let (source, destination) = (rgb.source.to_gl(), rgb.destination.to_gl());
    match &driver.blend_factors {
        Some(gl) => gl.set(source, destination, alpha.source.to_gl(), alpha.destination.to_gl()),
        None => driver.gl.blend_func(source, destination),
    }
    match (&driver.blend_equations, &driver.blend_equation) {
        (Some(gl), _) => gl.set(rgb.equation.to_gl(), alpha.equation.to_gl()),
        (None, Some(gl)) => gl.set(rgb.equation.to_gl()),
        (None, None) => {}
    }
}
