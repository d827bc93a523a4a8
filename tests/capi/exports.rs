//! No exported `gl*` function is left out of the C cases.
//!
//! This looks only at the names in the built programs. It cannot tell that a call is reached, or
//! that its result is checked.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

use crate::programs::Programs;
use crate::report::Missing;

/// `which` is `--defined-only` or `--undefined-only`.
fn gl_symbols(file: &Path, which: &str) -> BTreeSet<String> {
    let listing = Command::new("nm").args(["-D", which]).arg(file).output();
    let listing = listing.expect("nm comes with the C compiler").stdout;
    let listing = String::from_utf8_lossy(&listing);
    listing.split_whitespace().filter(|word| word.starts_with("gl")).map(String::from).collect()
}

/// Those of `exports` that a folder's program links to, or has as a string to look one up by.
fn named_in(programs: &Programs, folder: &str, exports: &BTreeSet<String>) -> BTreeSet<String> {
    assert!(programs.build(folder), "{folder} does not build");
    let path = programs.path(folder);
    let imports = gl_symbols(&path, "--undefined-only");
    let bytes = std::fs::read(&path).expect("the program has just been built");
    let strings: Vec<_> = bytes.split(|&byte| byte == 0).filter(|text| text.len() > 2).collect();
    // Other data may come right before a string. `eglGetError` does not count for `glGetError`.
    let has_string = |name: &String| {
        let mut starts = strings.iter().filter_map(|text| text.strip_suffix(name.as_bytes()));
        starts.any(|start| !start.ends_with(b"e"))
    };
    exports.iter().filter(|name| imports.contains(*name) || has_string(name)).cloned().collect()
}

pub fn every_gl_function_is_named(programs: &Programs) -> Result<(), Missing> {
    let exports = gl_symbols(&programs.library, "--defined-only");
    assert!(exports.len() >= 145, "nm lists only {} gl functions", exports.len());
    let [standard, kerf] = ["standard", "kerf"].map(|folder| named_in(programs, folder, &exports));
    // The random calls in `kerf/` name every function, so that folder counts only for Kerf's own.
    let is_named =
        |name: &str| if name.ends_with("KERF") { &kerf } else { &standard }.contains(name);
    let left_out: Vec<_> = exports.iter().filter(|name| !is_named(name)).collect();
    assert!(left_out.is_empty(), "no case names {left_out:?}");
    Ok(())
}
