//! Loads the system's libraries, which may have the same names as Kerf.

use std::ffi::{CStr, OsStr, c_void};
use std::mem::ManuallyDrop;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use libloading::Library;

use super::search_path;

/// A library that is never unloaded, because drivers leave threads and exit handlers behind.
pub struct ResidentLibrary(ManuallyDrop<Library>);

impl ResidentLibrary {
    pub fn open(path: &Path) -> Result<Self, libloading::Error> {
        // SAFETY: the user has chosen to run this library.
        unsafe { Library::new(path) }.map(|library| Self(ManuallyDrop::new(library)))
    }

    /// Null if the library has no such symbol.
    pub fn address(&self, name: &str) -> *const c_void {
        // SAFETY: the symbol is only taken as an address.
        unsafe { self.0.get::<*const c_void>(name) }.map_or(std::ptr::null(), |symbol| *symbol)
    }

    pub fn is_kerf(&self) -> bool {
        !self.address("kerfCreateContext").is_null()
    }

    /// The first library of one of these names that is not Kerf.
    pub fn search(names: &[&str]) -> Option<Self> {
        // The bare names come first. That also keeps them Kerf's, where they are: otherwise the
        // loader would later match them with the soname of the library that is opened here.
        let in_folder = |folder: PathBuf| names.iter().map(move |name| folder.join(name));
        let mut paths = in_folder(PathBuf::new())
            .chain(std::iter::once(names).flat_map(search_path::candidates))
            .chain(std::iter::once_with(folder_of_libc).flatten().flat_map(in_folder));
        paths.find_map(|path| Self::open(&path).ok().filter(|library| !library.is_kerf()))
    }
}

/// The library that holds a function.
pub fn file_of(function: *const c_void) -> Option<PathBuf> {
    // SAFETY: all zeros is a `Dl_info`, in which `dladdr` leaves C strings or null.
    let file = unsafe {
        let mut info: libc::Dl_info = std::mem::zeroed();
        libc::dladdr(function, &mut info);
        (!info.dli_fname.is_null()).then(|| CStr::from_ptr(info.dli_fname))?
    };
    Some(Path::new(OsStr::from_bytes(file.to_bytes())).into())
}

pub fn is_in_kerf(function: *const c_void) -> bool {
    file_of(function) == file_of(is_in_kerf as *const c_void)
}

/// It asks the C library itself, because a program may wrap any of its functions.
fn folder_of_libc() -> Option<PathBuf> {
    let libc = ResidentLibrary::open(Path::new("libc.so.6")).ok()?;
    Some(file_of(libc.address("getpid"))?.parent()?.into())
}
