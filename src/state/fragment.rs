//! Per-fragment operations, write masks and clearing (sections 4.1 and 4.2).

#![forbid(unsafe_code)]

use glam::Vec4;

use super::error::{Error, Result, parse, rectangle};
use super::value::saturate;
use super::{Context, assign};
use crate::draw::{
    AlphaTest, Blend, BlendEquation, BlendFactor, Clear, Compare, DepthTest, LogicOp, Mix,
    SampleCoverage, StencilOp, StencilTest,
};
use crate::gl::*;
use crate::image::Rect;

/// The initial blend, which leaves the fragment's colour as it is.
const REPLACE: Blend = Blend {
    equation: BlendEquation::Add,
    source: BlendFactor::One,
    destination: BlendFactor::Zero,
};

pub struct Stencil {
    pub compare: Compare,
    pub reference: GLint,
    pub value_mask: GLuint,
    pub write_mask: GLuint,
    /// On failing the stencil test, failing the depth test, and passing both.
    pub operations: [StencilOp; 3],
}

pub struct FragmentState {
    pub scissor: Rect,
    pub sample_coverage: SampleCoverage,
    pub alpha_test: AlphaTest,
    pub stencil: Stencil,
    pub depth: DepthTest,
    pub blend_rgb: Blend,
    pub blend_alpha: Blend,
    pub logic_op: LogicOp,
    pub color_mask: [bool; 4],
    pub clear_color: Vec4,
    pub clear_depth: f32,
    pub clear_stencil: GLint,
}

impl Default for FragmentState {
    fn default() -> Self {
        Self {
            scissor: Rect::default(),
            sample_coverage: SampleCoverage { value: 1.0, invert: false },
            alpha_test: AlphaTest { compare: Compare::Always, reference: 0.0 },
            stencil: Stencil {
                compare: Compare::Always,
                reference: 0,
                value_mask: !0,
                write_mask: !0,
                operations: [StencilOp::Keep; 3],
            },
            depth: DepthTest { compare: Compare::Less, write: true },
            blend_rgb: REPLACE,
            blend_alpha: REPLACE,
            logic_op: LogicOp::Copy,
            color_mask: [true; 4],
            clear_color: Vec4::ZERO,
            clear_depth: 1.0,
            clear_stencil: 0,
        }
    }
}

impl Stencil {
    pub fn resolve(&self) -> StencilTest {
        let [on_fail, on_depth_fail, on_pass] = self.operations;
        StencilTest {
            compare: self.compare,
            reference: self.reference.clamp(0, u8::MAX.into()) as u8,
            value_mask: self.value_mask as u8,
            write_mask: self.write_mask as u8,
            on_fail,
            on_depth_fail,
            on_pass,
        }
    }
}

/// `GL_OES_blend_func_separate` lifts the core's other limits on which side takes which factor.
fn blend_factors(source: GLenum, destination: GLenum) -> Result<(BlendFactor, BlendFactor)> {
    match (parse("sfactor", source)?, parse("dfactor", destination)?) {
        (_, BlendFactor::SourceAlphaSaturate) => {
            Err(Error::enumerant("dfactor", destination, "that factor is only for the source"))
        }
        factors => Ok(factors),
    }
}

impl Context {
    pub fn set_scissor(&mut self, area: [GLint; 4]) -> Result {
        self.stale.raster |= assign(&mut self.fragment.scissor, rectangle(area)?);
        Ok(())
    }

    pub fn set_alpha_func(&mut self, func: GLenum, reference: f32) -> Result {
        let test = AlphaTest { compare: parse("func", func)?, reference: saturate(reference) };
        self.stale.raster |= assign(&mut self.fragment.alpha_test, test);
        Ok(())
    }

    pub fn set_stencil_func(&mut self, func: GLenum, reference: GLint, mask: GLuint) -> Result {
        let stencil = &mut self.fragment.stencil;
        self.stale.raster |= assign(&mut stencil.compare, parse("func", func)?)
            | assign(&mut stencil.reference, reference)
            | assign(&mut stencil.value_mask, mask);
        Ok(())
    }

    pub fn set_stencil_op(&mut self, fail: GLenum, zfail: GLenum, zpass: GLenum) -> Result {
        let parse = |argument, value| self.features().parse(argument, value);
        let operations = [parse("fail", fail)?, parse("zfail", zfail)?, parse("zpass", zpass)?];
        self.stale.raster |= assign(&mut self.fragment.stencil.operations, operations);
        Ok(())
    }

    pub fn set_depth_func(&mut self, func: GLenum) -> Result {
        self.stale.raster |= assign(&mut self.fragment.depth.compare, parse("func", func)?);
        Ok(())
    }

