//! Current values, vertex arrays and vertex array objects (sections 2.7 and 2.8).

#![forbid(unsafe_code)]

use std::ffi::c_void;

use glam::{Vec3, Vec4};

use super::array_kinds::ArrayKind;
use super::buffers::BufferObject;
use super::error::{Error, Result, not_negative, parse};
use super::lenient::Leniency;
use super::objects::{Handle, Table, bound_name};
use super::{Context, Value};
use crate::draw::{ComponentType, Layout, MAX_TEXTURE_UNITS};
use crate::gl::*;

pub struct CurrentValues {
    pub color: Vec4,
    pub normal: Vec3,
    pub texcoords: [Vec4; MAX_TEXTURE_UNITS],
}

impl Default for CurrentValues {
    fn default() -> Self {
        Self { color: Vec4::ONE, normal: Vec3::Z, texcoords: [Vec4::W; _] }
    }
}

/// One array as the program described it.
pub struct ArrayBinding {
    pub enabled: bool,
    pub layout: Layout,
    /// As given, so perhaps 0.
    stride: GLsizei,
    /// An address with exposed provenance, or with `buffer` an offset.
    pub pointer: usize,
    pub buffer: Option<Handle<BufferObject>>,
    /// The buffer was deleted, which leaves `pointer` an offset into nothing.
    pub orphaned: bool,
    /// Only the lenient mode accepts its size or type.
    pub has_desktop_layout: bool,
}

impl ArrayBinding {
    fn initial(size: u8, component: ComponentType) -> Self {
        let layout = Layout { component, size, normalized: false, stride: 16 };
        Self {
            enabled: false,
            layout,
            stride: 0,
            pointer: 0,
            buffer: None,
            orphaned: false,
            has_desktop_layout: false,
        }
    }
}

pub struct VertexArray {
    pub position: ArrayBinding,
    pub normal: ArrayBinding,
    pub color: ArrayBinding,
    pub point_size: ArrayBinding,
    pub matrix_indices: ArrayBinding,
    pub weights: ArrayBinding,
    pub texcoords: [ArrayBinding; MAX_TEXTURE_UNITS],
    pub indices: Option<Handle<BufferObject>>,
}

impl Default for VertexArray {
    fn default() -> Self {
        let floats = |size| ArrayBinding::initial(size, ComponentType::Float);
        Self {
            position: floats(4),
            normal: floats(3),
            color: floats(4),
            point_size: floats(1),
            matrix_indices: ArrayBinding::initial(0, ComponentType::UnsignedByte),
            weights: floats(0),
            texcoords: std::array::from_fn(|_| floats(4)),
            indices: None,
        }
    }
}

impl VertexArray {
    #[inline]
    fn array(&mut self, kind: ArrayKind, unit: usize) -> &mut ArrayBinding {
        match kind {
            ArrayKind::Position => &mut self.position,
            ArrayKind::Normal => &mut self.normal,
            ArrayKind::Color => &mut self.color,
            ArrayKind::PointSize => &mut self.point_size,
            ArrayKind::MatrixIndices => &mut self.matrix_indices,
            ArrayKind::Weights => &mut self.weights,
            ArrayKind::TexCoord => &mut self.texcoords[unit],
        }
    }
}

#[derive(Default)]
pub struct ArrayState {
    default: VertexArray,
    /// Vertex array objects are not shared between contexts.
    pub objects: Table<VertexArray>,
    object: Option<Handle<VertexArray>>,
    /// What is bound to `GL_ARRAY_BUFFER`.
    pub buffer: Option<Handle<BufferObject>>,
    client_unit: usize,
}

impl ArrayState {
    #[inline]
    pub fn bound(&self) -> &VertexArray {
        self.object.as_ref().map_or(&self.default, |handle| &self.objects[handle])
    }

    #[inline]
    pub fn bound_mut(&mut self) -> &mut VertexArray {
        self.object.as_ref().map_or(&mut self.default, |handle| &mut self.objects[handle])
    }

    #[inline]
    fn array(&mut self, kind: ArrayKind) -> &mut ArrayBinding {
        let unit = self.client_unit;
        self.bound_mut().array(kind, unit)
    }

    pub fn enabled(&mut self, cap: GLenum) -> Option<bool> {
        Some(self.array(ArrayKind::from_gl(cap)?).enabled)
    }

    /// Resets the bindings of a deleted buffer. Vertex array objects that are not bound keep it.
    pub fn unbind_buffer(&mut self, deleted: &Handle<BufferObject>) {
        let unbind = |binding: &mut Option<_>| binding.take_if(|bound| bound == deleted).is_some();
        unbind(&mut self.buffer);
        let bound = self.bound_mut();
        unbind(&mut bound.indices);
        for kind in ArrayKind::all() {
            for unit in 0..MAX_TEXTURE_UNITS {
                let array = bound.array(kind, unit);
                array.orphaned |= unbind(&mut array.buffer);
            }
        }
    }

