//! Named objects that live for as long as anything refers to them.

#![forbid(unsafe_code)]

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::error::Result;
use crate::gl::GLuint;
use crate::memory::{headroom, try_zeroed_vec};

/// Upper bounds on the memory that a name, and the small allocations of an object, take.
const NAME_BYTES: usize = 64;
const OBJECT_BYTES: usize = 4096;

type SlotList = Arc<Mutex<Vec<usize>>>;

struct HandleInner {
    name: GLuint,
    slot: usize,
    unreferenced: SlotList,
}

impl Drop for HandleInner {
    fn drop(&mut self) {
        self.unreferenced.lock().push(self.slot);
    }
}

/// Keeps an object alive, even after its name is deleted. Handles can be copied and dropped
/// without the lock that guards their [`Table`].
pub struct Handle<T>(Arc<HandleInner>, PhantomData<fn() -> T>);

impl<T> Handle<T> {
    /// The name that the object was made with; 0 for a default object.
    pub fn name(&self) -> GLuint {
        self.0.name
    }

    /// Whether nothing else refers to the object.
    pub fn is_unique(&self) -> bool {
        Arc::strong_count(&self.0) == 1
    }
}

impl<T> Clone for Handle<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T> PartialEq for Handle<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

/// What a query of a binding point returns.
pub fn bound_name<T>(binding: &Option<Handle<T>>) -> GLuint {
    binding.as_ref().map_or(0, Handle::name)
}

/// The text that `glObjectLabelKHR` has given an object.
#[derive(Default)]
pub struct Label(Box<[u8]>);

impl Label {
    pub fn text(&self) -> &[u8] {
        &self.0
    }

    pub fn set(&mut self, text: &[u8]) -> Result {
        let mut copy = try_zeroed_vec(text.len())?;
        copy.copy_from_slice(text);
        self.0 = copy.into();
        Ok(())
    }
}

/// The objects of one kind, and their names.
pub struct Table<T> {
    /// `None` for a name that was generated but never bound.
    names: FxHashMap<GLuint, Option<Handle<T>>>,
    last_generated: GLuint,
    slots: Vec<Option<T>>,
    /// One for each slot.
    labels: Vec<Label>,
    free: Vec<usize>,
    /// Slots whose last handle has gone, waiting for [`Table::collect`].
    unreferenced: SlotList,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self {
            names: FxHashMap::default(),
            last_generated: 0,
            slots: Vec::new(),
            labels: Vec::new(),
            free: Vec::new(),
            unreferenced: SlotList::default(),
        }
    }
}

impl<T> Table<T> {
    /// Fills `names` with unused names, and marks them as used.
    pub fn generate(&mut self, names: &mut [GLuint]) -> Result {
        self.names.try_reserve(names.len())?;
        headroom::check(names.len().saturating_mul(NAME_BYTES))?;
        for name in names {
            loop {
                self.last_generated = self.last_generated.checked_add(1).unwrap_or(1);
                if !self.is_used(self.last_generated) {
                    break;
                }
            }
            *name = self.last_generated;
            self.names.insert(*name, None);
        }
        Ok(())
    }

    pub fn is_used(&self, name: GLuint) -> bool {
        self.names.contains_key(&name)
    }

    #[inline]
    pub fn find(&self, name: GLuint) -> Option<&Handle<T>> {
        self.names.get(&name)?.as_ref()
    }

    /// The object to bind for a name, which is made if it is new. There is none for 0.
    #[inline]
    pub fn find_or_make(
        &mut self,
        name: GLuint,
        make: impl FnOnce() -> T,
    ) -> Result<Option<Handle<T>>> {
        if name == 0 {
            return Ok(None);
        }
        if let Some(handle) = self.find(name) {
            return Ok(Some(handle.clone()));
        }
        self.reserve()?;
        let handle = self.store(name, make());
        self.names.insert(name, Some(handle.clone()));
        Ok(Some(handle))
    }

    /// Makes room for one more object, and for freeing it, which must not fail.
    fn reserve(&mut self) -> Result {
        self.names.try_reserve(1)?;
        self.slots.try_reserve(1)?;
        self.labels.try_reserve(1)?;
        for list in [&mut self.free, &mut *self.unreferenced.lock()] {
            list.try_reserve(self.slots.len() + 1 - list.len())?;
        }
        Ok(headroom::check(OBJECT_BYTES)?)
    }

    /// Stores an object that is reached only through its handle, such as a default texture.
    pub fn make_default(&mut self, object: T) -> Handle<T> {
        self.store(0, object)
    }

    /// As [`Self::make_default`], for objects of which a program can cause any number.
    pub fn make_unnamed(&mut self, object: T) -> Result<Handle<T>> {
        self.reserve().map(|()| self.make_default(object))
    }

    fn store(&mut self, name: GLuint, object: T) -> Handle<T> {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.slots.push(None);
            self.labels.push(Label::default());
            self.slots.len() - 1
        });
        self.slots[slot] = Some(object);
        Handle(
            Arc::new(HandleInner { name, slot, unreferenced: self.unreferenced.clone() }),
            PhantomData,
        )
    }

    /// Frees a name, and returns its object so that the caller can unbind it.
    pub fn delete(&mut self, name: GLuint) -> Option<Handle<T>> {
        self.names.remove(&name)?
    }

    /// Hands over each object that nothing refers to any more.
    pub fn collect(&mut self, mut dispose: impl FnMut(T)) {
        let next = || self.unreferenced.lock().pop();
        for slot in std::iter::from_fn(next) {
            self.free.push(slot);
            self.labels[slot] = Label::default();
            self.slots[slot].take().map(&mut dispose);
        }
    }

    pub fn label(&mut self, name: GLuint) -> Option<&mut Label> {
        let slot = self.find(name)?.0.slot;
        Some(&mut self.labels[slot])
    }

    /// How a message names an object: `texture 3`, or with a label `texture 3 ("grass")`.
    pub fn describe(&self, kind: &str, handle: &Handle<T>) -> String {
        match self.labels[handle.0.slot].text() {
            [] => format!("{kind} {}", handle.name()),
            label => format!("{kind} {} ({:?})", handle.name(), String::from_utf8_lossy(label)),
        }
    }

    pub fn objects_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.slots.iter_mut().flatten()
    }
}

impl<T> Index<&Handle<T>> for Table<T> {
    type Output = T;

    #[inline]
    fn index(&self, handle: &Handle<T>) -> &T {
        self.slots[handle.0.slot].as_ref().expect("a handle keeps its object")
    }
}

impl<T> IndexMut<&Handle<T>> for Table<T> {
    #[inline]
    fn index_mut(&mut self, handle: &Handle<T>) -> &mut T {
        self.slots[handle.0.slot].as_mut().expect("a handle keeps its object")
    }
}
