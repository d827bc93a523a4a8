//! Turns the pointers and fixed-point numbers of a call into Rust values.

use crate::gl::{GLfixed, GLsizei};
use crate::state::{Error, Fixed, QueryType, Result, Value, not_negative};

#[inline]
pub fn fixed(number: GLfixed) -> f32 {
    Fixed(number).to_f32()
}

/// A colour byte over 255, looked up so that it takes no arithmetic.
#[inline]
pub fn fraction(byte: u8) -> f32 {
    static FRACTIONS: [f32; 256] = {
        let (mut table, mut byte) = ([0.0; 256], 0);
        while byte < 256 {
            table[byte] = byte as f32 / 255.0;
            byte += 1;
        }
        table
    };
    FRACTIONS[usize::from(byte)]
}

/// # Safety
/// `items` must be null or point to `N` items.
#[inline]
pub unsafe fn read<T: Copy, const N: usize>(name: &'static str, items: *const T) -> Result<[T; N]> {
    if items.is_null() {
        return Err(Error::null(name));
    }
    // SAFETY: by this function's contract.
    Ok(unsafe { items.cast::<[T; N]>().read_unaligned() })
}

/// # Safety
/// As for [`read`].
#[inline]
pub unsafe fn read_fixed<const N: usize>(
    name: &'static str,
    items: *const GLfixed,
) -> Result<[f32; N]> {
    // SAFETY: passed on to the caller.
    Ok(unsafe { read(name, items) }?.map(fixed))
}

/// # Safety
/// `out` must be null or have room for all the items.
pub unsafe fn write<T>(
    name: &'static str,
    out: *mut T,
    items: impl IntoIterator<Item = T>,
) -> Result {
    if out.is_null() {
        return Err(Error::null(name));
    }
    for (index, item) in items.into_iter().enumerate() {
        // SAFETY: by this function's contract.
        unsafe { out.add(index).write_unaligned(item) };
    }
    Ok(())
}

/// Writes the answer to a query in the type that was asked for.
///
/// # Safety
/// As for [`write`].
pub unsafe fn write_query<T: QueryType>(params: *mut T, value: Value) -> Result {
    // SAFETY: passed on to the caller.
    unsafe { write("params", params, value.converted()) }
}

/// The length of a list whose count is the argument `name`.
fn list_length<T>(name: &'static str, count: GLsizei, items: *const T) -> Result<usize> {
    let len = not_negative(name, count)?;
    if len > 0 && (items.is_null() || !items.is_aligned()) {
        return Err(Error::value(name, count, "the list that it counts is null or misaligned"));
    }
    Ok(len)
}

/// # Safety
/// `items` must be null or point to `count` items that last for the call.
pub unsafe fn slice<'a, T>(name: &'static str, count: GLsizei, items: *const T) -> Result<&'a [T]> {
    Ok(match list_length(name, count, items)? {
        0 => &[],
        // SAFETY: by this function's contract; the pointer has been checked.
        len => unsafe { std::slice::from_raw_parts(items, len) },
    })
}

/// # Safety
/// `items` must be null or have room for `count` items, for the call alone to use.
pub unsafe fn slice_mut<'a, T>(
    name: &'static str,
    count: GLsizei,
    items: *mut T,
) -> Result<&'a mut [T]> {
    Ok(match list_length(name, count, items)? {
        0 => &mut [],
        // SAFETY: by this function's contract; the pointer has been checked.
        len => unsafe { std::slice::from_raw_parts_mut(items, len) },
    })
}
