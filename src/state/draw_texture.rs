//! `GL_OES_draw_texture`, as an ordinary draw of two triangles.

#![forbid(unsafe_code)]

use glam::{DVec2, Mat4, Vec2, Vec4};

use super::Context;
use super::error::{Result, positive};
use super::value::{finite, saturate};
use crate::draw::UsedAttributes;
use crate::draw::{
    Array, Arrays, Attribute, Clipping, ComponentType, DrawCall, Elements, Layout,
    MAX_TEXTURE_UNITS, Memory, Mode, NormalScaling, PointSizing, RasterState, VertexState,
};
use crate::image::Rect;

/// Positions are in normalised device coordinates, and the eye distance for fog is 0.
const UNTRANSFORMED: VertexState = VertexState {
    projection: Mat4::IDENTITY,
    clipping: Clipping {
        planes: [Vec4::ZERO; _],
        plane_count: 0,
        exterior: false,
        grouping: crate::draw::Grouping::Cut,
        caps: false,
    },
    lighting: None,
    normal_scaling: NormalScaling::None,
    texture_matrices: [None; _],
    texgen: [None; _],
    points: PointSizing { attenuation: glam::Vec3::X, min: 1.0, max: 1.0 },
};

fn corner_array(corners: &[Vec2; 4]) -> Array<'_> {
    Array {
        memory: Memory::Client(bytemuck::bytes_of(corners).into()),
        layout: Layout { component: ComponentType::Float, size: 2, normalized: false, stride: 8 },
    }
}

impl Context {
    pub fn draw_texture(&mut self, [x, y, z, width, height]: [f32; 5]) -> Result {
        let extent = Vec2::new(positive("width", width)?, positive("height", height)?).as_dvec2();
        let origin = Vec2::new(finite(x), finite(y)).as_dvec2();
        if self.wants_warnings() {
            self.inspect_draw_texture();
        }
        self.with_draw_state(|gl, resolved, shared| {
            let viewport = gl.limit_viewport(Rect::from(resolved.drawable.target.size()));
            let window = DVec2::new(viewport.width.into(), viewport.height.into());
            // Cut to the window here, where it is exact, whatever the size of the rectangle.
            let (low, high) = (origin.max(DVec2::ZERO), (origin + extent).min(window));
            if low.cmpge(high).any() {
                return Ok(());
            }
            let corners = [low, low.with_x(high.x), low.with_y(high.y), high];
            let positions = corners.map(|corner| (corner * 2.0 / window - 1.0).as_vec2());
            let texcoords: [_; MAX_TEXTURE_UNITS] = gl.texturing.units.each_ref().map(|unit| {
                let texture = unit.enabled_texture().map(|handle| &shared.textures[handle]);
                corners.map(|corner| {
                    texture.map_or(Vec2::ZERO, |texture| texture.crop((corner - origin) / extent))
                })
            });

            let [near, far] = resolved.raster.depth_range;
            let depth = near * (1.0 - saturate(z)) + far * saturate(z);
            let (raster, vertex) = &mut *gl.resolved.for_draw_texture.borrow_mut();
            let raster = raster.update(&RasterState {
                viewport,
                depth_range: [saturate(depth); 2],
                cull: None,
                polygon_offset: None,
                ..**resolved.raster
            });
            let vertex = vertex.update(&UNTRANSFORMED);
            let used = UsedAttributes::of(raster, vertex, Mode::TriangleStrip, false);
            let unused = Attribute::Constant(Vec4::W);
            let arrays = Arrays {
                position: corner_array(&positions),
                normal: unused,
                color: Attribute::Constant(gl.current.color),
                point_size: unused,
                texcoords: std::array::from_fn(|unit| {
                    if used.texcoords[unit] {
                        Attribute::Array(corner_array(&texcoords[unit]))
                    } else {
                        unused
                    }
                }),
                matrix_indices: unused,
                weights: unused,
                used,
                has_desktop_layouts: false,
            };
            Ok(shared.renderer.draw(&DrawCall {
                target: &resolved.drawable.target,
                raster,
                vertex,
                modelview: &Mat4::IDENTITY,
                palette: None,
                arrays: &arrays,
                mode: Mode::TriangleStrip,
                elements: Elements::Range { first: 0, count: 4 },
                index_bounds: None,
                caps: None,
            })?)
        })
    }
}
