//! The backend in front of a core that is loaded at run time. `docs/cores.md` is its manual.
//!
//! A core is what `kerf_core.h` calls a plug-in: a shared library that rasterises.

mod describe;
mod interface;
mod load;

use std::ffi::c_void;

use glam::Vec4;
use interface::{KerfCoreImage, KerfCoreTarget};
pub use load::{Core, explain};
use rustc_hash::FxHashMap;

use super::adapters::mipmaps::BaseLevel;
use super::adapters::simplify::BatchSimplifier;
use super::*;
use crate::gl::GlEnum;

pub struct Plugin {
    core: Core,
    /// What the core's `create` returned.
    state: *mut c_void,
    last_id: u32,
    kinds: FxHashMap<TextureId, TextureKind>,
    /// Each level 0, from which mipmaps are made.
    base_levels: FxHashMap<Image, BaseLevel>,
    simplifier: BatchSimplifier,
    constant_colors: Vec<Vec4>,
}

// SAFETY: the header tells cores that any thread may call them, one at a time.
unsafe impl Send for Plugin {}

/// Calls one of the core's functions, if it has that one.
macro_rules! call {
    ($plugin:ident.$function:ident($($argument:expr),*)) => {
        $plugin.core.functions.$function.map(|function| {
            // SAFETY: the state is the core's own, and the arguments are as the header describes.
            unsafe { function($plugin.state, $($argument),*) }
        })
    };
}

impl Plugin {
    pub fn new(core: Core) -> Result<Self, OutOfMemory> {
        // SAFETY: it takes no arguments.
        let state = core.functions.create.map(|create| unsafe { create() });
        Ok(Self {
            state: state.filter(|state| !state.is_null()).ok_or(OutOfMemory)?,
            core,
            last_id: 0,
            kinds: FxHashMap::default(),
            base_levels: FxHashMap::default(),
            simplifier: BatchSimplifier::default(),
            constant_colors: Vec::new(),
        })
    }

    fn next_id(&mut self) -> Result<u32, OutOfMemory> {
        self.last_id = self.last_id.checked_add(1).ok_or(OutOfMemory)?;
        Ok(self.last_id)
    }

    fn image(&self, image: Image) -> KerfCoreImage {
        describe::image(image, self.kinds[&image.texture])
    }

    fn target(&self, target: &Target) -> KerfCoreTarget {
        describe::target(target, |image| self.image(image))
    }

    fn has_framebuffers(&self) -> bool {
        !self.core.caps.missing_extensions.contains(&extensions::FRAMEBUFFERS)
    }
}

impl Backend for Plugin {
    fn caps(&self) -> &Caps {
        &self.core.caps
    }

    fn create_texture(&mut self, kind: TextureKind) -> Result<TextureId, OutOfMemory> {
        let id = TextureId(self.next_id()?);
        self.kinds.insert(id, kind);
        Ok(id)
    }

    fn define_image(
        &mut self,
        image: Image,
        size: Size,
        format: BaseFormat,
    ) -> Result<(), OutOfMemory> {
        let readable =
            self.has_framebuffers() && matches!(format, BaseFormat::Rgb | BaseFormat::Rgba);
        let base_level =
            (image.level == 0).then(|| BaseLevel::new(size, format, !readable)).transpose()?;
        let (described, format) = (self.image(image), format.to_gl());
        if call!(self.define_image(described, size.width, size.height, format)) == Some(false) {
            return Err(OutOfMemory);
        }
        self.base_levels.extend(base_level.map(|base_level| (image, base_level)));
        Ok(())
    }

    fn write_image(&mut self, image: Image, area: Rect, texels: &[Rgba8]) {
        let (described, texels) = (self.image(image), &texels[..area.size().area()]);
        if !area.is_empty() {
            self.base_levels.entry(image).and_modify(|base_level| base_level.write(area, texels));
            call!(self.write_image(described, area.into(), texels.as_ptr().cast()));
        }
    }

    fn generate_mipmaps(
        &mut self,
        texture: TextureId,
        face: u8,
        last_level: u8,
    ) -> Result<(), OutOfMemory> {
        let base = Image { texture, face, level: 0 };
        self.base_levels[&base].try_clone()?.generate_mipmaps(self, base, last_level)
    }

    fn delete_texture(&mut self, texture: TextureId) {
        self.kinds.remove(&texture);
        (0..6).for_each(|face| _ = self.base_levels.remove(&Image { texture, face, level: 0 }));
        call!(self.delete_texture(texture.0));
    }

    fn create_renderbuffer(
        &mut self,
        format: RenderbufferFormat,
        Size { width, height }: Size,
        samples: u8,
    ) -> Result<RenderbufferId, OutOfMemory> {
        let (number, format) = (self.next_id()?, format.to_gl());
        let made = match u32::from(samples) {
            0 => call!(self.create_renderbuffer(number, width, height, format)),
            count => {
                call!(self.create_multisampled_renderbuffer(number, width, height, format, count))
            }
        };
        (made == Some(true)).then_some(RenderbufferId(number)).ok_or(OutOfMemory)
    }

    fn delete_renderbuffer(&mut self, renderbuffer: RenderbufferId) {
        call!(self.delete_renderbuffer(renderbuffer.0));
    }

    fn clear(&mut self, target: &Target, clear: &Clear) {
        let (target, clear) = (self.target(target), describe::clear(clear));
        call!(self.clear(&target, &clear));
    }

    fn render(&mut self, target: &Target, draws: &dyn DrawList) {
        let (whole, target) = (target.size().into(), self.target(target));
        let mut draw = |batch: &Batch| {
            let raster = &draws.states()[batch.state];
            let batch = self.simplifier.simplify(batch, raster);
            let colors = match batch.colors {
                Colors::PerVertex(front) | Colors::TwoSided { front, .. } => front,
                Colors::Constant(color) => {
                    self.constant_colors.clear();
                    self.constant_colors.resize(batch.positions.len(), color);
                    &self.constant_colors
                }
            };
            let units = raster.units.each_ref().map(|unit| unit.as_ref().map(describe::unit));
            let multisample = raster.multisample.map(describe::multisample);
            let state = describe::state(raster, &units, multisample.as_ref(), whole);
            let batch = describe::batch(&batch, colors);
            call!(self.draw(&target, &state, &batch));
        };
        (0..draws.chunk_count()).for_each(|chunk| draws.run(chunk, 0, &mut draw));
    }

    fn read_pixels(&mut self, source: &Target, area: Rect, pixels: &mut [Rgba8]) {
        let (source, to) = (self.target(source), pixels[..area.size().area()].as_mut_ptr().cast());
        call!(self.read_pixels(&source, area.into(), to));
    }

    fn flush(&mut self) {
        call!(self.flush());
    }

    fn finish(&mut self) {
        self.flush();
        call!(self.finish());
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        call!(self.destroy());
    }
}
