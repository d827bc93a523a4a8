//! The table that gives handles their meaning, so that a stale or invented one is only an error.

use std::any::Any;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};

/// What a program holds in place of a pointer to an EGL object. No value is ever reused.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Handle(usize);

/// Handles start far from the small numbers that programs pass by mistake. Configs come first.
const CONFIG_BASE: usize = 0x4B00_0000;
const OBJECT_BASE: usize = 0x4B01_0000;

static NEXT: AtomicUsize = AtomicUsize::new(OBJECT_BASE);

impl Handle {
    /// `EGL_NO_CONTEXT` and its like, and the owner of whatever no display owns.
    pub const NONE: Self = Self(0);

    pub fn unique() -> Self {
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }

    pub fn of_config(id: i32) -> Self {
        Self(CONFIG_BASE + id as usize)
    }

    /// Whether Kerf has ever given it out.
    pub fn is_from_kerf(self) -> bool {
        (CONFIG_BASE..NEXT.load(Ordering::Relaxed)).contains(&self.0)
    }

    pub fn address(self) -> usize {
        self.0
    }

    pub fn pointer(self) -> *mut c_void {
        std::ptr::without_provenance_mut(self.0)
    }
}

impl From<usize> for Handle {
    fn from(address: usize) -> Self {
        Self(address)
    }
}

impl<T> From<*mut T> for Handle {
    fn from(pointer: *mut T) -> Self {
        Self(pointer.addr())
    }
}

type Object = Arc<dyn Any + Send + Sync>;
/// Objects by owner and handle.
type Table = BTreeMap<(Handle, Handle), Object>;

// The standard lock keeps no queue of waiting threads, so a forked child can safely unlock it.
static TABLE: Mutex<Table> = Mutex::new(BTreeMap::new());

thread_local! {
    static HELD_OVER_FORK: Cell<Option<ManuallyDrop<MutexGuard<'static, Table>>>> =
        const { Cell::new(None) };
}

/// Locks the table. No object is dropped or called under the lock, so it is held only for a moment.
fn table() -> MutexGuard<'static, Table> {
    extern "C" fn before_fork() {
        HELD_OVER_FORK.set(Some(ManuallyDrop::new(lock())));
    }
    extern "C" fn after_fork() {
        drop(HELD_OVER_FORK.take().map(ManuallyDrop::into_inner));
    }
    fn lock() -> MutexGuard<'static, Table> {
        TABLE.lock().unwrap_or_else(PoisonError::into_inner)
    }

    static WATCH_FORKS: Once = Once::new();
    WATCH_FORKS.call_once(|| {
        // SAFETY: the handlers take no arguments, and the library is never unloaded.
        unsafe { libc::pthread_atfork(Some(before_fork), Some(after_fork), Some(after_fork)) };
    });
    lock()
}

fn owned_by(table: &Table, owner: Handle) -> impl Iterator<Item = (Handle, &Object)> {
    let range = (owner, Handle::NONE)..=(owner, Handle(usize::MAX));
    table.range(range).map(|(&(_, handle), object)| (handle, object))
}

pub fn insert<T: Any + Send + Sync>(owner: Handle, object: T) -> Handle {
    let handle = Handle::unique();
    insert_if_absent(owner, handle, object);
    handle
}

pub fn insert_if_absent<T: Any + Send + Sync>(owner: Handle, handle: Handle, object: T) {
    let object: Object = Arc::new(object);
    table().entry((owner, handle)).or_insert_with(|| object.clone());
}

/// The handle of a value that lives for ever; equal values get the same one.
pub fn intern<T: Any + Send + Sync + PartialEq>(value: T) -> Handle {
    let mut table = table();
    let known =
        owned_by(&table, Handle::NONE).find(|(_, object)| object.downcast_ref() == Some(&value));
    let handle = known.map_or_else(Handle::unique, |(handle, _)| handle);
    table.entry((Handle::NONE, handle)).or_insert_with(|| Arc::new(value));
    handle
}

pub fn find<T: Any + Send + Sync>(owner: Handle, handle: Handle) -> Option<Arc<T>> {
    let object = table().get(&(owner, handle))?.clone();
    object.downcast().ok()
}

/// Who has a `T` with this handle.
pub fn owner_of<T: Any>(handle: Handle) -> Option<Handle> {
    let table = table();
    let found = table.iter().find(|(key, object)| key.1 == handle && object.is::<T>());
    found.map(|(&(owner, _), _)| owner)
}

pub fn any<T: Any>(owner: Handle, test: impl Fn(&T) -> bool) -> bool {
    owned_by(&table(), owner).filter_map(|(_, object)| object.downcast_ref()).any(test)
}

/// Makes the handle invalid. The object lives on while it is current.
pub fn remove<T: Any + Send + Sync>(owner: Handle, handle: Handle) -> Option<Arc<T>> {
    let object = find(owner, handle)?;
    table().remove(&(owner, handle)).and(Some(object))
}

pub fn remove_all(owner: Handle) {
    let mut table = table();
    let handles: Vec<_> = owned_by(&table, owner).map(|(handle, _)| handle).collect();
    let removed: Vec<_> = handles.iter().map(|&handle| table.remove(&(owner, handle))).collect();
    drop(table);
    drop(removed);
}
