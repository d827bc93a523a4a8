//! Multisampled renderbuffers, and reading from a multisampled target.

#![forbid(unsafe_code)]

use super::capabilities::{Driver, ObjectKind};
use super::resources::Resources;
use super::state_cache::BoundTarget;
use crate::gl::*;
use crate::image::{Rect, SampleCounts};

impl Driver {
    /// The counts that renderbuffers get when they ask for just those.
    pub(super) fn probe_sample_counts(&self) -> SampleCounts {
        let (Some(gl), Some(multisample)) = (&self.framebuffers, &self.multisample) else {
            return SampleCounts::NONE;
        };
        let (most, name) =
            (self.gl.integer(GL_MAX_SAMPLES_EXT), self.generate(ObjectKind::Renderbuffer));
        gl.bind_renderbuffer(GL_RENDERBUFFER_OES, name);
        let is_exact = |&count: &u32| {
            let mut given = 0;
            multisample.storage(GL_RENDERBUFFER_OES, count as GLsizei, GL_RGBA8_OES, 1, 1);
            multisample.parameter(GL_RENDERBUFFER_OES, GL_RENDERBUFFER_SAMPLES_EXT, &mut given);
            given as u32 == count
        };
        let allowed = SampleCounts::ALL.iter().map(u32::from).filter(|&count| count <= most);
        let counts = SampleCounts::from_bits(allowed.filter(is_exact).sum());
        self.delete(ObjectKind::Renderbuffer, name);
        counts
    }
}

impl Resources {
    /// Runs `body` while the mean of each pixel in `area` of the bound target can be read.
    ///
    /// A driver refuses to read a multisampled framebuffer object, and Mesa's llvmpipe reads one
    /// sample of a surface. So both are resolved into a renderbuffer first, where that is possible.
    pub fn with_resolved(&mut self, area: Rect, body: impl FnOnce(&mut Self)) {
        let driver = self.cache.driver.clone();
        let (Some(gl), Some(multisample)) = (&driver.framebuffers, &driver.multisample) else {
            return body(self);
        };
        if !self.cache.is_multisampled() {
            return body(self);
        }
        // OpenGL ES resolves only to the same format, and to the same place.
        let format = match self.cache.color_bits() {
            [5, .., 0] => GL_RGB565_OES,
            [.., 0] => GL_RGB8_OES,
            _ => GL_RGBA8_OES,
        };
        let (Rect { x, y, .. }, right, top) = (area, area.right(), area.top());
        let source = driver.gl.integer(GL_FRAMEBUFFER_BINDING_OES);
        let [framebuffer, storage] =
            [ObjectKind::Framebuffer, ObjectKind::Renderbuffer].map(|kind| driver.generate(kind));
        self.cache.disable_scissor();
        let resolved = driver.gl.accepts(|| {
            let (draw, point) = (GL_DRAW_FRAMEBUFFER_APPLE, GL_COLOR_ATTACHMENT0_OES);
            gl.bind_renderbuffer(GL_RENDERBUFFER_OES, storage);
            gl.storage(GL_RENDERBUFFER_OES, format, right, top);
            gl.bind_framebuffer(draw, framebuffer);
            gl.attach_renderbuffer(draw, point, GL_RENDERBUFFER_OES, storage);
            multisample.blit(x, y, right, top, x, y, right, top, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        });
        self.cache.dropped_work |=
            !resolved && self.cache.shadow.target.get() != Some(BoundTarget::Surface(0));
        gl.bind_framebuffer(GL_FRAMEBUFFER_OES, if resolved { framebuffer } else { source });
        body(self);
        gl.bind_framebuffer(GL_FRAMEBUFFER_OES, source);
        driver.delete(ObjectKind::Framebuffer, framebuffer);
        driver.delete(ObjectKind::Renderbuffer, storage);
    }
}
