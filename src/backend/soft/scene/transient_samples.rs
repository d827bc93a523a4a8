//! Samples that need not outlive their scene.

#![forbid(unsafe_code)]

use bytemuck::Pod;

use crate::backend::soft::samples::MultisampleTiles;
use crate::draw::Clear;
use crate::memory::Pages;

/// One thread's memory for samples that are cleared, drawn and discarded within one scene, as those
/// of most windows are. It stays in cache from band to band, which the target's own would not.
#[derive(Default)]
pub struct TransientSamples {
    colors: Pages<u32>,
    depths: Pages<u32>,
    stencils: Pages<u8>,
}

impl TransientSamples {
    /// Replaces the buffers of `own` whose contents will not be read. `clears` cover the band and
    /// come before anything else.
    pub fn substitute<'a, 'c>(
        &'a mut self,
        own: MultisampleTiles<'a>,
        clears: impl Iterator<Item = &'c Clear> + Clone,
    ) -> MultisampleTiles<'a> {
        let MultisampleTiles { split, colors, depths, stencils } = own;
        let none_is_split =
            bytemuck::cast_slice::<_, u16>(split).iter().fold(0, |any, pixels| any | pixels) == 0;
        let clears_depth = clears.clone().any(|clear| clear.depth.is_some());
        let clears_stencil =
            clears.clone().any(|clear| clear.stencil.is_some() && clear.stencil_mask == u8::MAX);
        MultisampleTiles {
            split,
            colors: replace_if(none_is_split, colors, &mut self.colors),
            depths: replace_if(clears_depth, depths, &mut self.depths),
            stencils: replace_if(clears_stencil, stencils, &mut self.stencils),
        }
    }
}

/// Without memory for the spare tiles, the target's own serve.
fn replace_if<'a, Tile: Pod, T: Pod>(
    replaces: bool,
    own: &'a mut [Tile],
    spare: &'a mut Pages<T>,
) -> &'a mut [Tile] {
    let len = size_of_val(own) / size_of::<T>();
    if replaces && spare.len() < len {
        *spare = Pages::zeroed(len).unwrap_or_default();
    }
    spare.get_mut(..len).filter(|_| replaces).map_or(own, bytemuck::cast_slice_mut)
}