    /// Each side is a source and a destination factor.
    pub fn set_blend_func(&mut self, rgb: [GLenum; 2], alpha: [GLenum; 2]) -> Result {
        let factors = [blend_factors(rgb[0], rgb[1])?, blend_factors(alpha[0], alpha[1])?];
        if rgb != alpha {
            self.require_separate_blending(GL_BLEND_SRC_ALPHA_OES)?;
        }
        let blends = [&mut self.fragment.blend_rgb, &mut self.fragment.blend_alpha];
        for (blend, (source, destination)) in blends.into_iter().zip(factors) {
            self.stale.raster |= assign(blend, Blend { source, destination, ..*blend });
        }
        Ok(())
    }

    pub fn set_blend_equation(&mut self, rgb: GLenum, alpha: GLenum) -> Result {
        let parse = |mode| self.features().parse("mode", mode);
        let (rgb, alpha) = (parse(rgb)?, parse(alpha)?);
        if rgb != alpha {
            self.require_separate_blending(GL_BLEND_EQUATION_ALPHA_OES)?;
        }
        self.stale.raster |= assign(&mut self.fragment.blend_rgb.equation, rgb)
            | assign(&mut self.fragment.blend_alpha.equation, alpha);
        Ok(())
    }

    fn require_separate_blending(&self, alpha_state: GLenum) -> Result {
        let refusal = |_| Error::operation("this backend cannot blend alpha apart from colour");
        self.features().check_supported("state", alpha_state).map(drop).map_err(refusal)
    }

    pub fn set_logic_op(&mut self, opcode: GLenum) -> Result {
        self.stale.raster |= assign(&mut self.fragment.logic_op, parse("opcode", opcode)?);
        Ok(())
    }

    pub(super) fn resolve_mix(&self) -> Mix {
        let FragmentState { blend_rgb: rgb, blend_alpha: alpha, logic_op, .. } = self.fragment;
        match (self.switches.logic_op, self.switches.blend) {
            (true, _) if logic_op != LogicOp::Copy => Mix::Logic(logic_op),
            (false, true) if [rgb, alpha] != [REPLACE; 2] => Mix::Blend { rgb, alpha },
            _ => Mix::Replace,
        }
    }

    pub fn set_color_mask(&mut self, mask: [bool; 4]) {
        self.stale.raster |= assign(&mut self.fragment.color_mask, mask);
    }

    pub fn set_depth_mask(&mut self, write: bool) {
        self.stale.raster |= assign(&mut self.fragment.depth.write, write);
    }

    pub fn set_stencil_mask(&mut self, mask: GLuint) {
        self.stale.raster |= assign(&mut self.fragment.stencil.write_mask, mask);
    }

    pub fn set_clear_color(&mut self, color: [f32; 4]) {
        self.fragment.clear_color = Vec4::from_array(color.map(saturate));
    }

    pub fn set_clear_depth(&mut self, depth: f32) {
        self.fragment.clear_depth = saturate(depth);
    }

    pub fn set_clear_stencil(&mut self, value: GLint) {
        self.fragment.clear_stencil = value;
    }

    pub fn clear(&mut self, mask: GLbitfield) -> Result {
        let unknown = mask & !(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        if unknown != 0 {
            let rule = "may hold only GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT and \
                        GL_STENCIL_BUFFER_BIT";
            self.features()
                .ignore_if(unknown == GL_ACCUM_BUFFER_BIT, Error::value("mask", mask, rule))?;
        }
        self.with_draw_state(|gl, resolved, shared| {
            let (state, format) = (&gl.fragment, resolved.drawable.format);
            let whole = Rect::from(resolved.drawable.target.size());
            let stencil_mask = state.stencil.write_mask as u8;
            let color = mask & GL_COLOR_BUFFER_BIT != 0 && state.color_mask.contains(&true);
            let depth =
                mask & GL_DEPTH_BUFFER_BIT != 0 && format.depth_bits > 0 && state.depth.write;
            let stencil =
                mask & GL_STENCIL_BUFFER_BIT != 0 && format.stencil_bits > 0 && stencil_mask != 0;
            let clear = Clear {
                area: resolved.raster.scissor.map_or(whole, |scissor| scissor.intersect(whole)),
                color: color.then_some(state.clear_color),
                color_mask: state.color_mask,
                dither: gl.switches.dither,
                depth: depth.then_some(state.clear_depth),
                stencil: stencil.then_some(state.clear_stencil as u8),
                stencil_mask,
            };
            if (color || depth || stencil) && !clear.area.is_empty() {
                shared.renderer.clear(&resolved.drawable.target, &clear);
            }
            Ok(())
        })
    }
}
