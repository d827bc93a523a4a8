//! The working set of vertices: one array for each attribute.

use glam::Vec4;

use crate::backend::CutWeights;
use crate::draw::MAX_TEXTURE_UNITS;
use crate::simd::LANES;

/// One attribute. It only ever grows, so that warm draws neither allocate nor clear.
#[derive(Default)]
pub struct AttributeArray<T> {
    items: Vec<T>,
    is_enabled: bool,
}

impl<T: Copy + Default> AttributeArray<T> {
    /// Enables the attribute, and returns `count` items, padded to whole groups of lanes.
    #[inline(always)]
    pub fn enable(&mut self, count: usize) -> &mut [T] {
        let padded = count.next_multiple_of(LANES);
        if self.items.len() < padded {
            self.items.resize(padded, T::default());
        }
        self.is_enabled = true;
        &mut self.items[..padded]
    }

    /// The first `count` items in whole groups of lanes; none if the attribute is disabled.
    #[inline(always)]
    pub fn get(&self, count: usize) -> &[T] {
        if self.is_enabled { &self.items[..count.next_multiple_of(LANES)] } else { &[] }
    }

    pub fn is_enabled(&self) -> bool {
        self.is_enabled
    }

    pub fn disable(&mut self) {
        self.is_enabled = false;
    }

    /// Gives the new vertices, which come after `count` others, their values.
    #[inline(always)]
    fn extend(
        &mut self,
        count: usize,
        new: &[NewVertex],
        interpolate: impl Fn(&NewVertex, [T; 3]) -> T,
    ) {
        if self.is_enabled {
            let (old, added) = self.enable(count + new.len()).split_at_mut(count);
            for (item, vertex) in added.iter_mut().zip(new) {
                let [a, b, c] = vertex.parents;
                *item = interpolate(vertex, [old[a as usize], old[b as usize], old[c as usize]]);
            }
        }
    }
}

/// A vertex that a cut has made. `parents` are the vertices of the original primitive.
struct NewVertex {
    position: Vec4,
    weights: Vec4,
    parents: [u32; 3],
}

impl NewVertex {
    #[inline(always)]
    fn weights(&self) -> CutWeights {
        CutWeights(self.weights.truncate())
    }
}

/// What a batch carries.
#[derive(Default)]
pub struct Vertices {
    pub count: usize,
    pub positions: AttributeArray<Vec4>,
    /// Front and back.
    pub colors: [AttributeArray<Vec4>; 2],
    /// The colour of every vertex when `colors` is disabled.
    pub constant_color: Vec4,
    pub texcoords: [AttributeArray<Vec4>; MAX_TEXTURE_UNITS],
    pub projective: bool,
    pub eye_depths: AttributeArray<f32>,
    pub point_sizes: AttributeArray<f32>,
    new: Vec<NewVertex>,
}

impl Vertices {
    pub fn start(&mut self, count: usize) {
        self.count = count;
        self.new.clear();
        self.colors.iter_mut().chain(&mut self.texcoords).for_each(AttributeArray::disable);
        self.projective = false;
        self.eye_depths.disable();
        self.point_sizes.disable();
    }

    /// Returns the number that a vertex will have after [`Self::interpolate_new`].
    #[inline(always)]
    pub fn add(&mut self, position: Vec4, parents: [u32; 3], weights: Vec4) -> u32 {
        debug_assert!(parents.iter().all(|&parent| (parent as usize) < self.count));
        self.new.push(NewVertex { position, weights, parents });
        (self.count + self.new.len() - 1) as u32
    }

    pub fn new_count(&self) -> usize {
        self.new.len()
    }

    /// Works out the attributes of the added vertices.
    pub fn interpolate_new(&mut self, flat: bool) {
        let (count, new) = (self.count, &self.new[..]);
        self.positions.extend(count, new, |vertex, _| vertex.position);
        for colors in &mut self.colors {
            colors.extend(count, new, |vertex, of| vertex.weights().color(of, flat));
        }
        for texcoords in &mut self.texcoords {
            texcoords.extend(count, new, |vertex, of| vertex.weights().interpolate(of));
        }
        self.eye_depths.extend(count, new, |vertex, of| vertex.weights().eye_depth(of));
        self.count += new.len();
        self.new.clear();
    }
}
