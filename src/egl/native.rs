//! The native display that a program names, and how to tell its kind from an untyped pointer.
//!
//! `eglGetDisplay` is given Xlib and Wayland displays, GBM devices, small numbers and worse, with
//! nothing to say which. So Kerf looks at the first bytes, without trusting the address.

use std::ffi::{CStr, c_int};
use std::io::Read;
use std::os::fd::AsRawFd;

use super::types::EGLint;

/// Of `EGL_EXT_platform_device`, which has no window system.
pub const PLATFORM_DEVICE: EGLint = 0x313F;

/// The window system that a program asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NativeDisplay {
    /// X11 if `DISPLAY` names a server that answers, and otherwise none.
    Default,
    Surfaceless,
    /// `display` is the address of an Xlib `Display`, or 0 for a connection of Kerf's own.
    X11 {
        display: usize,
        screen: Option<usize>,
    },
    /// The address of a `wl_display`, or 0 for a connection of Kerf's own.
    Wayland(usize),
    /// A platform that only the driver knows, such as GBM.
    OfDriver {
        platform: EGLint,
        display: usize,
    },
}

/// Xlib's macros fix the start of a `Display`: two pointers, the socket, a number, and the version
/// of the protocol.
pub fn is_xlib_display(address: usize) -> bool {
    let fields = read_if_mapped::<[c_int; 4]>(address.wrapping_add(2 * size_of::<usize>()));
    fields.is_some_and(|[socket, _, major_version, minor_version]| {
        // SAFETY: asking for the flags of any descriptor is harmless.
        (major_version, minor_version) == (11, 0)
            && unsafe { libc::fcntl(socket, libc::F_GETFD) } >= 0
    })
}

pub fn is_wayland_display(address: usize) -> bool {
    starts_with_symbol(address, c"wl_display_interface")
}

pub fn is_gbm_device(address: usize) -> bool {
    starts_with_symbol(address, c"gbm_create_device")
}

/// Whether the first field of an object points to the exported symbol `name`.
fn starts_with_symbol(address: usize, name: &CStr) -> bool {
    // SAFETY: all zeros is a `Dl_info`, in which `dladdr` leaves C strings or null.
    read_if_mapped(address).is_some_and(|first| unsafe {
        let mut info: libc::Dl_info = std::mem::zeroed();
        libc::dladdr(std::ptr::without_provenance(first), &mut info);
        !info.dli_sname.is_null() && CStr::from_ptr(info.dli_sname) == name
    })
}

/// Reads through a pipe, where a bad address is an error and not a fault.
pub fn read_if_mapped<T: bytemuck::Pod>(address: usize) -> Option<T> {
    let (mut reader, writer) = std::io::pipe().ok()?;
    let source = std::ptr::with_exposed_provenance(address);
    // SAFETY: the kernel checks the address.
    unsafe { libc::write(writer.as_raw_fd(), source, size_of::<T>()) };
    drop(writer);
    let mut value = T::zeroed();
    reader.read_exact(bytemuck::bytes_of_mut(&mut value)).ok()?;
    Some(value)
}
