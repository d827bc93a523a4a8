//! The driver's framebuffer objects: one for each set of attachments that has been drawn to.
//!
//! A change of attachments makes a driver validate the framebuffer again, and a tile-based one
//! flush it. So each is made once, and is deleted when one of its images goes or gets new storage.
//! Contexts do not share them, and only its own context can delete one.

#![forbid(unsafe_code)]

use super::capabilities::{Dialect, ObjectKind};
use super::context;
use super::renderbuffers::{RenderbufferStorage, Renderbuffers};
use super::state_cache::StateCache;
use super::textures::Textures;
use crate::gl::*;
use crate::image::*;

/// Beyond this many, the oldest is deleted.
const MAX_FRAMEBUFFERS: usize = 256;

#[derive(Default)]
pub struct FramebufferCache {
    /// Only complete ones, oldest first.
    entries: Vec<Framebuffer>,
    /// These wait for their context to be current.
    evicted: Vec<Framebuffer>,
}

struct Framebuffer {
    context: u64,
    attachments: Attachments,
    name: GLuint,
}

impl FramebufferCache {
    /// Returns false if the driver finds the attachments incomplete.
    pub fn bind(
        &mut self,
        cache: &mut StateCache,
        textures: &Textures,
        renderbuffers: &Renderbuffers,
        attachments: Attachments,
    ) -> bool {
        let (driver, context) = (cache.driver.clone(), cache.context.id);
        let Some(gl) = &driver.framebuffers else { return false };
        let matches = |it: &&Framebuffer| it.context == context && it.attachments == attachments;
        if let Some(known) = self.entries.iter().find(matches) {
            gl.bind_framebuffer(GL_FRAMEBUFFER_OES, known.name);
            return true;
        }

        // The driver has deleted those of contexts that are gone.
        for list in [&mut self.entries, &mut self.evicted] {
            list.retain(|framebuffer| cache.group.has_context(framebuffer.context));
        }
        if self.entries.len() == MAX_FRAMEBUFFERS {
            self.evicted.push(self.entries.remove(0));
            self.delete_evicted(cache);
        }
        let name = driver.generate(ObjectKind::Framebuffer);
        gl.bind_framebuffer(GL_FRAMEBUFFER_OES, name);
        attach(cache, textures, renderbuffers, attachments);
        let complete = gl.status(GL_FRAMEBUFFER_OES) == GL_FRAMEBUFFER_COMPLETE_OES;
        if complete {
            self.entries.push(Framebuffer { context, attachments, name });
        } else {
            cache.delete(ObjectKind::Framebuffer, name);
        }
        complete
    }

    /// For when a texture is deleted, or gets new storage, which not every driver notices while the
    /// texture is attached.
    pub fn evict_texture(&mut self, cache: &mut StateCache, id: TextureId) {
        self.evict(cache, |attachments| draws_to(attachments, id));
    }

    /// Whether the texture has been drawn to since it last got new storage.
    pub fn is_attached(&self, id: TextureId) -> bool {
        self.entries.iter().any(|framebuffer| draws_to(&framebuffer.attachments, id))
    }

    pub fn evict_renderbuffer(&mut self, cache: &mut StateCache, id: RenderbufferId) {
        self.evict(cache, |&Attachments { color, depth, stencil, .. }| {
            color == Some(ColorAttachment::Renderbuffer(id)) || [depth, stencil].contains(&Some(id))
        });
    }

    pub fn delete_all(&mut self, cache: &mut StateCache) {
        self.evict(cache, |_| true);
    }

    fn evict(&mut self, cache: &mut StateCache, which: impl Fn(&Attachments) -> bool) {
        self.evicted.extend(self.entries.extract_if(.., |it| which(&it.attachments)));
        self.delete_evicted(cache);
    }

    /// Deletes those that belong to this thread's context.
    pub fn delete_evicted(&mut self, cache: &mut StateCache) {
        let current = context::current().id;
        for framebuffer in self.evicted.extract_if(.., |it| it.context == current) {
            cache.delete(ObjectKind::Framebuffer, framebuffer.name);
        }
    }
}

fn draws_to(attachments: &Attachments, id: TextureId) -> bool {
    matches!(attachments.color, Some(ColorAttachment::Image(image)) if image.texture == id)
}

/// Fills the bound framebuffer, which is new.
fn attach(
    cache: &StateCache,
    textures: &Textures,
    renderbuffers: &Renderbuffers,
    Attachments { color, depth, stencil, .. }: Attachments,
) {
    let Some(gl) = &cache.driver.framebuffers else { return };
    let attach_renderbuffer = |point, id| match renderbuffers.storage(id) {
        RenderbufferStorage::Texture(texture) => {
            gl.attach_texture(GL_FRAMEBUFFER_OES, point, GL_TEXTURE_2D, texture.0, 0);
        }
        RenderbufferStorage::Renderbuffer(name) => {
            gl.attach_renderbuffer(GL_FRAMEBUFFER_OES, point, GL_RENDERBUFFER_OES, name);
        }
    };
    match (color, &cache.driver.dialect) {
        (Some(ColorAttachment::Image(image)), _) => {
            let (point, face) = (GL_COLOR_ATTACHMENT0_OES, textures.face_target(image));
            gl.attach_texture(GL_FRAMEBUFFER_OES, point, face, image.texture.0, image.level.into());
        }
        (Some(ColorAttachment::Renderbuffer(id)), _) => {
            attach_renderbuffer(GL_COLOR_ATTACHMENT0_OES, id);
        }
        (None, Dialect::Desktop(desktop)) => {
            desktop.draw_buffer(GL_NONE_OES);
            desktop.read_buffer(GL_NONE_OES);
        }
        (None, Dialect::Embedded(_)) => {}
    }
    if let Some(depth) = depth {
        attach_renderbuffer(GL_DEPTH_ATTACHMENT_OES, depth);
    }
    if let Some(stencil) = stencil {
        // Where the two cannot be apart, the stencil values go into the depth buffer's spare bits.
        let packed = depth.filter(|_| cache.driver.packs_depth_stencil);
        attach_renderbuffer(GL_STENCIL_ATTACHMENT_OES, packed.unwrap_or(stencil));
    }
}
