//! The buffers of a Wayland window.
//!
//! One canvas holds depth and stencil, and its colour rows move from buffer to buffer. A swap hands
//! the back buffer to the compositor and takes one that the compositor has released.

use std::mem::ManuallyDrop;
use std::sync::Arc;
use std::time::Duration;

use wayland_client::Proxy;
use wayland_client::backend::ObjectId;
use wayland_client::protocol::wl_surface::{self, WlSurface};

use super::buffer::{Buffer, shm_format};
use super::egl_window::EglWindow;
use super::queue::{Pending, Queue};
use crate::egl::canvas::{canvas_drawable, canvas_size, copy_overlap};
use crate::egl::device::{SurfaceBuffers, Swap};
use crate::egl::native::is_wayland_display;
use crate::egl::pacer::Pacer;
use crate::egl::prelude::*;
use crate::image::{Canvas, CanvasFormat, Rect, Size};
use crate::state::Drawable;

const BAD_WINDOW: Error =
    error(EGL_BAD_NATIVE_WINDOW, "there is no such wl_egl_window on this display");
const DISCONNECTED: Error = error(EGL_BAD_NATIVE_WINDOW, "the Wayland compositor is gone");

/// One on the screen, one waiting for it, and one that a parent surface holds back.
const MAX_BUSY_BUFFERS: usize = 3;
/// A hidden window gets no frame callbacks, so a swap waits no longer than this for one.
const FRAME_TIMEOUT: Duration = Duration::from_millis(50);
/// With more rectangles, a swap damages the whole surface, so that it cannot flood the socket.
const MAX_DAMAGE_RECTS: usize = 64;

/// The Wayland objects of a window, which cannot be dropped after their display.
struct Objects {
    /// The canvas draws to this one.
    back: Buffer,
    /// Those that have been shown, the latest last.
    shown: Vec<Buffer>,
    surface: WlSurface,
    queue: Queue,
}

pub struct Window {
    display: usize,
    native: EglWindow,
    objects: ManuallyDrop<Objects>,
    canvas: Arc<Canvas>,
    swap: Swap,
    frame_callback: Pending,
    pacer: Pacer,
}

/// A canvas over a new buffer.
fn allocate(queue: &Queue, size: Size, format: CanvasFormat) -> Result<(Buffer, Arc<Canvas>)> {
    let buffer = Buffer::new(queue, size, format.color)?;
    // SAFETY: the buffer has rows of this size and format. The back buffer changes only when its
    // context has finished, and the canvas then gets the new rows or is replaced.
    let canvas = unsafe { Canvas::over(buffer.rows(), size, format) }?;
    Ok((buffer, Arc::new(canvas.into_back_buffer())))
}

impl Window {
    pub fn new(display: usize, window: usize, format: CanvasFormat) -> Result<Self> {
        let queue = Queue::borrow(display).ok_or(BAD_WINDOW)?;
        let native = EglWindow::attach(window).ok_or(BAD_WINDOW)?;
        let proxy = std::ptr::with_exposed_provenance_mut(native.surface);
        // SAFETY: the surface of a `wl_egl_window` outlives it, and is used only while it exists.
        let id = unsafe { ObjectId::from_ptr(WlSurface::interface(), proxy) };
        let surface =
            id.and_then(|id| WlSurface::from_id(&queue.connection, id)).or(Err(BAD_WINDOW))?;
        let size = canvas_size(native.size().ok_or(BAD_WINDOW)?);
        let format = CanvasFormat { color: shm_format(format.color).0, ..format };
        let (back, canvas) = allocate(&queue, size, format)?;
        let window = Self {
            display,
            native,
            objects: ManuallyDrop::new(Objects { back, shown: Vec::new(), surface, queue }),
            canvas,
            swap: Swap::default(),
            frame_callback: Pending::default(),
            pacer: Pacer::default(),
        };
        window.begin_frame();
        Ok(window)
    }

    /// From here on, `was_locked` tells whether the frame has been drawn to.
    fn begin_frame(&self) {
        self.canvas.before_next_lock(|_| ());
    }

    fn wanted_size(&self) -> Result<Size> {
        self.native.size().map(canvas_size).ok_or(BAD_WINDOW)
    }

