//! Turns the committed GL headers into Rust, so that a new entry point is fuzzed without a word here.

use std::path::Path;
use std::{env, fs};

fn rust_type(c_type: &str) -> String {
    let base = c_type.split([' ', '*']).find(|word| word.contains("GL") || *word == "void");
    let base = match base.expect("a type has a name") {
        "GLenum" | "GLuint" | "GLbitfield" => "u32",
        "GLint" | "GLsizei" | "GLfixed" | "GLclampx" => "i32",
        "GLfloat" | "GLclampf" => "f32",
        "GLshort" => "i16",
        "GLubyte" | "GLboolean" | "GLchar" => "u8",
        "GLeglImageOES" | "GLDEBUGPROCKHR" => "usize",
        "GLintptr" | "GLsizeiptr" => "isize",
        "GLvoid" | "void" => "()",
        other => panic!("{other} has no Rust type yet"),
    };
    match (c_type.contains('*'), c_type.starts_with("const")) {
        (false, _) => base.into(),
        (true, true) => "*const u8".into(),
        (true, false) => "*mut u8".into(),
    }
}

/// The call on `Arguments` that makes a value for one parameter.
fn argument(function: &str, has_pointers: bool, c_type: &str, name: &str) -> String {
    match (c_type, name) {
        ("const GLvoid *", "pointer") => "memory_or_offset(GL_ARRAY_BUFFER_BINDING)".into(),
        ("const GLvoid *", "indices") => "memory_or_offset(GL_ELEMENT_ARRAY_BUFFER_BINDING)".into(),
        ("GLeglImageOES", _) => "image()".into(),
        ("GLDEBUGPROCKHR", _) => "callback()".into(),
        ("const GLsizei *", _) => "counts()".into(),
        (_, "indices") => "index_lists()".into(),
        _ if c_type.starts_with("const") => "memory()".into(),
        _ if c_type.contains('*') => "answers()".into(),
        ("GLenum", _) | (_, "internal_format") => format!("enumerant({name:?}) as _"),
        ("GLsizei", "samples") => "integer() as _".into(),
        // A vast size would need vast memory behind the pointer, or would rightly take long.
        ("GLsizei", _) if has_pointers || function == "glDrawArrays" => "modest_size()".into(),
        ("GLsizei", _) => "size()".into(),
        ("GLsizeiptr", _) => "byte_count()".into(),
        ("GLfloat" | "GLclampf", _) => "real()".into(),
        ("GLfixed" | "GLclampx", _) => "fixed()".into(),
        _ => "integer() as _".into(),
    }
}

fn main() {
    let [mut constants, mut names, mut declarations, mut calls] = [const { String::new() }; 4];
    for header in ["../include/GLES/gl.h", "../include/GLES/glext.h"] {
        println!("cargo::rerun-if-changed={header}");
        for line in fs::read_to_string(header).expect("the headers are committed").lines() {
            if let ["#define", name, value] = line.split(' ').collect::<Vec<_>>()[..]
                && name == name.to_uppercase()
                && value.starts_with(|first: char| first.is_ascii_digit())
            {
                constants += &format!("pub const {name}: u32 = {value};\n");
                names += &format!("{name},\n");
            } else if let Some(prototype) = line.strip_prefix("GL_API ") {
                let (result, rest) = prototype.split_once("GL_APIENTRY ").expect("a prototype");
                let (function, list) = rest.trim_end_matches(");").split_once('(').expect("a list");
                let (mut parameters, mut arguments) = (String::new(), String::new());
                for parameter in list.split(", ").filter(|&parameter| parameter != "void") {
                    let start = parameter.rfind([' ', '*']).expect("a parameter has a name") + 1;
                    let (c_type, name) = (parameter[..start].trim(), &parameter[start..]);
                    parameters += &format!("_: {}, ", rust_type(c_type));
                    arguments +=
                        &format!("a.{}, ", argument(function, list.contains('*'), c_type, name));
                }
                declarations +=
                    &format!("pub fn {function}({parameters}) -> {};\n", rust_type(result));
                let binding = if arguments.is_empty() { "_" } else { "a" };
                calls += &format!("|{binding}| unsafe {{ {function}({arguments}); }},\n");
            }
        }
    }
    let desktop = "../src/gl/desktop_constants.rs";
    println!("cargo::rerun-if-changed={desktop}");
    for line in fs::read_to_string(desktop).expect("the sources are there").lines() {
        if let Some((name, value)) =
            line.strip_prefix("pub(crate) const ").and_then(|rest| rest.split_once(": GL"))
            && let Some((_, value)) = value.split_once(" = ")
        {
            constants += &format!("pub const {name}: u32 = {value}\n");
            names += &format!("{name},\n");
        }
    }
    let out = env::var_os("OUT_DIR").expect("Cargo sets it");
    let gl = format!(
        "{constants}pub const CONSTANTS: &[u32] = &[{names}];\nunsafe extern \"C\" {{\n{declarations}}}\n"
    );
    fs::write(Path::new(&out).join("gl.rs"), gl).expect("OUT_DIR is writable");
    fs::write(Path::new(&out).join("calls.rs"), format!("&[{calls}]"))
        .expect("OUT_DIR is writable");
}
