//! The viewport, points, lines, polygons, fog and hints (sections 2.10.1, 3.3 to 3.5, 3.8, 5.2).

#![forbid(unsafe_code)]

use glam::{Vec3, Vec4};

use super::error::{Result, parse, positive, rectangle};
use super::value::{finite, saturate};
use super::{Context, Params, assign};
use crate::draw::{Face, Fog, FogMode, PointSizing, PolygonOffset, Winding};
use crate::gl::*;
use crate::image::Rect;

gl_enum! {
    pub enum ShadeModel {
        Flat = GL_FLAT,
        Smooth = GL_SMOOTH,
    }

    enum PointParameter {
        Min = GL_POINT_SIZE_MIN,
        Max = GL_POINT_SIZE_MAX,
        FadeThreshold = GL_POINT_FADE_THRESHOLD_SIZE,
        Attenuation = GL_POINT_DISTANCE_ATTENUATION,
    }

    enum FogParameter {
        Mode = GL_FOG_MODE,
        Density = GL_FOG_DENSITY,
        Start = GL_FOG_START,
        End = GL_FOG_END,
        Color = GL_FOG_COLOR,
    }

    pub enum HintTarget {
        PerspectiveCorrection = GL_PERSPECTIVE_CORRECTION_HINT,
        PointSmooth = GL_POINT_SMOOTH_HINT,
        LineSmooth = GL_LINE_SMOOTH_HINT,
        Fog = GL_FOG_HINT,
        GenerateMipmap = GL_GENERATE_MIPMAP_HINT,
    }

    pub enum Hint {
        DontCare = GL_DONT_CARE,
        Fastest = GL_FASTEST,
        Nicest = GL_NICEST,
    }
}

pub struct Rasterization {
    pub viewport: Rect,
    pub depth_range: [f32; 2],
    pub shade_model: ShadeModel,
    pub point_size: f32,
    pub points: PointSizing,
    pub point_fade_threshold: f32,
    pub line_width: f32,
    pub front_face: Winding,
    pub cull_face: Face,
    pub polygon_offset: PolygonOffset,
    pub fog: Fog,
    hints: [Hint; HintTarget::NAMED.len()],
}

impl Rasterization {
    pub fn new(max_point_size: f32) -> Self {
        Self {
            viewport: Rect::default(),
            depth_range: [0.0, 1.0],
            shade_model: ShadeModel::Smooth,
            point_size: 1.0,
            points: PointSizing { attenuation: Vec3::X, min: 0.0, max: max_point_size },
            point_fade_threshold: 1.0,
            line_width: 1.0,
            front_face: Winding::CounterClockwise,
            cull_face: Face::Back,
            polygon_offset: PolygonOffset { factor: 0.0, units: 0.0 },
            fog: Fog {
                mode: FogMode::Exp,
                density: 1.0,
                start: 0.0,
                end: 1.0,
                color: Vec4::ZERO,
                per_fragment: false,
            },
            hints: [Hint::DontCare; _],
        }
    }

    pub fn wants_nicest_fog(&self) -> bool {
        let [_, _, _, fog, _] = self.hints;
        fog == Hint::Nicest
    }

    pub fn hint(&mut self, target: HintTarget) -> &mut Hint {
        let [perspective, point, line, fog, mipmap] = &mut self.hints;
        match target {
            HintTarget::PerspectiveCorrection => perspective,
            HintTarget::PointSmooth => point,
            HintTarget::LineSmooth => line,
            HintTarget::Fog => fog,
            HintTarget::GenerateMipmap => mipmap,
        }
    }
}

impl Context {
    pub(super) fn limit_viewport(&self, area: Rect) -> Rect {
        let max = Rect::from(self.features().caps.max_sizes.viewport);
        Rect { width: area.width.min(max.width), height: area.height.min(max.height), ..area }
    }

    pub fn set_viewport(&mut self, area: [GLint; 4]) -> Result {
        let viewport = self.limit_viewport(rectangle(area)?);
        self.stale.raster |= assign(&mut self.raster.viewport, viewport);
        Ok(())
    }

    pub fn set_depth_range(&mut self, range: [f32; 2]) {
        self.stale.raster |= assign(&mut self.raster.depth_range, range.map(saturate));
    }

    pub fn set_shade_model(&mut self, mode: GLenum) -> Result {
        self.stale.raster |= assign(&mut self.raster.shade_model, parse("mode", mode)?);
        Ok(())
    }

    pub fn set_point_size(&mut self, size: f32) -> Result {
        self.raster.point_size = positive("size", size)?;
        Ok(())
    }

    pub fn set_point_parameter(&mut self, pname: GLenum, params: Params) -> Result {
        use PointParameter::*;
        let Rasterization { points, point_fade_threshold, .. } = &mut self.raster;
        self.stale.vertex |= match parse("pname", pname)? {
            Min => assign(&mut points.min, params.not_negative()?),
            Max => assign(&mut points.max, params.not_negative()?),
            FadeThreshold => assign(point_fade_threshold, params.not_negative()?),
            Attenuation => assign(&mut points.attenuation, Vec3::from_array(params.numbers()?)),
        };
        Ok(())
    }

    pub fn set_line_width(&mut self, width: f32) -> Result {
        self.stale.raster |= assign(&mut self.raster.line_width, positive("width", width)?);
        Ok(())
    }

    pub fn set_front_face(&mut self, mode: GLenum) -> Result {
        self.stale.raster |= assign(&mut self.raster.front_face, parse("mode", mode)?);
        Ok(())
    }

    pub fn set_cull_face(&mut self, mode: GLenum) -> Result {
        self.stale.raster |= assign(&mut self.raster.cull_face, parse("mode", mode)?);
        Ok(())
    }

    pub fn set_polygon_offset(&mut self, factor: f32, units: f32) {
        let offset = PolygonOffset { factor: finite(factor), units: finite(units) };
        self.stale.raster |= assign(&mut self.raster.polygon_offset, offset);
    }

    pub fn set_fog(&mut self, pname: GLenum, params: Params) -> Result {
        use FogParameter::*;
        let fog = &mut self.raster.fog;
        self.stale.raster |= match parse("pname", pname)? {
            Mode => assign(&mut fog.mode, params.choice()?),
            Density => assign(&mut fog.density, params.not_negative()?),
            Start => assign(&mut fog.start, params.number()?),
            End => assign(&mut fog.end, params.number()?),
            Color => assign(&mut fog.color, params.clamped_color()?),
        };
        Ok(())
    }

    pub fn set_hint(&mut self, target: GLenum, mode: GLenum) -> Result {
        let is_desktop = matches!(target, GL_POLYGON_SMOOTH_HINT | GL_TEXTURE_COMPRESSION_HINT);
        match parse("target", target) {
            Ok(target) => {
                self.stale.raster |= assign(self.raster.hint(target), parse("mode", mode)?)
            }
            Err(error) => {
                self.features().ignore_if(is_desktop && Hint::from_gl(mode).is_some(), error)?
            }
        }
        Ok(())
    }
}
