//! An event queue of Kerf's own, and the few events that arrive on it.

use std::io::ErrorKind;
use std::os::fd::{AsRawFd, BorrowedFd};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use wayland_client::backend::{Backend, WaylandError};
use wayland_client::protocol::wl_buffer::WlBuffer;
use wayland_client::protocol::wl_callback::WlCallback;
use wayland_client::protocol::wl_registry::{self, WlRegistry};
use wayland_client::protocol::wl_shm::{self, WlShm};
use wayland_client::protocol::wl_shm_pool::WlShmPool;
use wayland_client::{Connection, Dispatch, EventQueue, Proxy, QueueHandle, WEnum, delegate_noop};

use crate::egl::native::is_wayland_display;

/// Set while the one event of an object is awaited: a buffer's release, or a frame callback.
#[derive(Clone, Default)]
pub struct Pending(Arc<AtomicBool>);

impl Pending {
    pub fn set(&self, pending: bool) {
        self.0.store(pending, Ordering::Relaxed);
    }

    pub fn get(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What the compositor has announced.
#[derive(Default)]
pub struct Globals {
    shm: Option<WlShm>,
    has_rgb565: bool,
}

pub struct Queue {
    pub connection: Connection,
    pub shm: WlShm,
    events: EventQueue<Globals>,
    globals: Globals,
}

impl Queue {
    /// A queue on the program's connection. `None` if `display` is not the address of one.
    pub fn borrow(display: usize) -> Option<Self> {
        is_wayland_display(display).then_some(())?;
        // SAFETY: it is a `wl_display`. A window checks that it still is before dropping its queue.
        let backend = unsafe {
            Backend::from_foreign_display(std::ptr::with_exposed_provenance_mut(display))
        };
        Self::new(Connection::from_backend(backend))
    }

    pub fn new(connection: Connection) -> Option<Self> {
        let (mut events, mut globals) = (connection.new_event_queue(), Globals::default());
        connection.display().get_registry(&events.handle(), ());
        // The first round trip lists the globals, and the second the formats of `wl_shm`.
        events.roundtrip(&mut globals).ok()?;
        events.roundtrip(&mut globals).ok()?;
        Some(Self { connection, shm: globals.shm.clone()?, events, globals })
    }

    pub fn has_rgb565(&self) -> bool {
        self.globals.has_rgb565
    }

    pub fn handle(&self) -> QueueHandle<Globals> {
        self.events.handle()
    }

    /// Sends all requests, and handles events until `done` holds or `timeout` has passed. It reads
    /// the socket at least once. `None` means that the connection is lost.
    pub fn dispatch_until(&mut self, timeout: Duration, done: impl Fn() -> bool) -> Option<()> {
        let start = Instant::now();
        loop {
            self.events.dispatch_pending(&mut self.globals).ok()?;
            let all_sent = completed(self.connection.flush())?;
            let Some(reader) = self.connection.prepare_read() else { continue };
            let left =
                if done() { Duration::ZERO } else { timeout.saturating_sub(start.elapsed()) };
            if poll(reader.connection_fd(), !all_sent, left) {
                completed(reader.read())?;
            } else {
                drop(reader);
            }
            self.events.dispatch_pending(&mut self.globals).ok()?;
            if left.is_zero() || done() {
                return Some(());
            }
        }
    }
}

/// False if the socket was not ready, and `None` if it failed.
fn completed<T>(outcome: Result<T, WaylandError>) -> Option<bool> {
    match outcome {
        Ok(_) => Some(true),
        Err(WaylandError::Io(error)) if error.kind() == ErrorKind::WouldBlock => Some(false),
        Err(_) => None,
    }
}

/// Waits until the socket is readable or, with `wants_to_write`, writable. Returns whether there
/// is something to read, which includes a hang-up.
fn poll(socket: BorrowedFd, wants_to_write: bool, timeout: Duration) -> bool {
    let events = libc::POLLIN | if wants_to_write { libc::POLLOUT } else { 0 };
    let mut entry = libc::pollfd { fd: socket.as_raw_fd(), events, revents: 0 };
    let milliseconds = timeout.as_micros().div_ceil(1000).try_into().unwrap_or(libc::c_int::MAX);
    // SAFETY: there is one entry.
    unsafe { libc::poll(&mut entry, 1, milliseconds) };
    entry.revents & !libc::POLLOUT != 0
}

impl Dispatch<WlRegistry, ()> for Globals {
    fn event(
        globals: &mut Self,
        registry: &WlRegistry,
        event: wl_registry::Event,
        _: &(),
        _: &Connection,
        queue: &QueueHandle<Self>,
    ) {
        if let wl_registry::Event::Global { name, interface, .. } = event
            && interface == WlShm::interface().name
        {
            globals.shm = Some(registry.bind(name, 1, queue, ()));
        }
    }
}

impl Dispatch<WlShm, ()> for Globals {
    fn event(
        globals: &mut Self,
        _: &WlShm,
        event: wl_shm::Event,
        _: &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        globals.has_rgb565 |=
            matches!(event, wl_shm::Event::Format { format: WEnum::Value(wl_shm::Format::Rgb565) });
    }
}

/// The objects that have only one event.
trait OneEvent: Proxy {}
impl OneEvent for WlBuffer {}
impl OneEvent for WlCallback {}

impl<T: OneEvent> Dispatch<T, Pending> for Globals {
    fn event(
        _: &mut Self,
        _: &T,
        _: T::Event,
        pending: &Pending,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        pending.set(false);
    }
}

delegate_noop!(Globals: WlShmPool);
