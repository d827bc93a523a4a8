//! What contexts share: objects, and the renderer that holds their images.

#![forbid(unsafe_code)]

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use parking_lot::{Mutex, MutexGuard};

use super::buffers::BufferObject;
use super::egl_image::Siblings;
use super::features::Features;
use super::framebuffers::Framebuffer;
use super::objects::Table;
use super::pixels::Scratch;
use super::renderbuffers::Renderbuffer;
use super::stats::Report;
use super::texture::Texture;
use crate::backend::{Backend, Caps, ContextId};
use crate::options::Options;
use crate::pipeline::Renderer;

pub struct ShareGroup {
    features: Features,
    log_errors: bool,
    log_stats: bool,
    shared: Mutex<Shared>,
}

impl ShareGroup {
    pub fn new(backend: Box<dyn Backend>, options: &Options) -> Arc<Self> {
        let features = Features::new(backend.caps(), options.lenient);
        let shared = Mutex::new(Shared {
            renderer: Renderer::new(backend, options),
            buffers: Table::default(),
            textures: Table::default(),
            renderbuffers: Table::default(),
            framebuffers: Table::default(),
            siblings: Siblings::default(),
            revision: 0,
            buffers_made: 0,
            scratch: Scratch::default(),
        });
        let Options { log_errors, log_stats, .. } = *options;
        Arc::new(Self { features, log_errors, log_stats, shared })
    }

    pub(super) fn features(&self) -> &Features {
        &self.features
    }

    pub fn caps(&self) -> &Caps {
        &self.features.caps
    }

    /// The lock, for a command that does not use the renderer.
    #[inline]
    pub(super) fn lock_objects(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock()
    }
}

pub(super) struct Shared {
    pub renderer: Renderer,
    pub buffers: Table<BufferObject>,
    pub textures: Table<Texture>,
    pub renderbuffers: Table<Renderbuffer>,
    pub framebuffers: Table<Framebuffer>,
    pub siblings: Siblings,
    /// Counts the changes to objects that can alter the resolved state of any context.
    pub revision: u64,
    pub buffers_made: u64,
    pub scratch: Scratch,
}

impl Shared {
    pub fn bump_revision_if(&mut self, changed: bool) {
        self.revision += u64::from(changed);
    }

    /// Frees the objects that have lost both their name and their last binding.
    pub fn collect(&mut self) {
        let Self { renderer, siblings, .. } = self;
        // First, because a framebuffer may hold the last handle to an image.
        self.framebuffers.collect(drop);
        self.renderbuffers.collect(|renderbuffer| renderbuffer.release(renderer, siblings));
        self.textures.collect(|mut texture| texture.free_images(renderer, siblings));
        self.buffers.collect(|buffer| buffer.release(renderer));
    }
}

/// A context's hold on its share group. Dropping it finishes the context's drawing.
pub(super) struct GroupMember {
    pub group: Arc<ShareGroup>,
    pub id: ContextId,
    report: Option<Arc<Report>>,
}

impl GroupMember {
    pub fn new(group: Arc<ShareGroup>) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        let report = group.log_stats.then(Report::new);
        Self { group, id: ContextId(NEXT.fetch_add(1, Ordering::Relaxed)), report }
    }

    /// If another context of the group used the renderer last, this renders its queued draws.
    #[inline]
    pub fn lock(&self) -> MutexGuard<'_, Shared> {
        let mut shared = self.group.shared.lock();
        shared.renderer.switch_context(self.id);
        shared
    }

    #[inline]
    pub fn lock_objects(&self) -> MutexGuard<'_, Shared> {
        self.group.lock_objects()
    }

    #[inline]
    pub fn features(&self) -> &Features {
        &self.group.features
    }

    /// Counting renders the queue, so call this when the queue is empty anyway.
    pub fn update_report(&self, renderer: &mut Renderer) {
        if let Some(report) = &self.report {
            report.update(renderer.flush_and_count());
        }
    }

    pub fn record_swap(&self) {
        if let Some(report) = &self.report {
            report.record_swap();
        }
    }

    #[inline]
    pub fn logs_errors(&self) -> bool {
        self.group.log_errors
    }
}

impl Drop for GroupMember {
    fn drop(&mut self) {
        let mut shared = self.lock();
        shared.renderer.flush_queue().finish();
        shared.collect();
        self.update_report(&mut shared.renderer);
        if let Some(report) = &self.report {
            report.print();
        }
    }
}
