//! A share group's objects in the driver, and the work that involves several kinds of them.

use super::buffers::Buffers;
use super::capabilities::{Dialect, ObjectKind};
use super::context::NativeContext;
use super::renderbuffers::{RenderbufferStorage, Renderbuffers};
use super::state_cache::{BoundTarget, StateCache};
use super::textures::Textures;
use crate::draw::RasterState;
use crate::gl::*;
use crate::image::*;

/// What the `surface` of a [`Target::Driver`] means.
pub enum Surfaces {
    Egl(Box<dyn EglSurfaces>),
    /// It is the name of one of the host's framebuffers.
    Host,
}

pub trait EglSurfaces: Send {
    /// Whether framebuffer 0 is this surface.
    fn is_current(&self, surface: usize) -> bool;
    /// Runs `body` while framebuffer 0 of some context is this surface.
    fn visit(&self, surface: usize, body: &mut dyn FnMut());
}

pub struct Resources {
    pub cache: StateCache,
    pub buffers: Buffers,
    pub textures: Textures,
    pub renderbuffers: Renderbuffers,
    surfaces: Surfaces,
    /// Grows whenever [`Self::send_state`] sends another state.
    pub state_revision: u64,
}

impl Resources {
    pub fn new(context: &NativeContext, surfaces: Surfaces) -> Self {
        Self {
            cache: StateCache::new(context),
            buffers: Buffers::default(),
            textures: Textures::default(),
            renderbuffers: Renderbuffers::default(),
            surfaces,
            state_revision: 0,
        }
    }

    /// Puts a raster state in force, but for the parts that differ between `gles1` and `gles2`.
    #[inline]
    pub fn send_state(&mut self, state: &RasterState) {
        let cache = &mut self.cache;
        if cache.shadow.whole_state.as_ref() == Some(state) {
            return;
        }
        cache.shadow.raster.send(&cache.driver, state, cache.shadow.target_size);
        for (number, unit) in state.units.iter().enumerate() {
            if let Some(unit) = unit {
                self.textures.bind_to_sample(cache, number, unit.texture, unit.sampling);
            }
        }
        cache.shadow.whole_state = Some(*state);
        self.state_revision += 1;
    }

    /// Returns false, and counts the work as dropped, if the driver refuses the target.
    #[inline]
    pub fn bind_target(&mut self, target: &Target) -> bool {
        let wanted = match (target, &self.surfaces) {
            (Target::Offscreen(attachments), _) => BoundTarget::Offscreen(*attachments),
            (Target::Driver { surface, .. }, Surfaces::Host) => {
                BoundTarget::Surface(*surface as GLuint)
            }
            _ => BoundTarget::Surface(0),
        };
        let shadow = &mut self.cache.shadow;
        if std::mem::replace(&mut shadow.target_size, target.size()) != target.size() {
            // The scissor box is sent cut to the target.
            shadow.whole_state = None;
        }
        if shadow.target.get() == Some(wanted) {
            return true;
        }
        let complete = self.bind_framebuffer(wanted);
        if complete {
            self.cache.shadow.target.set(wanted);
        } else {
            self.cache.shadow.target.invalidate();
            self.cache.dropped_work = true;
        }
        complete
    }

    fn bind_framebuffer(&self, target: BoundTarget) -> bool {
        let driver = &self.cache.driver;
        let Some(gl) = &driver.framebuffers else { return target == BoundTarget::Surface(0) };
        let Attachments { color, depth, stencil, .. } = match target {
            BoundTarget::Offscreen(attachments) => attachments,
            BoundTarget::Surface(name) => {
                gl.bind_framebuffer(GL_FRAMEBUFFER_OES, name);
                return true;
            }
        };
        gl.bind_framebuffer(GL_FRAMEBUFFER_OES, self.cache.context.framebuffer);
        let attach = |point, renderbuffer: Option<RenderbufferId>| {
            let storage = renderbuffer.map(|id| self.renderbuffers.storage(id));
            match storage.unwrap_or(RenderbufferStorage::Renderbuffer(0)) {
                RenderbufferStorage::Texture(texture) => {
                    gl.attach_texture(GL_FRAMEBUFFER_OES, point, GL_TEXTURE_2D, texture.0, 0);
                }
                RenderbufferStorage::Renderbuffer(name) => {
                    gl.attach_renderbuffer(GL_FRAMEBUFFER_OES, point, GL_RENDERBUFFER_OES, name);
                }
            }
        };
        match color {
            Some(ColorAttachment::Image(image)) => {
                let (face, name) = (self.textures.face_target(image), image.texture.0);
                let point = GL_COLOR_ATTACHMENT0_OES;
                gl.attach_texture(GL_FRAMEBUFFER_OES, point, face, name, image.level.into());
            }
            Some(ColorAttachment::Renderbuffer(id)) => attach(GL_COLOR_ATTACHMENT0_OES, Some(id)),
            None => attach(GL_COLOR_ATTACHMENT0_OES, None),
        }
        // Where the two cannot be apart, the stencil values go into the depth buffer's spare bits.
        let packed = depth.filter(|_| driver.packs_depth_stencil);
        attach(GL_DEPTH_ATTACHMENT_OES, depth);
        attach(GL_STENCIL_ATTACHMENT_OES, stencil.map(|own| packed.unwrap_or(own)));
        if let Dialect::Desktop(desktop) = &driver.dialect {
            let buffer = color.map_or(GL_NONE_OES, |_| GL_COLOR_ATTACHMENT0_OES);
            desktop.draw_buffer(buffer);
            desktop.read_buffer(buffer);
        }
        gl.status(GL_FRAMEBUFFER_OES) == GL_FRAMEBUFFER_COMPLETE_OES
    }

    /// `Some` for an EGL surface other than the one that the current context draws to.
    pub fn other_surface(&self, source: &Target) -> Option<(&dyn EglSurfaces, usize)> {
        match (source, &self.surfaces) {
            (&Target::Driver { surface, .. }, Surfaces::Egl(egl)) if !egl.is_current(surface) => {
                Some((&**egl, surface))
            }
            _ => None,
        }
    }

    pub fn read_pixels(&mut self, source: &Target, area: Rect, pixels: &mut [Rgba8]) {
        if !self.bind_target(source) {
            return;
        }
        let Rect { x, y, width, height } = area;
        let (gl, to) = (&self.cache.driver.gl, pixels[..area.size().area()].as_mut_ptr().cast());
        // SAFETY: there is room for the area, whose rows need no padding.
        let mut read =
            || unsafe { gl.read_pixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, to) };
        match self.other_surface(source) {
            Some((egl, surface)) => egl.visit(surface, &mut read),
            None => read(),
        }
    }

    /// A host's context outlives Kerf's, so nothing may be left in it.
    pub fn delete_all(&mut self) {
        let cache = &mut self.cache;
        self.renderbuffers.delete_all(cache, &mut self.textures);
        self.textures.delete_all(cache);
        self.buffers.delete_all(cache);
        cache.delete(ObjectKind::Framebuffer, cache.context.framebuffer);
    }
}
