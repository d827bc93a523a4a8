//! Sizes and rectangles, in pixels.

#![forbid(unsafe_code)]

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl Size {
    pub fn area(self) -> usize {
        self.width as usize * self.height as usize
    }

    /// The size of mipmap `level` of an image of this size.
    pub fn at_level(self, level: u32) -> Self {
        Self { width: (self.width >> level).max(1), height: (self.height >> level).max(1) }
    }

    /// How many levels a whole mipmap chain has.
    pub fn level_count(self) -> u32 {
        u32::BITS - self.width.max(self.height).leading_zeros()
    }
}

/// A rectangle in window coordinates, where y grows upwards. Its sides are never negative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rect {
    pub fn size(self) -> Size {
        Size { width: self.width as u32, height: self.height as u32 }
    }

    pub fn right(self) -> i32 {
        self.x.saturating_add(self.width)
    }

    pub fn top(self) -> i32 {
        self.y.saturating_add(self.height)
    }

    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    /// Divides it into rectangles of at most `size`.
    pub fn tiles(self, size: Size) -> impl Iterator<Item = Self> {
        (self.y..self.top()).step_by(size.height as usize).flat_map(move |y| {
            (self.x..self.right())
                .step_by(size.width as usize)
                .map(move |x| Self { x, y, ..size.into() }.intersect(self))
        })
    }

    /// The common part, or the empty rectangle at the origin.
    pub fn intersect(self, other: Self) -> Self {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let (right, top) = (self.right().min(other.right()), self.top().min(other.top()));
        if right <= x || top <= y {
            return Self::default();
        }
        Self { x, y, width: right - x, height: top - y }
    }
}

impl From<Size> for Rect {
    fn from(size: Size) -> Self {
        Self { x: 0, y: 0, width: size.width as i32, height: size.height as i32 }
    }
}
