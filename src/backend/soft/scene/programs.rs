//! The programs of a scene.

#![forbid(unsafe_code)]

use crate::backend::soft::entry::ProgramId;
use crate::backend::soft::objects::Slots;
use crate::backend::soft::program::{Destination, Program};
use crate::backend::soft::texture::Texture;
use crate::draw::RasterState;
use crate::image::TextureId;

/// With the states of one more draw list, this still fits a [`ProgramId`].
const MAX_PROGRAMS: usize = 4096;

/// Frames switch back and forth between a few states, and sharing their programs keeps those in cache.
const RECENT_PROGRAMS: usize = 8;

#[derive(Default)]
pub struct Programs {
    all: Vec<Program>,
    /// For each state of the draw list that is being set up.
    ids: Vec<ProgramId>,
}

impl Programs {
    pub fn clear(&mut self) {
        self.all.clear();
    }

    pub fn is_full(&self) -> bool {
        self.all.len() > MAX_PROGRAMS
    }

    pub fn all(&self) -> &[Program] {
        &self.all
    }

    pub fn of_state(&self, state: usize) -> &Program {
        &self.all[usize::from(self.ids[state])]
    }

    /// Whether any of them reads the texture.
    pub fn read(&self, texture: TextureId) -> bool {
        self.all.iter().flat_map(Program::stages).any(|stage| stage.sampler.texture == texture)
    }

    /// Finds each state a program, and marks its textures as used by `scene`.
    pub fn compile(
        &mut self,
        states: &[RasterState],
        destination: Destination,
        textures: &mut Slots<Texture>,
        scene: u64,
    ) {
        // Most states that differ do so here, which is quick to compare.
        let first_texture = |state: &RasterState| state.units[0].as_ref().map(|unit| unit.texture);
        self.ids.clear();
        for state in states {
            let mut recent = self.all.iter().rev().take(RECENT_PROGRAMS);
            let known = recent.find(|known| {
                first_texture(&known.state) == first_texture(state) && known.state == *state
            });
            let id = known.map(|known| known.id).unwrap_or_else(|| {
                let id = ProgramId::try_from(self.all.len()).expect("a draw list has few states");
                for unit in state.units.iter().flatten() {
                    textures[unit.texture.0].last_scene = scene;
                    textures[unit.texture.0].fill_blank();
                }
                self.all.push(Program::new(state, id, destination, textures));
                id
            });
            self.ids.push(id);
        }
    }
}
