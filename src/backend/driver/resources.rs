//! A share group's objects in the driver, and the work that involves several kinds of them.

use super::buffers::{Buffers, StreamBuffer};
use super::context::NativeContext;
use super::framebuffers::FramebufferCache;
use super::renderbuffers::Renderbuffers;
use super::spare_target::SpareTarget;
use super::state_cache::{BoundTarget, StateCache};
use super::textures::Textures;
use crate::backend::DiscardedBuffers;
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
    pub framebuffers: FramebufferCache,
    pub index_stream: StreamBuffer,
    pub spare_target: Option<SpareTarget>,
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
            framebuffers: FramebufferCache::default(),
            index_stream: StreamBuffer::default(),
            spare_target: None,
            surfaces,
            state_revision: 0,
        }
    }

    /// Whether the context is a host's, which may use it between any two calls.
    pub fn is_on_host(&self) -> bool {
        matches!(self.surfaces, Surfaces::Host)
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

    fn bind_framebuffer(&mut self, target: BoundTarget) -> bool {
        let Self { cache, textures, renderbuffers, framebuffers, .. } = self;
        (cache.shadow.color_bits, cache.shadow.samples) = (None, None);
        match (target, &cache.driver.framebuffers) {
            (BoundTarget::Offscreen(attachments), _) => {
                framebuffers.bind(cache, textures, renderbuffers, attachments)
            }
            (BoundTarget::Surface(name), Some(gl)) => {
                gl.bind_framebuffer(GL_FRAMEBUFFER_OES, name);
                true
            }
            (BoundTarget::Surface(name), None) => name == 0,
        }
    }

    /// Lets the driver lose some buffers of the bound target.
    pub fn discard(&self, DiscardedBuffers { color, depth, stencil }: DiscardedBuffers) {
        let Some(gl) = &self.cache.driver.discard else { return };
        let names = match self.cache.shadow.target.get() {
            Some(BoundTarget::Surface(0)) => [GL_COLOR_EXT, GL_DEPTH_EXT, GL_STENCIL_EXT],
            _ => [GL_COLOR_ATTACHMENT0_OES, GL_DEPTH_ATTACHMENT_OES, GL_STENCIL_ATTACHMENT_OES],
        };
        let names = names.into_iter().zip([color, depth, stencil]);
        let names: Vec<_> = names.filter_map(|(name, chosen)| chosen.then_some(name)).collect();
        // SAFETY: the count is the vector's.
        unsafe { gl.discard(GL_FRAMEBUFFER_OES, names.len() as GLsizei, names.as_ptr()) };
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
        let to = pixels[..area.size().area()].as_mut_ptr().cast();
        // SAFETY: there is room for the area, whose rows need no padding.
        let read = |Self { cache, .. }: &Self| unsafe {
            cache.driver.gl.read_pixels(x, y, width, height, GL_RGBA, GL_UNSIGNED_BYTE, to)
        };
        match self.other_surface(source) {
            Some((egl, surface)) => egl.visit(surface, &mut || read(self)),
            None => self.with_resolved(area, |resources| read(resources)),
        }
    }

    /// Copies from the bound target.
    pub fn copy_to_texture(&mut self, image: Image, area: Rect, to: [i32; 2]) {
        self.with_resolved(area, |Self { cache, textures, .. }| {
            textures.copy_into(cache, image, area, to);
        });
    }

    /// A host's context outlives Kerf's, so nothing may be left in it.
    pub fn delete_all(&mut self) {
        let cache = &mut self.cache;
        self.framebuffers.delete_all(cache);
        self.renderbuffers.delete_all(cache, &mut self.textures);
        self.textures.delete_all(cache);
        self.buffers.delete_all(cache);
        self.index_stream.delete(cache);
        cache.delete_vertex_array();
    }
}
