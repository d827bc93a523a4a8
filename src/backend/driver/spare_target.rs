//! Keeps a deleted render target for the next texture of its shape.
//!
//! Some programs make a texture to draw to in every frame, and delete it again. Each time, a driver
//! would allocate its memory and validate a framebuffer, and Kerf would wait for both answers.
//!
//! A driver keeps the calls of one context in order, but not those of two. So only a context that
//! shares with no other reuses a texture.

#![forbid(unsafe_code)]

use super::resources::Resources;
use crate::draw::Clear;
use crate::image::*;
use crate::memory::OutOfMemory;

#[derive(Clone, Copy)]
pub struct SpareTarget {
    texture: TextureId,
    /// Of its only image, whose channels are bytes.
    size: Size,
    format: BaseFormat,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    DeletedInThisFrame,
    DeletedInLastFrame,
    /// It is a new texture of the program's, which has no image yet.
    Reissued,
}

impl Resources {
    pub fn create_texture(&mut self, kind: TextureKind) -> Result<TextureId, OutOfMemory> {
        match &mut self.spare_target {
            Some(spare)
                if kind == TextureKind::Flat
                    && spare.stage != Stage::Reissued
                    && self.cache.group.has_one_context() =>
            {
                spare.stage = Stage::Reissued;
                Ok(spare.texture)
            }
            _ => self.textures.create(&self.cache, kind),
        }
    }

    /// Comes before an image is defined. `shape` is its size and format if its channels are bytes.
    /// Returns whether the spare storage has served, and the image is defined already.
    pub fn reuse_storage(&mut self, image: Image, shape: Option<(Size, BaseFormat)>) -> bool {
        let Some(SpareTarget { size, format, .. }) =
            self.spare_target.take_if(|spare| spare.texture == image.texture)
        else {
            return false;
        };
        if image.level > 0 || shape != Some((size, format)) {
            self.textures.forget_images(image.texture);
            return false;
        }
        // Programs count on new memory being blank, and a tile-based GPU is spared loading it.
        if self.bind_target(&Target::of_image(image, size)) {
            self.cache.clear(&Clear::blank(size.into()));
        }
        true
    }

    pub fn delete_texture(&mut self, texture: TextureId) {
        self.spare_target.take_if(|spare| spare.texture == texture);
        let is_kept = self.framebuffers.is_attached(texture) && self.cache.group.has_one_context();
        let shape = self.textures.shape_of_only_image(texture);
        let Some((size, format)) = shape.filter(|_| is_kept) else {
            return self.delete_texture_now(texture);
        };
        self.delete_spare_target();
        let spare = SpareTarget { texture, size, format, stage: Stage::DeletedInThisFrame };
        if let Some(reissued) = self.spare_target.replace(spare) {
            self.textures.forget_images(reissued.texture);
        }
    }

    /// At the end of a frame. A spare target that has not been wanted for a whole one is deleted.
    pub fn age_spare_target(&mut self) {
        match &mut self.spare_target {
            Some(SpareTarget { stage: stage @ Stage::DeletedInThisFrame, .. }) => {
                *stage = Stage::DeletedInLastFrame;
            }
            _ => self.delete_spare_target(),
        }
    }

    pub fn delete_spare_target(&mut self) {
        if let Some(spare) = self.spare_target.take_if(|spare| spare.stage != Stage::Reissued) {
            self.delete_texture_now(spare.texture);
        }
    }

    fn delete_texture_now(&mut self, texture: TextureId) {
        self.framebuffers.evict_texture(&mut self.cache, texture);
        self.textures.delete(&mut self.cache, texture);
    }
}
