//! How an X server wants its pixels, and the conversion for canvases that differ.

#![forbid(unsafe_code)]

use x11rb::protocol::xproto::{ImageOrder, Setup, VisualClass, Visualid};

use crate::image::PixelFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub depth: u8,
    pixel_bytes: usize,
    /// Rows are padded to a multiple of this many bytes.
    row_alignment: usize,
    big_endian: bool,
    /// The bits of red, green, blue and alpha within a pixel.
    masks: [u32; 4],
}

impl Layout {
    /// The layout of the first full-colour visual whose id and depth pass `test`.
    pub fn find(setup: &Setup, test: impl Fn(Visualid, u8) -> bool) -> Option<Self> {
        let depths = setup.roots.iter().flat_map(|screen| &screen.allowed_depths);
        let (depth, visual) = depths
            .flat_map(|depth| depth.visuals.iter().map(|visual| (depth.depth, visual)))
            .filter(|(_, v)| matches!(v.class, VisualClass::TRUE_COLOR | VisualClass::DIRECT_COLOR))
            .find(|(depth, visual)| test(visual.visual_id, *depth))?;
        let format = setup.pixmap_formats.iter().find(|format| format.depth == depth)?;
        let [red, green, blue] = [visual.red_mask, visual.green_mask, visual.blue_mask];
        let alpha = if depth == 32 { !(red | green | blue) } else { 0 };
        matches!(format.bits_per_pixel, 8 | 16 | 24 | 32).then(|| Self {
            depth,
            pixel_bytes: usize::from(format.bits_per_pixel / 8),
            row_alignment: usize::from(format.scanline_pad / 8).max(1),
            big_endian: setup.image_byte_order == ImageOrder::MSB_FIRST,
            masks: [red, green, blue, alpha],
        })
    }

    pub fn stride(&self, width: u32) -> usize {
        (width as usize * self.pixel_bytes).next_multiple_of(self.row_alignment)
    }

    /// The format with the channels of `wanted` that the server takes as it is, if there is one.
    pub fn native_format(&self, wanted: PixelFormat) -> Option<PixelFormat> {
        let [red, green, blue, _] = self.masks;
        let native_order = self.big_endian == cfg!(target_endian = "big");
        match (wanted.channel_bits(), self.pixel_bytes, [red, green, blue]) {
            ([5, 6, 5, 0], 2, [0xF800, 0x07E0, 0x001F]) if native_order => Some(wanted),
            ([8, 8, 8, alpha], 4, [0xFF_0000, 0xFF00, 0xFF]) if !self.big_endian => {
                Some(if alpha == 0 { PixelFormat::Bgrx8 } else { PixelFormat::Bgra8 })
            }
            _ => None,
        }
    }
}

/// Turns the rows of a canvas into those of a server.
pub struct Converter {
    from: PixelFormat,
    to: Layout,
    /// For each channel, what each of its values adds to the server's pixel.
    tables: [[u32; 256]; 4],
}

impl Converter {
    pub fn new(from: PixelFormat, to: Layout) -> Self {
        let tables = std::array::from_fn(|channel| {
            let (mask, bits) = (to.masks[channel], from.channel_bits()[channel]);
            let shift = mask.trailing_zeros() % 32;
            let (from_max, to_max) = ((1u64 << bits) - 1, u64::from(mask >> shift));
            std::array::from_fn(|value| {
                let scaled = (value as u64 * to_max + from_max / 2).checked_div(from_max);
                // A canvas without alpha is opaque.
                scaled.map_or(mask, |scaled| (scaled as u32) << shift)
            })
        });
        Self { from, to, tables }
    }

    pub fn convert_row(&self, source: &[u8], row: &mut [u8]) {
        match self.from {
            PixelFormat::Rgba8 | PixelFormat::Rgbx8 => self.convert(source, row, |rgba| rgba),
            PixelFormat::Bgra8 | PixelFormat::Bgrx8 => {
                self.convert(source, row, |[b, g, r, a]| [r, g, b, a]);
            }
            PixelFormat::Rgb565 => self.convert(source, row, |bytes| {
                let word = u16::from_ne_bytes(bytes);
                [word >> 11, word >> 5 & 63, word & 31, 0].map(|value| value as u8)
            }),
        }
    }

    fn convert<const N: usize>(
        &self,
        source: &[u8],
        row: &mut [u8],
        channels: impl Fn([u8; N]) -> [u8; 4],
    ) {
        let Layout { pixel_bytes, big_endian, .. } = self.to;
        let pixels = source.as_chunks().0.iter().map(|&bytes| {
            let parts = channels(bytes).into_iter().zip(&self.tables);
            let pixel = parts.fold(0, |pixel, (value, table)| pixel | table[usize::from(value)]);
            if big_endian { pixel.swap_bytes() >> (32 - 8 * pixel_bytes) } else { pixel }
        });
        // The usual size gets a loop of its own, in which a pixel is one store.
        if pixel_bytes == 4 {
            let outputs = row.as_chunks_mut().0.iter_mut();
            outputs.zip(pixels).for_each(|(out, pixel)| *out = pixel.to_le_bytes());
        } else {
            for (out, pixel) in row.chunks_exact_mut(pixel_bytes).zip(pixels) {
                out.copy_from_slice(&pixel.to_le_bytes()[..pixel_bytes]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_big_endian_server_gets_the_high_byte_first() {
        let masks = [0x7C00, 0x03E0, 0x001F, 0];
        let to = Layout { depth: 15, pixel_bytes: 2, row_alignment: 4, big_endian: true, masks };
        let mut row = [0; 4];
        Converter::new(PixelFormat::Bgra8, to).convert_row(&[0, 0, 255, 9, 255, 0, 0, 9], &mut row);
        assert_eq!(row, [0x7C, 0x00, 0x00, 0x1F]);
    }
}
