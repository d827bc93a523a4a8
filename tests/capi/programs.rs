//! Where the C programs are built, and how they find the library under test.

use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, thread};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// The names that the linker and the loader look for.
const LIBRARY_NAMES: [&str; 2] =
    ["libkerf.so", concat!("libkerf.so.", env!("CARGO_PKG_VERSION_MAJOR"))];

pub struct Programs {
    sources: PathBuf,
    out: PathBuf,
    pub library: PathBuf,
}

impl Programs {
    pub fn new() -> Self {
        // Cargo puts the library beside this program, in target/PROFILE/deps.
        let program = env::current_exe().expect("a running program has a path");
        let library = program.with_file_name("libkerf.so");
        let out = program.ancestors().nth(2).expect("a profile's folder").join("capi_tests");
        fs::create_dir_all(&out).expect("the target folder is writable");
        for link in LIBRARY_NAMES.map(|name| out.join(name)) {
            if fs::read_link(&link).is_ok_and(|target| target == library) {
                continue;
            }
            fs::remove_file(&link).ok();
            symlink(&library, &link).expect("the target folder is writable");
        }
        Self { sources: Path::new(ROOT).join("capi_tests"), out, library }
    }

    /// The folders that hold cases, in order.
    pub fn folders(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.sources).expect("capi_tests/ is readable");
        let mut folders: Vec<_> = entries
            .flatten()
            .filter(|entry| entry.path().is_dir() && entry.file_name() != "harness")
            .map(|entry| entry.file_name().to_string_lossy().into_owned())
            .collect();
        folders.sort();
        folders
    }

    /// Builds a folder's program. The compiler's complaints go to standard error.
    pub fn build(&self, folder: &str) -> bool {
        // Relative where possible, because make cannot cope with a space in a path.
        let out = match self.out.strip_prefix(ROOT) {
            Ok(inside) => Path::new("..").join(inside),
            Err(_) => self.out.clone(),
        };
        let out = out.display();
        let jobs = thread::available_parallelism().map_or(1, usize::from);
        Command::new("make")
            .current_dir(&self.sources)
            .env_remove("MAKEFLAGS")
            .args(["--silent", &format!("--jobs={jobs}"), &format!("OUT={out}")])
            .arg("GL_CFLAGS=-I../include")
            // The older kind of run path wins over LD_LIBRARY_PATH, where Cargo lists stale builds.
            .arg(format!("GL_LIBS=-L{out} -lkerf -Wl,--disable-new-dtags,-rpath,'$$ORIGIN/..'"))
            .arg(format!("{out}/{folder}/run"))
            .status()
            .expect("the C tests need make and cc")
            .success()
    }

    /// Whether the compiler finds Mesa where the system keeps libraries.
    pub fn has_mesa(&self) -> bool {
        ["libEGL.so.1", "libEGL_mesa.so.0", "dri/swrast_dri.so"].iter().all(|file| {
            let found = Command::new("cc").arg(format!("-print-file-name={file}")).output();
            found.is_ok_and(|found| found.stdout.starts_with(b"/"))
        })
    }

    pub fn path(&self, folder: &str) -> PathBuf {
        self.out.join(folder).join("run")
    }

    /// The names of the cases in a program that has been built.
    pub fn cases(&self, folder: &str) -> Vec<String> {
        let listing = self.command(folder).arg("--list").output().expect("the program starts");
        assert!(listing.status.success(), "{folder} cannot list its cases: {listing:?}");
        let listing = String::from_utf8_lossy(&listing.stdout);
        listing.lines().filter_map(|line| line.split(' ').next()).map(String::from).collect()
    }

    /// A folder's program, which runs in the repository's root and is told where the library is
    /// and where it may write.
    pub fn command(&self, folder: &str) -> Command {
        let mut command = Command::new(self.path(folder));
        command
            .current_dir(ROOT)
            .env("TEST_LIBRARY", &self.library)
            .env("TEST_OUT", &self.out)
            .env("EGL_PLATFORM", "surfaceless");
        command
    }
}
