//! Logic operations (section 4.1.9), which a shader carries out on a copy of the destination.
//!
//! Primitives are drawn in runs that cannot overlap, with a new copy for each. Near the origin a
//! fragment finds its texel of the copy by `gl_FragCoord`. In GLSL ES that is `mediump`, which holds
//! the centre of a pixel only up to 1024. So further out the work goes tile by tile:
//!
//! 1. The destination is copied.
//! 2. The run is drawn over black and copied, and drawn over white and copied. Where the two agree,
//!    a fragment has passed every test, and that is its colour.
//! 3. A quad over the tile combines the three copies, whose coordinates now run from 0 to 1.

#![forbid(unsafe_code)]

use glam::Vec4;

use crate::backend::driver::capabilities::{Api, Driver};
use crate::backend::driver::draw::{Input, Inputs};
use crate::backend::driver::resources::Resources;
use crate::draw::*;
use crate::image::*;

/// The ten bits of `mediump` tell the texels of a tile apart with two to spare.
const TILE_SIDE: u32 = 256;

/// The operation, if it is one that changes anything.
pub fn operation(state: &RasterState) -> Option<LogicOp> {
    match state.mix {
        Mix::Logic(operation) if operation != LogicOp::Copy => Some(operation),
        _ => None,
    }
}

/// The size of a copy that `gl_FragCoord` can address, and that holds as much of the target as that
/// allows. Its sides are powers of two.
pub fn direct_copy_size(driver: &Driver, target: Size) -> Size {
    let exact = if driver.api == Api::Desktop { u32::MAX } else { 1024 };
    let fit = |side: u32| side.next_power_of_two().min(exact).min(driver.caps.max_sizes.texture);
    Size { width: fit(target.width), height: fit(target.height) }
}

pub fn tile_size(driver: &Driver) -> Size {
    let side = TILE_SIDE.min(driver.caps.max_sizes.texture);
    Size { width: side, height: side }
}

/// The value of `Uniform::Destination` for a copy of this size.
pub fn uniform(resources: &mut Resources, size: Size) -> [Vec4; 2] {
    let texel = Vec4::new(size.width as f32, size.height as f32, 1.0, 1.0).recip();
    let largest = resources.cache.color_bits().map(|bits| ((1 << bits.clamp(1, 8)) - 1) as f32);
    [texel, Vec4::from_array(largest)]
}

pub fn clear(state: &RasterState, tile: Rect, color: Vec4) -> Clear {
    Clear {
        area: tile,
        color: Some(color),
        color_mask: state.color_mask,
        dither: false,
        depth: None,
        stencil: None,
        stencil_mask: 0,
    }
}

/// The state for drawing a run into a tile without the operation.
pub fn source_state(state: &RasterState, tile: Rect, writes_depth_stencil: bool) -> RasterState {
    let mut state = RasterState { mix: Mix::Replace, dither: false, scissor: Some(tile), ..*state };
    if !writes_depth_stencil {
        state.depth.iter_mut().for_each(|test| test.write = false);
        state.stencil.iter_mut().for_each(|test| test.write_mask = 0);
    }
    state
}

/// The state for the quad that combines the copies of a tile. Only the colour mask stays.
pub fn resolve_state(state: &RasterState, tile: Rect) -> RasterState {
    RasterState {
        viewport: tile,
        cull: None,
        multisample: None,
        units: [None; _],
        depth: None,
        stencil: None,
        ..source_state(state, tile, false)
    }
}

/// A quad that fills the viewport. Its first texture coordinates are those of its top right.
pub fn resolve_inputs(tile: Rect, copy_size: Size) -> Inputs {
    static QUAD: [[f32; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];
    let [s, t] = [(tile.width, copy_size.width), (tile.height, copy_size.height)]
        .map(|(part, whole)| part as f32 / whole as f32);
    let mut texcoords = [Input::UNUSED; _];
    texcoords[0] = Input::Constant(Vec4::new(s, t, 0.0, 1.0));
    let unused = Input::UNUSED;
    Inputs {
        position: Input::floats(&QUAD),
        color: unused,
        normal: unused,
        point_size: unused,
        texcoords,
        projective: [false; _],
    }
}

/// A texture that pixels of the target are copied to.
#[derive(Default)]
pub struct TargetCopy(Option<CopyTexture>);

#[derive(Clone, Copy)]
struct CopyTexture {
    id: TextureId,
    size: Size,
    format: BaseFormat,
}

impl TargetCopy {
    /// Copies `area` to `to` in a texture of `size`. `None` if the driver has no room for it.
    pub fn update(
        &mut self,
        resources: &mut Resources,
        size: Size,
        area: Rect,
        to: [i32; 2],
    ) -> Option<()> {
        let Resources { cache, textures, .. } = resources;
        let format = if cache.color_bits()[3] == 0 { BaseFormat::Rgb } else { BaseFormat::Rgba };
        if let Some(old) = self.0.take_if(|old| (old.size, old.format) != (size, format)) {
            textures.delete(cache, old.id);
        }
        if self.0.is_none() {
            let id = textures.create_blank(cache, size, format).ok();
            self.0 = id.map(|id| CopyTexture { id, size, format });
            cache.dropped_work |= self.0.is_none();
        }
        // On the spare unit, where it disturbs none of the draw's textures.
        cache.select_unit(MAX_TEXTURE_UNITS);
        resources.copy_to_texture(Image { texture: self.0?.id, face: 0, level: 0 }, area, to);
        Some(())
    }

    pub fn bind(&self, resources: &mut Resources, unit: usize) {
        if let Some(copy) = self.0 {
            resources.textures.bind_to_sample(
                &mut resources.cache,
                unit,
                copy.id,
                Sampling::NEAREST,
            );
        }
    }
}