    pub fn query(&mut self, pname: GLenum) -> Option<Value> {
        match pname {
            GL_CLIENT_ACTIVE_TEXTURE => {
                Some(Value::constant(GL_TEXTURE0 + self.client_unit as u32))
            }
            GL_ARRAY_BUFFER_BINDING => Some(Value::unsigned(bound_name(&self.buffer))),
            GL_ELEMENT_ARRAY_BUFFER_BINDING => {
                Some(Value::unsigned(bound_name(&self.bound().indices)))
            }
            GL_VERTEX_ARRAY_BINDING_OES => Some(Value::unsigned(bound_name(&self.object))),
            _ => ArrayKind::all().find_map(|kind| {
                let (names, array) = (kind.queries(), self.array(kind));
                let is_bgra = array.layout.component == ComponentType::Bgra;
                match pname {
                    _ if is_bgra && Some(pname) == names.size => Some(Value::constant(GL_BGRA_EXT)),
                    _ if is_bgra && pname == names.component => {
                        Some(Value::constant(GL_UNSIGNED_BYTE))
                    }
                    _ if Some(pname) == names.size => Some(Value::number(array.layout.size)),
                    _ if pname == names.component => Some(array.layout.component.into()),
                    _ if pname == names.stride => Some(Value::number(array.stride)),
                    _ if pname == names.buffer => Some(Value::unsigned(bound_name(&array.buffer))),
                    _ => None,
                }
            }),
        }
    }
}

impl Context {
    #[inline]
    pub fn set_color(&mut self, color: [f32; 4]) -> Result {
        self.current.color = Vec4::from_array(color);
        Ok(())
    }

    #[inline]
    pub fn set_normal(&mut self, normal: [f32; 3]) {
        self.current.normal = normal.into();
    }

    pub fn set_texcoord(&mut self, texture: GLenum, coords: [f32; 4]) -> Result {
        self.current.texcoords[self.features().texture_unit(texture)?] = Vec4::from_array(coords);
        Ok(())
    }

    pub fn set_client_active_texture(&mut self, texture: GLenum) -> Result {
        self.arrays.client_unit = self.features().texture_unit(texture)?;
        Ok(())
    }

    pub fn set_array_enabled(&mut self, array: GLenum, enabled: bool) -> Result {
        match parse("array", array) {
            Ok(kind) => self.arrays.array(kind).enabled = enabled,
            Err(error) => {
                let is_desktop = matches!(
                    array,
                    GL_INDEX_ARRAY
                        | GL_EDGE_FLAG_ARRAY
                        | GL_FOG_COORD_ARRAY
                        | GL_SECONDARY_COLOR_ARRAY
                );
                self.features().ignore_if(is_desktop && !enabled, error)?;
            }
        }
        Ok(())
    }

    #[inline]
    pub fn set_array(
        &mut self,
        kind: ArrayKind,
        size: GLint,
        component: GLenum,
        stride: GLsizei,
        pointer: *const c_void,
    ) -> Result {
        let strict = kind.es_format(size, component);
        let has_desktop_layout = strict.is_err();
        let relaxed = || kind.desktop_format(size, component);
        let (size, component) =
            self.features().or_lenient(strict, Leniency::ArrayLayout, relaxed)?;
        let step = match not_negative("stride", stride)? {
            0 => component.bytes() * size as usize,
            given => given,
        };
        let state = &mut self.arrays;
        if state.object.is_some() && state.buffer.is_none() && !pointer.is_null() {
            return Err(Error::operation("a vertex array object takes only arrays in buffers"));
        }
        let object = state.object.as_ref();
        let bound = object.map_or(&mut state.default, |handle| &mut state.objects[handle]);
        let array = bound.array(kind, state.client_unit);
        let normalized =
            matches!(kind, ArrayKind::Normal | ArrayKind::Color) && component.is_integer();
        array.has_desktop_layout = has_desktop_layout;
        array.layout = Layout { component, size, normalized, stride: step as u32 };
        (array.stride, array.pointer, array.orphaned) =
            (stride, pointer.expose_provenance(), false);
        // Counting references is the costliest part of this call, and is seldom needed.
        if array.buffer != state.buffer {
            array.buffer.clone_from(&state.buffer);
        }
        Ok(())
    }

    pub fn get_pointer(&mut self, pname: GLenum) -> Result<*mut c_void> {
        if let Some(pointer) = self.debug.query_pointer(pname) {
            return Ok(pointer);
        }
        let rule = "must name the pointer of an array, such as GL_VERTEX_ARRAY_POINTER";
        let kind = ArrayKind::all().find(|kind| kind.queries().pointer == pname);
        let pointer =
            self.arrays.array(kind.ok_or_else(|| Error::enumerant("pname", pname, rule))?).pointer;
        Ok(std::ptr::with_exposed_provenance_mut(pointer))
    }

    pub fn gen_vertex_arrays(&mut self, names: &mut [GLuint]) -> Result {
        self.arrays.objects.generate(names)
    }

    pub fn is_vertex_array(&self, name: GLuint) -> bool {
        self.arrays.objects.find(name).is_some()
    }

    pub fn bind_vertex_array(&mut self, name: GLuint) -> Result {
        if name != 0 && !self.arrays.objects.is_used(name) {
            let rule = "must be 0 or a name from glGenVertexArraysOES";
            return Err(Error::value("array", name, rule).into_operation());
        }
        self.arrays.object = self.arrays.objects.find_or_make(name, VertexArray::default)?;
        Ok(())
    }

    pub fn delete_vertex_arrays(&mut self, names: &[GLuint]) {
        for &name in names {
            if self.arrays.objects.delete(name) == self.arrays.object {
                self.arrays.object = None;
            }
        }
        self.arrays.objects.collect(drop);
        self.member.lock().collect();
    }
}
