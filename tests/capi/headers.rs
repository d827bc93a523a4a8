//! The committed headers are the ones that `build.rs` makes, and can stand in for Khronos's.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::report::Missing;

/// The text of every file under `folder`, by its path from `root`.
fn texts(root: &Path, folder: &Path) -> BTreeMap<PathBuf, String> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| match fs::read_to_string(&path) {
            Ok(text) => BTreeMap::from([(path.strip_prefix(root).unwrap().into(), text)]),
            Err(_) => texts(root, &path),
        })
        .collect()
}

pub fn committed_headers_are_fresh() -> Result<(), Missing> {
    let [made, committed] = [env!("OUT_DIR"), env!("CARGO_MANIFEST_DIR")]
        .map(|parent| Path::new(parent).join("include"))
        .map(|folder| texts(&folder, &folder));
    assert!(made.keys().eq(committed.keys()), "include/ has other files than build.rs makes");
    let stale: Vec<_> = made.keys().filter(|path| made[*path] != committed[*path]).collect();
    assert!(stale.is_empty(), "run `make headers` to update {stale:?}");
    Ok(())
}

fn own_header(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("include").join(path)).unwrap()
}

/// What the compiler prints, or its complaints.
fn compile(arguments: &[&str], source: &str) -> Result<String, String> {
    let mut compiler = Command::new("cc")
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(["-Wall", "-Wextra", "-Werror", "-DGL_GLEXT_PROTOTYPES", "-DEGL_EGLEXT_PROTOTYPES"])
        .args(arguments)
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("the tests need cc");
    let mut input = compiler.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(source.as_bytes()));
        compiler.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
}

fn check(arguments: &[&str], source: &str) {
    if let Err(complaints) = compile(&[arguments, &["-fsyntax-only"]].concat(), source) {
        panic!("{arguments:?}: {complaints}");
    }
}

/// The packages are installed if the compiler takes `source`.
fn require(packages: &'static str, language: &str, source: &str) -> Result<(), Missing> {
    compile(&["-fsyntax-only", language], source).map(drop).map_err(|_| Missing(packages))
}

fn includes(paths: &[&str]) -> String {
    paths.iter().map(|path| format!("#include <{path}>\n")).collect()
}

const KHRONOS: [&str; 4] = ["GLES/gl.h", "GLES/glext.h", "EGL/egl.h", "EGL/eglext.h"];

fn require_khronos_headers() -> Result<(), Missing> {
    require("libgles-dev and libegl-dev", "-xc", &includes(&KHRONOS))
}

/// The name that a line of a header declares, if it is a constant or a function.
fn declared(line: &str) -> Option<&str> {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["#define", name, _, ..] if !name.starts_with("__") => Some(name),
        ["GL_API" | "EGLAPI", ..] => line.split('(').next()?.split_whitespace().last(),
        _ => None,
    }
}

fn check_each_header_alone(language: &str, standards: [&str; 2]) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("include");
    for path in texts(&folder, &folder).keys() {
        let twice = includes(&[path.to_str().unwrap(); 2]);
        for standard in standards {
            check(&[language, standard, "-pedantic", "-Iinclude"], &twice);
        }
    }
}

pub fn each_stands_alone_in_c() -> Result<(), Missing> {
    check_each_header_alone("-xc", ["-std=c99", "-std=c17"]);
    Ok(())
}

pub fn each_stands_alone_in_cpp() -> Result<(), Missing> {
    require("g++", "-xc++", "")?;
    check_each_header_alone("-xc++", ["-std=c++11", "-std=c++17"]);
    // These would clash with declarations that had C++ linkage.
    let again = r#"extern "C" {
        void glFlush();
        void glDrawTexivOES(const int *);
        int eglGetError();
        KerfStatus kerfDestroyContext(KerfContext *);
    }"#;
    check(&["-xc++", "-Iinclude"], &(includes(&KHRONOS) + "#include <kerf.h>\n" + again));
    Ok(())
}

/// C lets a type or a function be declared again only with the same type.
pub fn agree_with_khronos() -> Result<(), Missing> {
    require_khronos_headers()?;
    let mut es1 = includes(&KHRONOS);
    let mut es2 = includes(&["GLES2/gl2.h", "GLES2/gl2ext.h"]) + "#define GL_API GL_APICALL\n";
    for line in KHRONOS.map(own_header).concat().lines().filter(|line| !line.contains("KERF")) {
        // Khronos declares these only for ES 2.
        let is_es2 = line.contains("_ANGLE") || line.contains("KHR") && !line.contains("EGL");
        let source = if is_es2 { &mut es2 } else { &mut es1 };
        match (declared(line), line.splitn(3, ' ').collect::<Vec<_>>().as_slice()) {
            (Some("GL_APIENTRYP"), _) => {}
            // Extensions that add no names are missing from some releases.
            (Some(name), ["#define", _, "1"]) if name.contains(char::is_lowercase) => {}
            (Some(name), ["#define", _, value]) => {
                *source +=
                    &format!("_Static_assert((long long){name} == (long long){value}, \"\");\n");
            }
            (Some(name), _) => *source += &format!("void *has_{name} = {name};\n{line}\n"),
            (None, ["typedef", ..]) => *source += &format!("{line}\n"),
            _ => {}
        }
    }
    assert!(es1.matches("void *has_").count() > 145 + 44, "the headers were not understood");
    check(&["-xc", "-std=gnu11"], &es1);
    check(&["-xc", "-std=gnu11"], &es2);
    Ok(())
}

/// `GL_EXT_texture_storage` leaves these out where there are neither such textures nor direct state
/// access.
const FOR_OTHER_APIS: [&str; 5] = [
    "glTexStorage1DEXT",
    "glTexStorage3DEXT",
    "glTextureStorage1DEXT",
    "glTextureStorage2DEXT",
    "glTextureStorage3DEXT",
];

/// A program finds each name in the same header as with Khronos's: all of the core, and all of
/// each extension that Kerf has.
pub fn nothing_of_khronos_is_missing() -> Result<(), Missing> {
    require_khronos_headers()?;
    for (index, path) in KHRONOS.into_iter().enumerate() {
        let core = KHRONOS[index & !1];
        let own = own_header(core) + &own_header(path);
        let own: BTreeSet<_> = own.lines().filter_map(declared).collect();
        let files = compile(&["-xc", "-M"], &includes(&[path])).unwrap();
        let file = files.split_whitespace().find(|file| file.ends_with(path)).unwrap();

        let (mut wanted, mut checked) = (false, 0);
        for line in fs::read_to_string(file).unwrap().lines() {
            // Each version and extension is a block under an `#ifndef` of its name.
            if let Some(block) = line.strip_prefix("#ifndef ") {
                wanted = own.contains(block) || (path == core && block.contains("_VERSION_"));
            } else if let Some(name) = declared(line).filter(|_| wanted) {
                assert!(
                    own.contains(name) || FOR_OTHER_APIS.contains(&name),
                    "{path} lacks {name}"
                );
                checked += 1;
            }
        }
        assert!(checked > 10, "{file} was not understood");
    }
    Ok(())
}
