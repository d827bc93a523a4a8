//! Where the dynamic loader would look for a library. `kerf-run` includes this file too.

#![forbid(unsafe_code)]

use std::ffi::{CStr, OsStr};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// The paths to try, in order. Some may not exist, or be for another architecture.
pub fn candidates(names: &[&str]) -> Vec<PathBuf> {
    let inside = |folder: PathBuf| names.iter().map(move |name| folder.join(name));
    let listed = std::env::var_os("LD_LIBRARY_PATH").unwrap_or_default();
    let listed = std::env::split_paths(&listed).filter(|folder| folder.as_os_str() != "");
    let cache = std::fs::read("/etc/ld.so.cache").unwrap_or_default();
    let cached = names.iter().flat_map(|name| cached_paths(&cache, name).unwrap_or_default());
    let usual = ["/usr/local/lib", "/usr/lib64", "/usr/lib"].map(PathBuf::from);
    listed.flat_map(inside).chain(cached).chain(usual.into_iter().flat_map(inside)).collect()
}

/// The cache has a header, entries with the offsets of a name and a path, and then the strings.
/// Before glibc 2.32, a table in an older format comes first.
fn cached_paths(file: &[u8], name: &str) -> Option<Vec<PathBuf>> {
    const MAGIC: &[u8] = b"glibc-ld.so.cache1.1";
    const HEADER_BYTES: usize = 48;
    const ENTRY_BYTES: usize = 24;

    let cache = &file[file.windows(MAGIC.len()).position(|bytes| bytes == MAGIC)?..];
    let number = |bytes: &[u8]| Some(u32::from_ne_bytes(*bytes.first_chunk()?) as usize);
    let string =
        |offset| Some(CStr::from_bytes_until_nul(cache.get(number(offset)?..)?).ok()?.to_bytes());
    let count = number(&cache[MAGIC.len()..])?;
    let entries = cache.get(HEADER_BYTES..)?.chunks_exact(ENTRY_BYTES).take(count);
    let named = entries.filter(|entry| string(&entry[4..]) == Some(name.as_bytes()));
    Some(
        named
            .filter_map(|entry| Some(Path::new(OsStr::from_bytes(string(&entry[8..])?)).into()))
            .collect(),
    )
}
