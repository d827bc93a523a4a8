//! The C types of OpenGL ES 1.1 (specification table 2.2).

pub type GLenum = u32;
pub type GLboolean = u8;
pub type GLbitfield = u32;
pub type GLubyte = u8;
pub type GLshort = i16;
pub type GLint = i32;
pub type GLuint = u32;
pub type GLsizei = i32;
pub type GLfloat = f32;
pub type GLclampf = f32;
pub type GLfixed = i32;
pub type GLclampx = i32;
pub type GLintptr = isize;
pub type GLsizeiptr = isize;
pub type GLvoid = std::ffi::c_void;

pub type GLchar = std::ffi::c_char;
// The headers get this one from a preamble, since it needs the calling convention.
#[allow(clippy::upper_case_acronyms)]
pub type GLDEBUGPROCKHR = Option<
    unsafe extern "C" fn(GLenum, GLenum, GLuint, GLenum, GLsizei, *const GLchar, *const GLvoid),
>;
