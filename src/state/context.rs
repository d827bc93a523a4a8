//! The context as a whole: its making, its surfaces and its error flag.

#![forbid(unsafe_code)]

use std::ffi::CStr;
use std::sync::Arc;

use super::arrays::{ArrayState, CurrentValues};
use super::clipping::ClipState;
use super::debug::DebugOutput;
use super::error::{Error, ErrorCode, Result};
use super::features::Features;
use super::fragment::FragmentState;
use super::framebuffers::FramebufferBindings;
use super::lighting::LightingState;
use super::objects::Handle;
use super::pixels::PixelStore;
use super::rasterization::Rasterization;
use super::renderbuffers::Renderbuffer;
use super::resolve::{Resolved, Stale};
use super::share_group::{GroupMember, ShareGroup, Shared};
use super::switches::Switches;
use super::texture::Texturing;
use super::transform::Transform;
use crate::backend::Backend;
use crate::gl::{GL_NO_ERROR, GLenum, GlEnum};
use crate::image::{CanvasFormat, Rect, Target};
use crate::memory::OutOfMemory;
use crate::pipeline::Counters;

/// A surface as a context sees it.
#[derive(Clone, Debug, PartialEq)]
pub struct Drawable {
    pub target: Target,
    pub format: CanvasFormat,
}

pub struct Context {
    pub(super) switches: Switches,
    pub(super) current: CurrentValues,
    pub(super) arrays: ArrayState,
    pub(super) transform: Transform,
    pub(super) clip: ClipState,
    pub(super) lighting: LightingState,
    pub(super) raster: Rasterization,
    pub(super) texturing: Texturing,
    pub(super) fragment: FragmentState,
    pub(super) pixel_store: PixelStore,
    pub(super) framebuffers: FramebufferBindings,
    pub(super) renderbuffer: Option<Handle<Renderbuffer>>,
    /// The surfaces to draw to and to read from.
    pub(super) drawables: Option<(Drawable, Drawable)>,
    has_had_drawables: bool,
    error: Option<ErrorCode>,
    pub(super) debug: DebugOutput,
    pub(super) stale: Stale,
    pub(super) resolved: Resolved,
    /// Dropped last, so that it frees what the fields above were the last to hold.
    pub(super) member: GroupMember,
}

impl Context {
    pub fn new(group: Arc<ShareGroup>) -> Self {
        let member = GroupMember::new(group);
        let texturing = Texturing::new(&mut member.lock().textures);
        Self {
            switches: Switches::initial(),
            current: CurrentValues::default(),
            arrays: ArrayState::default(),
            transform: Transform::default(),
            clip: ClipState::default(),
            lighting: LightingState::default(),
            raster: Rasterization::new(member.features().max_point_size()),
            texturing,
            fragment: FragmentState::default(),
            pixel_store: PixelStore::default(),
            framebuffers: FramebufferBindings::default(),
            renderbuffer: None,
            drawables: None,
            has_had_drawables: false,
            error: None,
            debug: DebugOutput::default(),
            stale: Stale::ALL,
            resolved: Resolved::default(),
            member,
        }
    }

    #[inline]
    pub(super) fn features(&self) -> &Features {
        self.member.features()
    }

    pub fn share_group(&self) -> &Arc<ShareGroup> {
        &self.member.group
    }

    /// Gives the surfaces to draw to and to read from. The first ones set viewport and scissor.
    pub fn set_drawables(&mut self, drawables: Option<(Drawable, Drawable)>) {
        if let Some((draw, _)) = &drawables
            && !std::mem::replace(&mut self.has_had_drawables, true)
        {
            let whole = Rect::from(draw.target.size());
            self.raster.viewport = self.limit_viewport(whole);
            self.fragment.scissor = whole;
        }
        self.drawables = drawables;
        self.resolved.drawable = None;
        self.stale.target = true;
    }

    pub fn flush(&mut self) {
        self.flush_and_wait("glFlush", |backend| backend.flush());
    }

    /// For a context that draws to a window.
    pub fn flush_before_swap(&mut self) {
        let Some((Drawable { target, .. }, _)) = self.drawables.clone() else { return };
        self.flush_and_wait("eglSwapBuffers", |backend| backend.flush_before_swap(&target));
    }

    pub fn finish(&mut self) {
        self.flush_and_wait("glFinish", |backend| backend.finish());
    }

    fn flush_and_wait(&mut self, call: &str, wait: impl FnOnce(&mut dyn Backend)) {
        let mut shared = self.member.lock();
        shared.collect();
        let Shared { renderer, siblings, .. } = &mut *shared;
        siblings.publish(renderer, self.member.id);
        wait(renderer.flush_queue());
        let lost_work = renderer.take_out_of_memory();
        self.member.update_report(&mut shared.renderer);
        drop(shared);
        if lost_work {
            self.record_error(call, &OutOfMemory.into());
        }
    }

    /// Ends a frame, for `KERF_LOG=stats`.
    pub fn record_swap(&mut self) {
        self.member.record_swap();
    }

    /// What the pipeline has done for the whole share group.
    pub fn counters(&mut self) -> Counters {
        self.member.lock().renderer.flush_and_count()
    }

    pub fn string(&self, name: GLenum) -> Result<&'static CStr> {
        self.features().string(name)
    }

    #[cold]
    pub fn record_error(&mut self, call: &str, error: &Error) {
        self.raise(error.code);
        self.explain_error(call, error);
    }

    pub fn raise(&mut self, code: ErrorCode) {
        self.error.get_or_insert(code);
    }

    pub fn take_error(&mut self) -> GLenum {
        self.error.take().map_or(GL_NO_ERROR, GlEnum::to_gl)
    }
}