    /// Waits for the compositor to ask for a frame, and has it ask again after this one.
    fn throttle(&mut self) -> Result<()> {
        let Objects { surface, queue, .. } = &mut *self.objects;
        let (callback, interval) = (&self.frame_callback, self.pacer.interval);
        queue
            .dispatch_until(FRAME_TIMEOUT, || interval == 0 || !callback.get())
            .ok_or(DISCONNECTED)?;
        // A callback stands for one refresh. Longer intervals are counted on a timer.
        if interval > 1 {
            self.pacer.wait();
        }
        if interval > 0 && !callback.get() {
            callback.set(true);
            surface.frame(&queue.handle(), callback.clone());
        }
        Ok(())
    }

    fn commit(&self) {
        let Objects { back, surface, .. } = &*self.objects;
        let [x, y] = self.native.set_attached_size(back.size);
        if surface.version() < wl_surface::REQ_OFFSET_SINCE {
            surface.attach(Some(&back.proxy), x, y);
        } else {
            surface.attach(Some(&back.proxy), 0, 0);
            if [x, y] != [0, 0] {
                surface.offset(x, y);
            }
        }
        let (whole, damage) = (Rect::from(back.size), &self.swap.damage);
        let partial = (1..=MAX_DAMAGE_RECTS).contains(&damage.len())
            && self.objects.shown.last().is_some_and(|last| last.size == back.size);
        if partial && surface.version() >= wl_surface::REQ_DAMAGE_BUFFER_SINCE {
            for rect in damage.iter().map(|rect| rect.intersect(whole)).filter(|it| !it.is_empty())
            {
                surface.damage_buffer(rect.x, whole.height - rect.top(), rect.width, rect.height);
            }
        } else {
            surface.damage(0, 0, i32::MAX, i32::MAX);
        }
        back.busy.set(true);
        surface.commit();
    }

    /// Replaces the back buffer, which has just been committed, with a free one of the same size.
    fn rotate(&mut self) -> Result<()> {
        let Objects { back, shown, queue, .. } = &mut *self.objects;
        let has_room = || shown.iter().filter(|it| it.busy.get()).count() < MAX_BUSY_BUFFERS;
        queue.dispatch_until(Duration::MAX, has_room).ok_or(DISCONNECTED)?;
        shown.retain(|buffer| buffer.size == back.size || buffer.busy.get());
        shown
            .iter_mut()
            .filter(|it| it.age > 0)
            .for_each(|buffer| buffer.age = buffer.age.saturating_add(1));
        back.age = 1;
        let mut next = match shown.iter().rposition(|buffer| !buffer.busy.get()) {
            Some(index) => shown.remove(index),
            None => Buffer::new(queue, back.size, self.canvas.format().color)?,
        };
        if self.swap.preserve {
            // SAFETY: the frame is finished.
            unsafe { next.pixels.copy_from(&back.pixels) };
            next.age = 1;
        }
        self.canvas.lock().color = next.rows();
        shown.push(std::mem::replace(back, next));
        self.begin_frame();
        Ok(())
    }
}

impl SurfaceBuffers for Window {
    fn drawable(&self) -> Drawable {
        canvas_drawable(&self.canvas)
    }

    /// A frame that has been drawn to keeps its size until the swap (`EGL_KHR_platform_wayland`).
    fn update_size(&mut self, finish: &mut dyn FnMut()) -> Result<()> {
        let size = self.wanted_size()?;
        if size == self.canvas.size() {
            return Ok(());
        }
        finish();
        if !self.canvas.was_locked() {
            require(
                is_wayland_display(self.display),
                EGL_BAD_NATIVE_WINDOW,
                "the wl_display is closed",
            )?;
            let (back, canvas) = allocate(&self.objects.queue, size, self.canvas.format())?;
            copy_overlap(&self.canvas, &canvas);
            (self.objects.back, self.canvas) = (back, canvas);
            self.begin_frame();
        }
        Ok(())
    }

    fn may_have_resized(&self, _viewport: Rect) -> bool {
        self.wanted_size().is_ok_and(|size| size != self.canvas.size())
    }

    fn begin_swap(&mut self, swap: Swap) {
        self.swap = swap;
    }

    fn present(&mut self, finish: &mut dyn FnMut()) -> Result<()> {
        finish();
        self.throttle()?;
        self.commit();
        self.rotate()?;
        self.update_size(finish)
    }

    fn set_swap_interval(&mut self, interval: u32) {
        self.pacer.interval = interval;
    }

    fn age(&mut self) -> u32 {
        // The answer must hold until the swap, so it counts as drawing.
        drop(self.canvas.lock());
        self.objects.back.age
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        // Many programs disconnect first and clean up EGL afterwards. The objects are then leaked.
        if is_wayland_display(self.display) {
            // SAFETY: they are not used again.
            unsafe { ManuallyDrop::drop(&mut self.objects) };
        }
    }
}
