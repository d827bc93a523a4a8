//! Has libglvnd's `libGL`, `libOpenGL` and `libGLESv2` call Kerf while its context is current.
//!
//! Those libraries jump through a table that `libGLdispatch` keeps for each thread. libglvnd's
//! `libEGL` would set it for a vendor, but it loads every installed driver first, and gives all
//! contexts of a display the same table. So Kerf sets the table itself, as `libEGL` and `libGLX` do,
//! through the versioned interface that they use.

use std::cell::UnsafeCell;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::Path;
use std::ptr::{null, null_mut};
use std::sync::OnceLock;

use crate::backend::driver::function_tables;
use crate::egl::system::ResidentLibrary;

const ABI_VERSION: c_int = 1;

/// Gives Kerf's function of a name, or null.
pub type Lookup = unsafe extern "C" fn(name: *const c_char, unused: *mut c_void) -> *const c_void;

/// Tells whose context is current on a thread.
#[repr(C)]
pub struct ThreadState {
    /// 0 is GLX and 1 is EGL. Each leaves the state of any other alone.
    owner: c_int,
    on_thread_exit: Option<unsafe extern "C" fn(*mut ThreadState)>,
    private: *mut c_void,
}

function_tables! {
    Functions {
        abi_version = __glDispatchGetABIVersion() -> c_int;
        initialize = __glDispatchInit();
        note_thread = __glDispatchCheckMultithreaded();
        new_vendor = __glDispatchNewVendorID() -> c_int;
        current_state = __glDispatchGetCurrentThreadState() -> *mut ThreadState;
        lose_current = __glDispatchLoseCurrent();

        #[unsafe] create_table = __glDispatchCreateTable(lookup: Lookup, argument: *mut c_void)
            -> usize;
        #[unsafe] make_current = __glDispatchMakeCurrent(state: *mut ThreadState, table: usize,
            vendor: c_int, patches: *const c_void) -> u8;
        #[unsafe] stub = __glDispatchGetProcAddress(name: *const c_char) -> *const c_void;
    }
}

static FUNCTIONS: OnceLock<Option<Functions>> = OnceLock::new();

thread_local! {
    static STATE: UnsafeCell<ThreadState> = const {
        UnsafeCell::new(ThreadState { owner: 0x4B, on_thread_exit: None, private: null_mut() })
    };
}

/// `None` on a system without libglvnd. The program may open `libGL` at any time, so this cannot
/// wait until it has.
fn load() -> Option<&'static Functions> {
    let open = || {
        let library = ResidentLibrary::open(Path::new("libGLdispatch.so.0")).ok()?;
        // SAFETY: only the version is asked for until it is known to have these prototypes.
        let functions = unsafe { Functions::load(&|name| library.address(name), "") }.ok()?;
        (functions.abi_version() == ABI_VERSION).then(|| functions.initialize())?;
        Some(functions)
    };
    FUNCTIONS.get_or_init(open).as_ref()
}

/// Takes this thread's table, unless a driver's context has it.
pub fn take_table(lookup: Lookup) {
    static TABLE: OnceLock<(usize, c_int)> = OnceLock::new();
    let Some(glvnd) = super::mode().and_then(|_| load()) else { return };
    glvnd.note_thread();
    // SAFETY: `lookup` ignores its second argument.
    let create = || (unsafe { glvnd.create_table(lookup, null_mut()) }, glvnd.new_vendor());
    let &(table, vendor) = TABLE.get_or_init(create);
    if table != 0 && glvnd.current_state().is_null() {
        // SAFETY: the thread has no state yet. This one has no destructor, so it outlives the
        // clean-up that `libGLdispatch` does when the thread ends.
        unsafe { glvnd.make_current(STATE.with(UnsafeCell::get), table, vendor, null()) };
    }
}

pub fn release_table() {
    if let Some(Some(glvnd)) = FUNCTIONS.get()
        && glvnd.current_state() == STATE.with(UnsafeCell::get)
    {
        glvnd.lose_current();
    }
}

/// libglvnd's function of a name, if it has a context current that Kerf was not told of.
pub(super) fn function_of_other_context(name: &CStr) -> Option<*const c_void> {
    let glvnd = load()?;
    let state = glvnd.current_state();
    let is_other = !state.is_null() && state != STATE.with(UnsafeCell::get);
    // SAFETY: the name is a C string.
    is_other.then(|| unsafe { glvnd.stub(name.as_ptr()) }).filter(|stub| !stub.is_null())
}
