//! The working set of vertices: one array for each attribute.

#![forbid(unsafe_code)]

use glam::Vec4;

use crate::clip::cutter::Barycentric;
use crate::draw::MAX_TEXTURE_UNITS;
use crate::simd::LANES;

/// One attribute. It only ever grows, so that warm draws neither allocate nor clear.
#[derive(Default)]
pub struct Channel<T> {
    items: Vec<T>,
    in_use: bool,
}

impl<T: Copy + Default> Channel<T> {
    /// Takes the channel into use, and returns room for `count` items in whole groups of lanes.
    #[inline(always)]
    pub fn open(&mut self, count: usize) -> &mut [T] {
        let padded = count.next_multiple_of(LANES);
        if self.items.len() < padded {
            self.items.resize(padded, T::default());
        }
        self.in_use = true;
        &mut self.items[..padded]
    }

    /// The first `count` items in whole groups of lanes; none if the channel is not in use.
    #[inline(always)]
    pub fn get(&self, count: usize) -> &[T] {
        if self.in_use { &self.items[..count.next_multiple_of(LANES)] } else { &[] }
    }

    pub fn in_use(&self) -> bool {
        self.in_use
    }

    pub fn close(&mut self) {
        self.in_use = false;
    }

    /// Gives the new vertices, which come after `count` others, their values.
    #[inline(always)]
    fn extend(&mut self, count: usize, new: &[NewVertex], mix: impl Fn(&NewVertex, [T; 3]) -> T) {
        if self.in_use {
            let (old, room) = self.open(count + new.len()).split_at_mut(count);
            for (item, vertex) in room.iter_mut().zip(new) {
                let [a, b, c] = vertex.corners;
                *item = mix(vertex, [old[a as usize], old[b as usize], old[c as usize]]);
            }
        }
    }
}

/// A vertex that a cut has made between the corners of a primitive.
struct NewVertex {
    position: Vec4,
    weights: Vec4,
    corners: [u32; 3],
}

impl NewVertex {
    #[inline(always)]
    fn mix(&self, corners: [Vec4; 3]) -> Vec4 {
        Barycentric { weights: self.weights.truncate(), original: None }.mix(corners)
    }
}

/// What a batch carries.
#[derive(Default)]
pub struct Vertices {
    pub count: usize,
    pub positions: Channel<Vec4>,
    /// Front and back.
    pub colors: [Channel<Vec4>; 2],
    /// The colour of every vertex when `colors` is not in use.
    pub constant_color: Vec4,
    pub texcoords: [Channel<Vec4>; MAX_TEXTURE_UNITS],
    pub projective: bool,
    pub eye_depths: Channel<f32>,
    pub point_sizes: Channel<f32>,
    new: Vec<NewVertex>,
}

impl Vertices {
    pub fn start(&mut self, count: usize) {
        self.count = count;
        self.new.clear();
        self.colors.iter_mut().chain(&mut self.texcoords).for_each(Channel::close);
        self.projective = false;
        self.eye_depths.close();
        self.point_sizes.close();
    }

    /// Returns the number that a vertex will have after [`Self::mix_new`].
    #[inline(always)]
    pub fn add(&mut self, position: Vec4, corners: [u32; 3], weights: Vec4) -> u32 {
        self.new.push(NewVertex { position, weights, corners });
        (self.count + self.new.len() - 1) as u32
    }

    pub fn waiting(&self) -> usize {
        self.new.len()
    }

    /// Works out the added vertices. If `flat`, each has the colour of its last corner.
    pub fn mix_new(&mut self, flat: bool) {
        let (count, new) = (self.count, &self.new[..]);
        self.positions.extend(count, new, |vertex, _| vertex.position);
        for colors in &mut self.colors {
            colors.extend(
                count,
                new,
                |vertex, of| if flat { of[2] } else { vertex.mix(of).min(Vec4::ONE) },
            );
        }
        for texcoords in &mut self.texcoords {
            texcoords.extend(count, new, NewVertex::mix);
        }
        self.eye_depths.extend(count, new, |vertex, of| vertex.weights.truncate().dot(of.into()));
        self.count += new.len();
        self.new.clear();
    }
}
