//! A connection to an X server, and what the server can do.

use std::os::fd::AsRawFd;
use std::sync::Arc;

use parking_lot::RwLock;
use x11rb::connection::{Connection, DiscardMode, RequestConnection, RequestKind};
use x11rb::cookie::Cookie;
use x11rb::errors::ReplyOrIdError;
use x11rb::protocol::shm::ConnectionExt as _;
use x11rb::protocol::xproto::{ConnectionExt as _, Drawable, GetGeometryReply, Setup, VisualClass};
use x11rb::xcb_ffi::{XCBConnection, load_libxcb};

use super::layout::Layout;
use super::xlib::{self, SharedConnection};
use crate::egl::config::Visual;
use crate::image::Size;

#[derive(Clone)]
pub struct Server {
    connection: Arc<SharedConnection>,
    pub setup: Arc<Setup>,
    screen: usize,
    pub shares_memory: bool,
    /// Whether the program's own requests use this connection, and so are ordered with Kerf's.
    pub is_borrowed: bool,
}

impl Server {
    pub fn open(display: usize, screen: Option<usize>) -> Result<Self, String> {
        load_libxcb().map_err(|_| "X11 needs libxcb.so.1, which cannot be loaded")?;
        let (connection, default_screen) = if display == 0 {
            let (connection, screen) = XCBConnection::connect(None)
                .map_err(|_| "cannot connect to an X server: check DISPLAY")?;
            (Arc::new(RwLock::new(Some(connection))), screen)
        } else {
            xlib::borrow(display)?
        };
        let describe = |xcb: &XCBConnection| (xcb.setup().clone(), shares_memory(xcb));
        let described = connection.read().as_ref().map(describe);
        let (setup, shares_memory) = described.ok_or("the Xlib display is closed")?;
        let screen = screen.unwrap_or(default_screen);
        if screen >= setup.roots.len() {
            return Err(format!("the X server has no screen {screen}"));
        }
        Ok(Self {
            connection,
            setup: Arc::new(setup),
            screen,
            shares_memory,
            is_borrowed: display != 0,
        })
    }

    pub fn is_connected(&self) -> bool {
        self.connection.read().is_some()
    }

    /// The screen's default visual, or else the first that Kerf can draw to.
    pub fn preferred_visual(&self) -> Option<Visual> {
        let screen = &self.setup.roots[self.screen];
        let visuals = screen.allowed_depths.iter().flat_map(|depth| &depth.visuals);
        let visual = visuals
            .filter(|visual| visual.class == VisualClass::TRUE_COLOR)
            .filter(|visual| Layout::find(&self.setup, |id, _| id == visual.visual_id).is_some())
            .min_by_key(|visual| visual.visual_id != screen.root_visual)?;
        Some(Visual { id: visual.visual_id as i32, class: u8::from(visual.class).into() })
    }

    /// Sends all requests so far, and then a question that the server answers after them.
    pub fn query_geometry(&self, drawable: Drawable) -> GeometryQuery {
        let sequence = self.request(|xcb| {
            let cookie = xcb.get_geometry(drawable)?;
            xcb.flush()?;
            // Dropping the cookie would discard the reply.
            Ok(std::mem::ManuallyDrop::new(cookie).sequence_number())
        });
        GeometryQuery { server: self.clone(), sequence }
    }

    /// Runs some requests. `None` is a refusal by the server, or a connection that is gone.
    pub fn request<R>(
        &self,
        requests: impl FnOnce(&XCBConnection) -> Result<R, ReplyOrIdError>,
    ) -> Option<R> {
        requests(self.connection.read().as_ref()?).ok()
    }
}

/// A `GetGeometry` request whose reply has not been read.
pub struct GeometryQuery {
    server: Server,
    sequence: Option<u64>,
}

impl GeometryQuery {
    /// Waits for the drawable's size and depth. `None` means that it does not exist.
    pub fn wait(mut self) -> Option<(Size, u8)> {
        let sequence = self.sequence.take()?;
        let reply: GetGeometryReply =
            self.server.request(|xcb| Ok(Cookie::new(xcb, sequence).reply()?))?;
        Some((Size { width: reply.width.into(), height: reply.height.into() }, reply.depth))
    }
}

impl Drop for GeometryQuery {
    fn drop(&mut self) {
        if let (Some(sequence), Some(xcb)) = (self.sequence, &*self.server.connection.read()) {
            xcb.discard_reply(
                sequence,
                RequestKind::HasResponse,
                DiscardMode::DiscardReplyAndError,
            );
        }
    }
}

/// Whether memory can be handed over as a file descriptor, which takes MIT-SHM 1.2 and a local
/// socket. System V segments would not do: in a container their numbers name other memory.
fn shares_memory(xcb: &XCBConnection) -> bool {
    let (mut domain, mut len) = (0, size_of::<libc::c_int>() as libc::socklen_t);
    let value = (&raw mut domain).cast();
    // SAFETY: `value` points to `len` writable bytes.
    unsafe {
        libc::getsockopt(xcb.as_raw_fd(), libc::SOL_SOCKET, libc::SO_DOMAIN, value, &mut len)
    };
    let version = || xcb.shm_query_version().ok()?.reply().ok();
    domain == libc::AF_UNIX
        && version().is_some_and(|shm| (shm.major_version, shm.minor_version) >= (1, 2))
}
