//! What the surfaces that draw into memory have in common.

use std::sync::Arc;

use crate::image::{Canvas, Rows, Size, Target};
use crate::state::Drawable;

/// The longest side of a canvas.
pub const MAX_SIDE: u32 = 8192;

pub fn canvas_drawable(canvas: &Arc<Canvas>) -> Drawable {
    Drawable { target: Target::Canvas(canvas.clone()), format: canvas.format() }
}

/// The size of the canvas for a window.
pub fn canvas_size(window: Size) -> Size {
    Size { width: window.width.clamp(1, MAX_SIDE), height: window.height.clamp(1, MAX_SIDE) }
}

pub fn row_start(rows: Rows, y: u32) -> *mut u8 {
    rows.bottom.wrapping_offset(rows.stride * y as isize)
}

/// Keeps the frame in progress through a resize. The two canvases have the same format.
pub fn copy_overlap(old: &Canvas, new: &Canvas) {
    fn copy_images<T: Copy>(from: &[T], to: &mut [T], sizes: [Size; 2]) {
        let [from_width, to_width] = sizes.map(|size| size.width as usize);
        let width = from_width.min(to_width);
        for (from, to) in from.chunks(sizes[0].area()).zip(to.chunks_mut(sizes[1].area())) {
            for (from, to) in from.chunks(from_width).zip(to.chunks_mut(to_width)) {
                to[..width].copy_from_slice(&from[..width]);
            }
        }
    }

    let (from, mut to) = (old.lock(), new.lock());
    let sizes = [old.size(), new.size()];
    copy_images(&from.depth, &mut to.depth, sizes);
    copy_images(&from.stencil, &mut to.stencil, sizes);
    to.mark_color_changed();
    let len = sizes[0].width.min(sizes[1].width) as usize * old.format().color.bytes();
    for y in 0..old.size().height.min(new.size().height) {
        // SAFETY: both canvases have `len` bytes in this row, and both locks are held.
        unsafe { row_start(to.color, y).copy_from_nonoverlapping(row_start(from.color, y), len) };
    }
}
