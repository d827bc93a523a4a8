//! Allocation that can fail, for the amounts that a program chooses, and the program's own memory.

mod client;
pub mod headroom;
mod pages;
mod scratch_box;

pub use client::{ClientBytes, ClientBytesMut};
pub use pages::Pages;
pub use scratch_box::ScratchBox;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

/// Allocates an amount that the program chose, without aborting when it is too much.
pub fn try_zeroed_vec<T: bytemuck::Zeroable>(len: usize) -> Result<Vec<T>, OutOfMemory> {
    let items = bytemuck::allocation::try_zeroed_vec(len).map_err(|()| OutOfMemory)?;
    headroom::check(size_of::<T>() * len).map(|()| items)
}
