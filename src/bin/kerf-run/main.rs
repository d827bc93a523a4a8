//! `kerf-run`: starts a program with Kerf in the place of the system's EGL and OpenGL ES 1.1.

// Rust's own start-up would ignore `SIGPIPE` and reopen closed standard streams, and the program
// would inherit that.
#![no_main]

mod environment;
#[path = "../../egl/system/search_path.rs"]
mod search_path;

use std::env;
use std::ffi::{CStr, CString, OsStr, OsString, c_char, c_int, c_void};
use std::io::{self, ErrorKind, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::ptr::{null, null_mut};

use libloading::Library;

const HELP: &str = "\
usage: kerf-run [--backend BACKEND] [--exclusive] [--lenient] [--] PROGRAM [ARGUMENT]...
       kerf-run [--backend BACKEND] --info

Runs PROGRAM with Kerf as its OpenGL ES 1.1. Other kinds of context go to the system's GL.

  --backend BACKEND  soft (the default), gles1, gles2, or the path of a core plug-in
  --exclusive        refuse other kinds of context, for programs that then fall back to ES 1
  --lenient          accept calls that the specification refuses, where the intent is plain
  --info             print the renderer, its threads, instruction set and limits
  --help             print this text
  --version          print the version

The KERF_ variables are passed on. The exit status is PROGRAM's; it is 125 if kerf-run itself
fails, 126 if PROGRAM cannot be run, and 127 if it is not found.
";

const LIBRARIES: [&str; 2] = ["libEGL.so.1", "libGLESv1_CM.so.1"];

const STRINGS: [(&str, u32); 2] = [("renderer", 0x1F01), ("version", 0x1F02)];
const LIMITS: [(&str, u32); 5] = [
    ("clip planes", 0x0D32),
    ("lights", 0x0D31),
    ("texture units", 0x84E2),
    ("texture size", 0x0D33),
    ("subpixel bits", 0x0D50),
];
const GL_EXTENSIONS: u32 = 0x1F03;

struct Failure {
    status: u8,
    message: String,
}

impl<T: ToString> From<T> for Failure {
    fn from(message: T) -> Self {
        Self { status: 125, message: message.to_string() }
    }
}

#[unsafe(no_mangle)]
extern "C" fn main(count: c_int, words: *const *const c_char) -> c_int {
    // SAFETY: the C library passes that many C strings.
    let word = |index| unsafe { CStr::from_ptr(*words.add(index)) }.to_bytes();
    match run((1..count as usize).map(|index| OsStr::from_bytes(word(index)).into())) {
        Ok(text) if io::stdout().write_all(text.as_bytes()).is_ok() => 0,
        Ok(_) => 125,
        Err(Failure { status, message }) => {
            eprintln!("kerf-run: {message}");
            status.into()
        }
    }
}

/// Returns the text to print, unless a program takes the place of this one.
fn run(arguments: impl Iterator<Item = OsString>) -> Result<String, Failure> {
    let mut arguments = arguments.peekable();
    let mut wants_info = false;
    while let Some(option) = arguments.next_if(|a| a.as_encoded_bytes().starts_with(b"-")) {
        match &*option.to_string_lossy() {
            "--" => break,
            "--help" | "-h" => return Ok(HELP.into()),
            "--version" => return Ok(format!("kerf-run {}\n", env!("CARGO_PKG_VERSION"))),
            "--info" => wants_info = true,
            "--exclusive" => environment::set("KERF_FALLBACK", "refuse"),
            "--lenient" => environment::set("KERF_LENIENT", "1"),
            "--backend" => choose_backend(&arguments.next().ok_or("--backend needs a value")?)?,
            other => match other.strip_prefix("--backend=") {
                Some(backend) => choose_backend(backend.as_ref())?,
                None => return Err(format!("there is no option {other}; see --help").into()),
            },
        }
    }
    match (wants_info, arguments.next()) {
        (true, None) => describe(&private_folder()?.join(LIBRARIES[0])),
        (false, Some(program)) => {
            environment::prepare(&private_folder()?);
            Err(execute(program, arguments))
        }
        (true, Some(_)) => Err("--info takes no program; see --help".into()),
        (false, None) => Err("name a program to run; see --help".into()),
    }
}

fn choose_backend(backend: &OsStr) -> io::Result<()> {
    // A path has to survive the program's changes of directory.
    let is_path = backend.as_encoded_bytes().contains(&b'/');
    let backend = if is_path { std::path::absolute(backend)?.into() } else { backend.to_owned() };
    environment::set("KERF_BACKEND", backend);
    Ok(())
}

/// The folder where Kerf goes by the system libraries' names: in an installation, or in a build.
fn private_folder() -> Result<PathBuf, Failure> {
    let program = env::current_exe()?;
    let folders = ["../lib/kerf", "kerf"].map(|relative| program.with_file_name(relative));
    let found = folders.iter().find(|folder| LIBRARIES.iter().all(|l| folder.join(l).is_file()));
    let missing = || format!("Kerf's libraries are not in {}", folders[0].display());
    let folder = found.ok_or_else(missing)?.canonicalize()?;
    if folder.as_os_str().as_encoded_bytes().iter().any(|byte| b":;".contains(byte)) {
        return Err(format!("the loader cannot search {}: move it", folder.display()).into());
    }
    Ok(folder)
}

/// Becomes the program, which passes on its exit status and signals. `Command` would reset an
/// ignored `SIGPIPE`.
fn execute(program: OsString, arguments: impl Iterator<Item = OsString>) -> Failure {
    let words = [program.clone()].into_iter().chain(arguments);
    let words: Vec<_> = words.flat_map(|word| CString::new(word.into_encoded_bytes())).collect();
    let pointers: Vec<_> = words.iter().map(|word| word.as_ptr()).chain([null()]).collect();
    // SAFETY: they are C strings, and the list ends with null.
    unsafe { libc::execvp(pointers[0], pointers.as_ptr()) };
    let error = io::Error::last_os_error();
    let status = if error.kind() == ErrorKind::NotFound { 127 } else { 126 };
    Failure { status, message: format!("cannot run {}: {error}", program.display()) }
}

/// Makes a context in the library, and asks it about itself.
fn describe(path: &Path) -> Result<String, Failure> {
    type Handle = *mut c_void;
    const ES1_PBUFFER: [i32; 3] = [0x3033, 1, 0x3038];

    // SAFETY: the library is Kerf, each type is its function's prototype, and each pointer is null
    // or as large as the call needs. `glGetString` returns C strings while a context is current.
    unsafe {
        let library = Library::new(path)?;
        macro_rules! call {
            ($name:ident($($argument:expr => $kind:ty),*) $(-> $result:ty)?) => {
                library.get::<unsafe extern "C" fn($($kind),*) $(-> $result)?>(stringify!($name))?(
                    $($argument),*
                )
            };
        }

        let (mut config, mut count) = (null_mut(), 0);
        let display = call!(eglGetDisplay(null_mut() => Handle) -> Handle);
        call!(eglInitialize(display => Handle, null_mut() => Handle, null_mut() => Handle) -> u32);
        call!(eglChooseConfig(
            display => Handle, ES1_PBUFFER.as_ptr() => *const i32,
            &mut config => &mut Handle, 1 => i32, &mut count => &mut i32
        ) -> u32);
        let surface = call!(eglCreatePbufferSurface(
            display => Handle, config => Handle, null() => *const i32
        ) -> Handle);
        let context = call!(eglCreateContext(
            display => Handle, config => Handle, null_mut() => Handle, null() => *const i32
        ) -> Handle);
        let current = call!(eglMakeCurrent(
            display => Handle, surface => Handle, surface => Handle, context => Handle
        ) -> u32);
        if current == 0 || context.is_null() {
            return Err("cannot make a context".into());
        }

        let string = |name| -> Result<_, Failure> {
            Ok(CStr::from_ptr(call!(glGetString(name => u32) -> *const c_char)).to_string_lossy())
        };
        let mut rows = vec![("library", path.canonicalize()?.display().to_string())];
        for (label, name) in STRINGS {
            rows.push((label, string(name)?.into()));
        }
        for (label, name) in LIMITS {
            let mut limit = 0;
            call!(glGetIntegerv(name => u32, &mut limit => &mut i32));
            rows.push((label, limit.to_string()));
        }
        rows.push((
            "extensions",
            string(GL_EXTENSIONS)?.trim().replace(' ', &format!("\n{:16}", "")),
        ));
        Ok(rows.iter().map(|(label, value)| format!("{label:16}{value}\n")).collect())
    }
}
