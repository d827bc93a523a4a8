//! The program's `wl_egl_window`, through which it names a surface and asks for a size.

use std::ffi::{c_int, c_void};
use std::ptr::{NonNull, null_mut};
use std::sync::Arc;

use parking_lot::Mutex;

use crate::egl::binding;
use crate::egl::native::read_if_mapped;
use crate::image::Size;

/// The layout that `libwayland-egl` shares with drivers, from its version 3 on.
#[repr(C)]
struct Fields {
    version: isize,
    size: [c_int; 2],
    offset: [c_int; 2],
    attached_size: [c_int; 2],
    driver_private: *mut c_void,
    on_resize: Option<unsafe extern "C" fn(*mut Fields, *mut c_void)>,
    on_destroy: Option<unsafe extern "C" fn(*mut c_void)>,
    surface: *mut c_void,
}

/// What the callbacks, which may run on any thread, share with the window's owner.
struct State {
    /// `None` once the program has destroyed the window.
    fields: Option<NonNull<Fields>>,
    size: Size,
    /// How far the top left corner moves with the next frame.
    offset: [c_int; 2],
}

// SAFETY: the fields belong to no thread in particular, and are reached under the state's lock.
unsafe impl Send for State {}

pub struct EglWindow {
    /// The window's `driver_private` points to it.
    state: Arc<Mutex<State>>,
    /// The address of the `wl_surface`.
    pub surface: usize,
}

fn to_size([width, height]: [c_int; 2]) -> Size {
    Size { width: width.max(1) as u32, height: height.max(1) as u32 }
}

impl EglWindow {
    /// `None` if there is no `wl_egl_window` at `address`.
    pub fn attach(address: usize) -> Option<Self> {
        const WORDS: usize = size_of::<Fields>() / size_of::<usize>();
        let [version, .., surface] = read_if_mapped::<[usize; WORDS]>(address)?;
        // Where the version is now, older layouts have a pointer, and so do Wayland's objects.
        let plausible = (3..256).contains(&version) && address.is_multiple_of(align_of::<Fields>());
        read_if_mapped::<usize>(surface).filter(|_| plausible)?;
        let mut pointer = NonNull::<Fields>::new(std::ptr::with_exposed_provenance_mut(address))?;
        // SAFETY: the program passes a live window, and it looks like one.
        let fields = unsafe { pointer.as_mut() };
        let state = State { fields: Some(pointer), size: to_size(fields.size), offset: [0; 2] };
        let state = Arc::new(Mutex::new(state));
        // A destroyed surface that is still current may be attached too. It must let go, because
        // it would no longer learn of the window's end.
        if fields
            .on_destroy
            .is_some_and(|callback| callback as usize == on_destroy as *const () as usize)
        {
            // SAFETY: an earlier `attach` stored this callback and its argument.
            unsafe { on_destroy(fields.driver_private) };
        }
        fields.driver_private = Arc::as_ptr(&state).cast_mut().cast();
        fields.on_resize = Some(on_resize);
        fields.on_destroy = Some(on_destroy);
        Some(Self { state, surface })
    }

    /// The size that the program asks for, or `None` if it has destroyed the window.
    pub fn size(&self) -> Option<Size> {
        let state = self.state.lock();
        state.fields.map(|_| state.size)
    }

    /// Records the size of the frame that is being shown, and returns how far that frame moves.
    pub fn set_attached_size(&self, size: Size) -> [c_int; 2] {
        let mut state = self.state.lock();
        if let Some(fields) = state.fields {
            // SAFETY: the window has not been destroyed.
            unsafe {
                (*fields.as_ptr()).attached_size = [size.width as c_int, size.height as c_int]
            };
        }
        // The offset goes with the first frame of the new size.
        if size == state.size { std::mem::take(&mut state.offset) } else { [0; 2] }
    }
}

impl Drop for EglWindow {
    fn drop(&mut self) {
        let Some(mut fields) = self.state.lock().fields else { return };
        // SAFETY: the window has not been destroyed.
        let fields = unsafe { fields.as_mut() };
        if fields.driver_private.cast_const() == Arc::as_ptr(&self.state).cast() {
            (fields.driver_private, fields.on_resize, fields.on_destroy) = (null_mut(), None, None);
        }
    }
}

unsafe extern "C" fn on_resize(fields: *mut Fields, state: *mut c_void) {
    // SAFETY: `libwayland-egl` passes the window, and the `driver_private` that `attach` stored.
    let (fields, mut state) = unsafe { (&*fields, (*state.cast::<Mutex<State>>()).lock()) };
    (state.size, state.offset) = (to_size(fields.size), fields.offset);
    drop(state);
    // The program may go on to clear and swap, with no other call that would notice the new size.
    if !binding::is_in_use() {
        crate::fault::contain(|| "wl_egl_window_resize", binding::update_window_sizes);
    }
}

unsafe extern "C" fn on_destroy(state: *mut c_void) {
    // SAFETY: `libwayland-egl` passes the `driver_private` that `attach` stored.
    unsafe { &*state.cast::<Mutex<State>>() }.lock().fields = None;
}
