//! Borrows the connection of a program's Xlib `Display`, for as long as that stays open.

use std::ffi::{c_int, c_void};
use std::sync::{Arc, OnceLock};

use libloading::Library;
use parking_lot::{Mutex, RwLock};
use x11rb::xcb_ffi::XCBConnection;

use crate::egl::native::is_xlib_display;

/// Holds `None` once the program has closed the Xlib display that the connection belongs to.
pub type SharedConnection = RwLock<Option<XCBConnection>>;

type Display = *mut c_void;
/// The first field of an `XExtCodes` is the extension's number.
type ExtensionCodes = *mut c_int;
type CloseHook = extern "C" fn(Display, ExtensionCodes) -> c_int;

struct Xlib {
    default_screen: unsafe extern "C" fn(Display) -> c_int,
    add_extension: unsafe extern "C" fn(Display) -> ExtensionCodes,
    set_close_hook: unsafe extern "C" fn(Display, c_int, CloseHook) -> Option<CloseHook>,
    xcb_connection: unsafe extern "C" fn(Display) -> *mut c_void,
    _libraries: [Library; 2],
}

impl Xlib {
    fn load() -> Result<Self, libloading::Error> {
        // SAFETY: these libraries are safe to load, and each type is its function's prototype.
        unsafe {
            let (x11, bridge) = (Library::new("libX11.so.6")?, Library::new("libX11-xcb.so.1")?);
            Ok(Self {
                default_screen: *x11.get("XDefaultScreen")?,
                add_extension: *x11.get("XAddExtension")?,
                set_close_hook: *x11.get("XESetCloseDisplay")?,
                xcb_connection: *bridge.get("XGetXCBConnection")?,
                _libraries: [x11, bridge],
            })
        }
    }
}

/// The open displays that have been borrowed, by address.
static BORROWED: Mutex<Vec<(usize, Arc<SharedConnection>)>> = Mutex::new(Vec::new());

/// The connection and the default screen of the display at `address`.
pub fn borrow(address: usize) -> Result<(Arc<SharedConnection>, usize), &'static str> {
    static XLIB: OnceLock<Option<Xlib>> = OnceLock::new();
    if !is_xlib_display(address) {
        return Err("the native display is not an open Xlib Display; Kerf's windows need X11");
    }
    let xlib = XLIB.get_or_init(|| Xlib::load().ok()).as_ref();
    let xlib = xlib.ok_or("X11 needs libX11.so.6 and libX11-xcb.so.1; one cannot be loaded")?;
    let display: Display = std::ptr::with_exposed_provenance_mut(address);
    // SAFETY: `display` is an open display.
    let screen = unsafe { (xlib.default_screen)(display) } as usize;

    let mut borrowed = BORROWED.lock();
    if let Some((_, connection)) = borrowed.iter().find(|(known, _)| *known == address) {
        return Ok((connection.clone(), screen));
    }
    // SAFETY: `display` is an open display, and `on_close` drops the wrapper before the connection
    // goes. The hook stays callable because this library is never unloaded.
    let xcb = unsafe {
        let codes = (xlib.add_extension)(display).as_ref().ok_or("Xlib is out of memory")?;
        (xlib.set_close_hook)(display, *codes, on_close);
        XCBConnection::from_raw_xcb_connection((xlib.xcb_connection)(display), false)
    };
    let connection = Arc::new(RwLock::new(Some(xcb.or(Err("the X connection is broken"))?)));
    borrowed.push((address, connection.clone()));
    Ok((connection, screen))
}

/// Many programs close their display first and clean up EGL afterwards.
extern "C" fn on_close(display: Display, _: ExtensionCodes) -> c_int {
    for (_, connection) in BORROWED.lock().extract_if(.., |(address, _)| *address == display.addr())
    {
        connection.write().take();
    }
    0
}
