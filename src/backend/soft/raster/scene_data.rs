//! What the entries of a bin refer to.

use crate::backend::soft::bins::Bins;
use crate::backend::soft::entry::{Entry, ProgramId};
use crate::backend::soft::objects::Slots;
use crate::backend::soft::primitive::{BinnedPrimitive, ParameterWords, slot};
use crate::backend::soft::program::{Alpha, Program};
use crate::backend::soft::shader::Shader;
use crate::backend::soft::texture::Texture;

/// How many entries of a bin ahead a primitive is asked for.
pub const LOOK_AHEAD: usize = 4;

/// All of a scene that drawing reads. No thread changes it meanwhile.
#[derive(Clone, Copy)]
pub struct SceneData<'a> {
    /// By the thread that filled them.
    pub bins: &'a [Bins],
    pub programs: &'a [Program],
    pub textures: &'a Slots<Texture>,
}

/// Names a binned primitive within its scene.
#[derive(Clone, Copy)]
pub struct PrimitiveId {
    pub thread: u16,
    pub program: ProgramId,
    pub number: u32,
}

/// A binned primitive with all that it takes to draw it.
pub struct PrimitiveView<'a> {
    pub shader: Shader<'a>,
    pub binned: &'a BinnedPrimitive,
    pub parameters: &'a ParameterWords,
    pub alpha: Alpha,
}

impl PrimitiveView<'_> {
    /// A value that gives every fragment its level and its filter in a stage, if there is one.
    #[inline(always)]
    pub fn rho_squared(&self, stage: usize) -> Option<f32> {
        let is_uniform = self.binned.varyings.uniform_lod_stages >> stage & 1 == 1;
        is_uniform.then(|| f32::from_bits(self.parameters[slot::RHO_SQUARED + stage % 2]))
    }
}

impl<'a> SceneData<'a> {
    #[inline(always)]
    pub fn shader(self, program: ProgramId) -> Shader<'a> {
        Shader { program: &self.programs[usize::from(program)], textures: self.textures }
    }

    /// Asks for the primitive of an entry that will soon be drawn. Those of a band lie far apart,
    /// and half of them in the cache of another core.
    #[inline(always)]
    pub fn prefetch_primitive(self, thread: usize, entry: &Entry) {
        if entry.tag().is_primitive() {
            self.bins[thread].prefetch(entry.primitive());
        }
    }

    /// Asks for what the first of some entries need.
    #[inline(always)]
    pub fn prefetch_first(self, thread: usize, entries: &[Entry]) {
        for entry in entries.iter().take(LOOK_AHEAD) {
            self.prefetch_primitive(thread, entry);
        }
    }

    /// The primitive that an entry in the bins of `thread` refers to.
    #[inline(always)]
    pub fn primitive_of(self, thread: usize, entry: &Entry) -> PrimitiveView<'a> {
        self.primitive(PrimitiveId {
            thread: thread as u16,
            program: entry.tag().program(),
            number: entry.primitive().number,
        })
    }

    #[inline(always)]
    pub fn primitive(self, id: PrimitiveId) -> PrimitiveView<'a> {
        let (binned, parameters) = self.bins[usize::from(id.thread)].primitive(id.number);
        let shader = self.shader(id.program);
        let alpha = shader.program.alpha_of(binned.shape, binned.varyings);
        PrimitiveView { shader, binned, parameters, alpha }
    }
}
