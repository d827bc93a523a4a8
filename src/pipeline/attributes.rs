//! Working out the attributes of the selected vertices, each only if the state reads it.

use glam::{Mat4, Vec3, Vec4};

use super::fetch::Selection;
use super::inputs::DrawInputs;
use super::lighting::{LitVertices, light, needs_positions};
use super::store::Stream;
use super::transform::{self, Skin};
use super::vertices::{AttributeArray, Vertices};
use crate::backend::Primitive;
use crate::draw::{ComponentType, Lighting, NormalScaling};
use crate::simd::Lanes;

/// Values that are needed on the way, but that no batch carries.
#[derive(Default)]
pub struct Scratch {
    eye_positions: AttributeArray<Vec4>,
    eye_normals: AttributeArray<Vec4>,
    /// Matrix indices and weights.
    skin: [AttributeArray<Vec4>; 2],
    given_sizes: AttributeArray<Vec4>,
    pub eye_space_vertices: u64,
}

/// Fills [`Vertices`] with the selected vertices of a draw.
pub struct AttributeLoader<'a, S> {
    pub s: S,
    pub inputs: DrawInputs<'a>,
    pub selection: Selection<'a>,
    pub vertices: &'a mut Vertices,
    pub scratch: &'a mut Scratch,
}

impl<S: Lanes> AttributeLoader<'_, S> {
    /// Starts afresh with the positions. A palette takes them to eye space at once, which from
    /// then on serves as the object space.
    pub fn load_positions(&mut self) {
        let (DrawInputs { queue, draw, .. }, count) = (self.inputs, self.start());
        let positions = self.vertices.positions.enable(count);
        self.inputs.fetch(self.s, &draw.position, self.selection.clone(), positions);
        if queue.palette(draw).is_some() {
            for (array, stream) in self.scratch.skin.iter_mut().zip(draw.skin) {
                let stream = queue.stream(stream).expect("a draw with a palette holds its skin");
                self.inputs.fetch(self.s, stream, self.selection.clone(), array.enable(count));
            }
            self.scratch.eye_space_vertices += count as u64;
        }
        if let Some(skin) = skin(self.inputs, &self.scratch.skin, count) {
            skin.move_positions(&mut positions[..count]);
        }
        // The padding lanes are worked on too: stale numbers there would widen the bounds.
        let first = positions[0];
        positions[count..].fill(first);
    }

    /// Makes the positions in eye space, unless they are there.
    pub fn load_eye_positions(&mut self) {
        let (DrawInputs { queue, draw, .. }, count) = (self.inputs, self.vertices.count);
        if !self.scratch.eye_positions.is_enabled() {
            let (from, to) =
                (self.vertices.positions.get(count), self.scratch.eye_positions.enable(count));
            transform::transform_all(self.s, &draw.modelview, from, to);
            if queue.palette(draw).is_none() {
                self.scratch.eye_space_vertices += count as u64;
            }
        }
    }

    /// Empty unless they have been loaded.
    pub fn eye_positions(&self) -> &[Vec4] {
        self.scratch.eye_positions.get(self.vertices.count)
    }

    /// Everything but the positions. `needed` is as in [`LitVertices`].
    pub fn load_rest(&mut self, needed: &[bool]) {
        if let Some(normals) = self.inputs.queue.stream(self.inputs.draw.normal) {
            self.load_normals(normals);
        }
        self.load_shading(needed);
    }

    /// Starts afresh with the vertices of a cap, as many as are selected. The draw's colours and
    /// texture coordinates are constants.
    pub fn load_cap(&mut self, positions: impl Iterator<Item = Vec4>, normal: Vec3) {
        let count = self.start();
        let padded = positions.chain(std::iter::repeat(Vec4::W));
        self.vertices
            .positions
            .enable(count)
            .iter_mut()
            .zip(padded)
            .for_each(|(to, from)| *to = from);
        if self.inputs.draw.normal.is_some() {
            self.scratch.eye_normals.enable(count).fill(normal.extend(1.0));
            self.take_normals_to_eye_space();
        }
        self.load_shading(&[]);
    }

    /// Forgets all attributes, and returns the number of vertices.
    fn start(&mut self) -> usize {
        self.vertices.start(self.selection.len());
        self.scratch.eye_positions.disable();
        self.scratch.eye_normals.disable();
        self.vertices.count
    }

    /// What follows from the positions and the normals, and the other arrays.
    fn load_shading(&mut self, needed: &[bool]) {
        let (DrawInputs { queue, draw, raster, vertex, .. }, count) =
            (self.inputs, self.vertices.count);
        match &vertex.lighting {
            Some(lighting) => self.light(lighting, needed),
            None => self.load_colors(),
        }
        for unit in (0..raster.units.len()).filter(|&unit| raster.units[unit].is_some()) {
            self.load_texcoords(unit);
        }
        if let Some(fog) = &raster.fog {
            let Vertices { positions, eye_depths, .. } = self.vertices;
            transform::eye_depths(
                self.s,
                &draw.modelview,
                fog.per_fragment,
                positions.get(count),
                eye_depths.enable(count),
            );
        }
        if let Some(sizes) = queue.stream(draw.point_size) {
            self.load_point_sizes(sizes);
        }
    }

    fn load_normals(&mut self, stream: &Stream) {
        let (DrawInputs { vertex, .. }, count) = (self.inputs, self.vertices.count);
        let normals = self.scratch.eye_normals.enable(count);
        self.inputs.fetch(self.s, stream, self.selection.clone(), normals);
        if let Some(skin) = skin(self.inputs, &self.scratch.skin, count) {
            skin.move_normals(&mut normals[..count], vertex.normal_scaling);
        }
        self.take_normals_to_eye_space();
    }

    fn take_normals_to_eye_space(&mut self) {
        let DrawInputs { draw, vertex, .. } = self.inputs;
        let normals = self.scratch.eye_normals.enable(self.vertices.count);
        let matrix = vertex.normal_scaling.matrix(&draw.modelview);
        let unit_length = vertex.normal_scaling == NormalScaling::Normalize;
        transform::normals_to_eye(self.s, &matrix, unit_length, normals);
    }

    fn load_colors(&mut self) {
        let (DrawInputs { queue, draw, .. }, count) = (self.inputs, self.vertices.count);
        // In this order NaN becomes zero.
        let clamp =
            |color: Vec4| Vec4::select(color.cmpgt(Vec4::ZERO), color, Vec4::ZERO).min(Vec4::ONE);
        match queue.stream(draw.color).expect("an unlit draw holds its colours") {
            Stream::Constant(color) => self.vertices.constant_color = clamp(*color),
            stream @ Stream::Array { layout, .. } => {
                let colors = self.vertices.colors[0].enable(count);
                self.inputs.fetch(self.s, stream, self.selection.clone(), colors);
                if layout.component != ComponentType::UnsignedByte {
                    colors.iter_mut().for_each(|color| *color = clamp(*color));
                }
            }
        }
    }

    fn light(&mut self, lighting: &Lighting, needed: &[bool]) {
        let (DrawInputs { queue, draw, primitive, .. }, count) = (self.inputs, self.vertices.count);
        let positional = needs_positions(lighting);
        if positional {
            self.load_eye_positions();
        }
        let [front, back] = &mut self.vertices.colors;
        let front = front.enable(count);
        if let Some(colors) = queue.stream(draw.color) {
            self.inputs.fetch(self.s, colors, self.selection.clone(), front);
        }
        let two_sided = lighting.two_sided && primitive == Primitive::Triangle;
        let vertices = LitVertices {
            positions: if positional { self.scratch.eye_positions.get(count) } else { &[] },
            normals: self.scratch.eye_normals.get(count),
            needed,
            front,
            back: if two_sided { back.enable(count) } else { &mut [] },
        };
        light(self.s, lighting, vertices);
    }

    fn load_texcoords(&mut self, unit: usize) {
        let (DrawInputs { queue, draw, vertex, .. }, count) = (self.inputs, self.vertices.count);
        if vertex.texgen[unit].is_some() {
            self.load_eye_positions();
        }
        let texcoords = self.vertices.texcoords[unit].enable(count);
        let stream =
            queue.stream(draw.texcoords[unit]).expect("an enabled unit holds its coordinates");
        self.inputs.fetch(self.s, stream, self.selection.clone(), texcoords);
        self.vertices.projective |= match stream {
            Stream::Constant(value) => value.w != 1.0,
            Stream::Array { layout, .. } => layout.size == 4,
        };
        if let Some(mode) = vertex.texgen[unit] {
            let (eye, normals) = (&self.scratch.eye_positions, &self.scratch.eye_normals);
            transform::generate_texcoords(
                self.s,
                mode,
                eye.get(count),
                normals.get(count),
                texcoords,
            );
        }
        if let Some(matrix) = &vertex.texture_matrices[unit] {
            transform::transform_in_place(self.s, matrix, texcoords);
            self.vertices.projective |= matrix.row(3) != Mat4::IDENTITY.row(3);
        }
    }

    fn load_point_sizes(&mut self, stream: &Stream) {
        let (DrawInputs { vertex, .. }, count) = (self.inputs, self.vertices.count);
        let attenuated = vertex.points.attenuation != Vec3::X;
        if attenuated {
            self.load_eye_positions();
        }
        let sizes = self.vertices.point_sizes.enable(count);
        if let Stream::Constant(size) = stream {
            sizes.fill(size.x);
        } else {
            let given = self.scratch.given_sizes.enable(count);
            self.inputs.fetch(self.s, stream, self.selection.clone(), given);
            sizes.iter_mut().zip(given).for_each(|(size, given)| *size = given.x);
        }
        let eye = if attenuated { self.scratch.eye_positions.get(count) } else { &[] };
        transform::size_points(self.s, &vertex.points, eye, sizes);
    }
}

fn skin<'a>(
    inputs: DrawInputs<'a>,
    arrays: &'a [AttributeArray<Vec4>; 2],
    count: usize,
) -> Option<Skin<'a>> {
    let palette = inputs.queue.palette(inputs.draw)?;
    let sizes = inputs.draw.skin.iter().filter_map(|&stream| inputs.queue.stream(stream)?.size());
    let units = sizes.min().unwrap_or(4).into();
    Some(Skin { palette, indices: arrays[0].get(count), weights: arrays[1].get(count), units })
}
