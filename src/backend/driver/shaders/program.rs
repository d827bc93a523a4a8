//! A linked program, with the uniform values that it holds.

use std::ffi::{CStr, CString};

use glam::Vec4;

use super::key::ProgramKey;
use super::{source, uniforms};
use crate::backend::driver::capabilities::Driver;
use crate::backend::driver::functions::Programmable;
use crate::draw::MAX_TEXTURE_UNITS;
use crate::gl::*;

const FRAGMENT_SHADER: GLenum = 0x8B30;
const VERTEX_SHADER: GLenum = 0x8B31;
const LINK_STATUS: GLenum = 0x8B82;

/// By location.
pub const ATTRIBUTES: [&CStr; 4 + MAX_TEXTURE_UNITS] = [
    c"position",
    c"color",
    c"normal",
    c"size",
    c"texcoord0",
    c"texcoord1",
    c"texcoord2",
    c"texcoord3",
];

pub struct Program {
    pub name: GLuint,
    /// The location and the values of each uniform that the program reads.
    uniforms: [Option<(GLint, Vec<Vec4>)>; uniforms::NAMES.len()],
}

impl Program {
    /// Leaves the new program in use. Fails with the driver's log.
    pub fn build(gl: &Programmable, key: &ProgramKey, driver: &Driver) -> Result<Self, String> {
        let (name, mut log) = (gl.create_program(), String::new());
        for (kind, text) in
            [VERTEX_SHADER, FRAGMENT_SHADER].into_iter().zip(source::write(key, driver))
        {
            let shader = gl.create_shader(kind);
            // SAFETY: there is one string, of that length.
            unsafe { gl.shader_source(shader, 1, &text.as_ptr(), &(text.len() as GLint)) };
            gl.compile_shader(shader);
            // SAFETY: `read_log` gives that much room.
            log +=
                &read_log(|capacity, len, to| unsafe { gl.shader_log(shader, capacity, len, to) });
            gl.attach_shader(name, shader);
            gl.delete_shader(shader);
        }
        for (location, attribute) in (0..).zip(ATTRIBUTES) {
            // SAFETY: the name is a C string.
            unsafe { gl.bind_attribute(name, location, attribute.as_ptr()) };
        }
        gl.link_program(name);
        let mut linked = 0;
        gl.program_integer(name, LINK_STATUS, &mut linked);
        if linked == 0 {
            // SAFETY: `read_log` gives that much room.
            log +=
                &read_log(|capacity, len, to| unsafe { gl.program_log(name, capacity, len, to) });
            gl.delete_program(name);
            return Err(log.replace('\n', " "));
        }

        gl.use_program(name);
        let locate = |uniform: &CStr| {
            // SAFETY: the name is a C string.
            Some(unsafe { gl.uniform_location(name, uniform.as_ptr()) }).filter(|&found| found >= 0)
        };
        for unit in 0..=MAX_TEXTURE_UNITS as GLint {
            if let Some(location) =
                locate(&CString::new(format!("image{unit}")).unwrap_or_default())
            {
                gl.uniform_integer(location, unit);
            }
        }
        let uniforms = uniforms::NAMES.map(|uniform| Some((locate(uniform)?, Vec::new())));
        Ok(Self { name, uniforms })
    }

    /// The program must be in use.
    #[inline]
    pub fn set(&mut self, gl: &Programmable, uniform: usize, values: &[Vec4]) {
        if let Some((location, held)) = &mut self.uniforms[uniform]
            && held != values
        {
            values.clone_into(held);
            // SAFETY: there are that many vectors.
            unsafe {
                gl.uniform_vectors(*location, values.len() as GLsizei, values.as_ptr().cast())
            };
        }
    }
}

fn read_log(read: impl FnOnce(GLsizei, &mut GLsizei, *mut u8)) -> String {
    let (mut text, mut len) = ([0; 512], 0);
    read(text.len() as GLsizei, &mut len, text.as_mut_ptr());
    String::from_utf8_lossy(text.get(..len as usize).unwrap_or_default()).into_owned()
}
