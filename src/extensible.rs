//! C structs that start with their own size, so that a release can add fields at the end.
//!
//! A program or a plug-in may have been built against an older header than Kerf, or a newer one.
//! Only the bytes that both sides know are copied. A field that the other side lacks reads as
//! zero, so zero must be the default of every field that is added.

/// Far above any real struct. A larger value is an uninitialised `size` field.
const MAX_SIZE: usize = 4096;

/// Implement it with [`extensible!`].
///
/// # Safety
/// The type is `repr(C)`, starts with `size: usize`, and has only fields for which any bytes are
/// a value.
pub unsafe trait Extensible: Sized {
    /// The size of the struct in each release that changed it.
    const RELEASED_SIZES: &[usize];
}

/// Implements [`Extensible`], given the last field that each release had.
macro_rules! extensible {
    (unsafe $name:ident, released up to $($field:ident),+) => {
        // SAFETY: as the macro's user promises.
        unsafe impl $crate::extensible::Extensible for $name {
            const RELEASED_SIZES: &[usize] = &[$($crate::extensible::size_up_to(
                std::mem::offset_of!($name, $field),
                |value: &$name| &value.$field,
            )),+];
        }
    };
}
pub(crate) use extensible;

/// The size of a `T` that ends with the field at `offset`.
pub const fn size_up_to<T, Field>(offset: usize, _field: fn(&T) -> &Field) -> usize {
    let size = offset + size_of::<Field>();
    // A later field would go into the padding, where `size` could not tell that it is there.
    assert!(size.is_multiple_of(align_of::<T>()), "a released struct must not end in padding");
    size
}

/// A caller's struct, whose `size` is that of a release or of a later header.
pub struct Foreign<T> {
    address: *const T,
    size: usize,
}

impl<T: Extensible> Foreign<T> {
    /// Fails with the reason.
    ///
    /// # Safety
    /// `address` is null, or leads to as many bytes as its `size` field says for as long as the
    /// result lives.
    pub unsafe fn new(address: *const T) -> Result<Self, &'static str> {
        if address.is_null() || !address.is_aligned() {
            return Err("a struct is null or misaligned");
        }
        // SAFETY: every release of the struct starts with its size.
        let size = unsafe { address.cast::<usize>().read() };
        if T::RELEASED_SIZES.contains(&size) || (size_of::<T>()..=MAX_SIZE).contains(&size) {
            Ok(Self { address, size })
        } else {
            Err("a struct's size field is not its sizeof")
        }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    fn known_size(&self) -> usize {
        self.size.min(size_of::<T>())
    }

    /// Whether a field from a later header is other than zero.
    pub fn sets_unknown_fields(&self) -> bool {
        // SAFETY: these bytes are within the caller's struct.
        (self.known_size()..self.size).any(|at| unsafe { *self.address.cast::<u8>().add(at) } != 0)
    }

    /// A copy, with zeros for the fields that the caller's header lacks.
    pub fn read(&self) -> T {
        let mut value = std::mem::MaybeUninit::<T>::zeroed();
        // SAFETY: both structs have that many bytes, and any bytes are a `T`.
        unsafe {
            self.address.cast::<u8>().copy_to(value.as_mut_ptr().cast(), self.known_size());
            value.assume_init()
        }
    }

    /// Stores the fields that the caller's header has.
    ///
    /// # Safety
    /// The caller's struct is writable.
    pub unsafe fn write(&self, value: &T) {
        let (from, to) = (std::ptr::from_ref(value).cast::<u8>(), self.address.cast_mut());
        // SAFETY: both structs have that many bytes.
        unsafe { from.copy_to(to.cast(), self.known_size()) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const WORD: usize = size_of::<usize>();

    /// A struct that gained `second` and `third` after its first release.
    #[repr(C)]
    struct Grown {
        size: usize,
        first: usize,
        second: usize,
        third: usize,
    }
    extensible!(unsafe Grown, released up to first);

    fn foreign(words: &mut [usize; 5]) -> Result<Foreign<Grown>, &'static str> {
        // SAFETY: each test keeps its words, and claims no more of them than there are.
        unsafe { Foreign::new(words.as_mut_ptr().cast()) }
    }

    #[test]
    fn fields_that_an_old_caller_lacks_read_as_zero() {
        let mut words = [2 * WORD, 1, 2, 3, 4];
        let old = foreign(&mut words).unwrap();
        let Grown { first, second, third, .. } = old.read();
        assert_eq!([first, second, third], [1, 0, 0]);
        assert!(!old.sets_unknown_fields());
    }

    #[test]
    fn nothing_is_written_past_either_struct() {
        for (size, expected) in [(2 * WORD, [7, 2, 3, 4]), (5 * WORD, [7, 8, 9, 4])] {
            let mut words = [size, 1, 2, 3, 4];
            let answer = Grown { size, first: 7, second: 8, third: 9 };
            // SAFETY: the words are writable.
            unsafe { foreign(&mut words).unwrap().write(&answer) };
            assert_eq!(words[1..], expected);
        }
    }

    #[test]
    fn a_size_that_no_release_had_is_refused() {
        for size in [0, WORD, 2 * WORD + 1, 3 * WORD, MAX_SIZE + 1] {
            assert!(foreign(&mut [size, 0, 0, 0, 0]).is_err(), "{size}");
        }
    }

    #[test]
    fn a_new_caller_s_further_fields_are_noticed() {
        assert!(!foreign(&mut [5 * WORD, 1, 2, 3, 0]).unwrap().sets_unknown_fields());
        assert!(foreign(&mut [5 * WORD, 1, 2, 3, 1 << 24]).unwrap().sets_unknown_fields());
    }
}
