use super::*;
use crate::image::Size;

fn noise(len: usize, seed: u64) -> Vec<u8> {
    let states = std::iter::successors(Some(seed), |state| {
        Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407))
    });
    states.skip(1).map(|state| (state >> 56) as u8).take(len).collect()
}

/// Decodes in groups of rows, as an upload does.
fn decode(format: CompressedFormat, size: Size, data: &[u8]) -> Vec<Rgba8> {
    let (palette, data) = data.split_at(format.palette_bytes());
    let image = CompressedImage { format, size, palette, data };
    let mut texels = Vec::new();
    let append = |rows: Rect, buffer: &mut [Rgba8]| {
        image.decode(rows.y as usize, buffer);
        texels.extend_from_slice(buffer);
    };
    Scratch::default().for_row_groups(size.into(), append).unwrap();
    texels
}

type Reference = fn(&[u8], usize, usize, &mut [u32]) -> std::result::Result<(), &'static str>;

/// Random data must give what `texture2ddecoder` makes of it, when that is told `stored` as the size.
fn agrees(
    format: CompressedFormat,
    reference: Reference,
    [width, height]: [u32; 2],
    stored: [u32; 2],
) {
    let size = Size { width, height };
    let data = noise(format.image_bytes(size), u64::from(width * 31 + height));
    let [stored_width, stored_height] = stored.map(|side| side as usize);
    let mut bgra = vec![0; stored_width * stored_height];
    reference(&data, stored_width, stored_height, &mut bgra).unwrap();
    for (index, texel) in decode(format, size, &data).into_iter().enumerate() {
        let (x, y) = (index % width as usize, index / width as usize);
        let [b, g, r, a] = bgra[y * stored_width + x].to_le_bytes();
        assert_eq!(texel, format.base().expand([r, g, b, a]), "{format:?} {size:?} at {x}, {y}");
    }
}

#[test]
fn pvrtc_agrees_with_another_decoder() {
    use texture2ddecoder::{decode_pvrtc_2bpp, decode_pvrtc_4bpp};
    for size @ [width, height] in
        [[1, 1], [4, 2], [8, 8], [16, 8], [64, 16], [16, 128], [256, 256], [1024, 128]]
    {
        for format in [CompressedFormat::PvrtcRgb4, CompressedFormat::PvrtcRgba4] {
            agrees(format, decode_pvrtc_4bpp, size, [width.max(8), height.max(8)]);
        }
        for format in [CompressedFormat::PvrtcRgb2, CompressedFormat::PvrtcRgba2] {
            agrees(format, decode_pvrtc_2bpp, size, [width.max(16), height.max(8)]);
        }
    }
}

#[test]
fn etc1_agrees_with_another_decoder() {
    for size in [[1, 1], [2, 7], [5, 3], [16, 16], [301, 203]] {
        agrees(CompressedFormat::Etc1, texture2ddecoder::decode_etc1, size, size);
    }
}

/// Compares random blocks that `prepare` has seen, and allows for the decoders' rounding.
fn blocks_agree(format: CompressedFormat, reference: Reference, prepare: fn(&mut [u8])) {
    let size = Size { width: 301, height: 203 };
    let mut data = noise(format.image_bytes(size), 7);
    data.chunks_mut(format.image_bytes(Size { width: 4, height: 4 })).for_each(prepare);
    let mut bgra = vec![0; size.area()];
    reference(&data, 301, 203, &mut bgra).unwrap();
    for (index, (texel, bgra)) in decode(format, size, &data).into_iter().zip(bgra).enumerate() {
        let [b, g, r, a] = bgra.to_le_bytes();
        let expected = format.base().expand([r, g, b, a]);
        let is_near = texel.iter().zip(expected).all(|(ours, theirs)| ours.abs_diff(theirs) <= 2);
        assert!(is_near, "{format:?} texel {index} is {texel:?}, not {expected:?}");
    }
}

#[test]
fn dxt_agrees_with_another_decoder() {
    // That one takes DXT1's three-colour mode for DXT3 and DXT5 too, which the formats do not have.
    let four_colors =
        |block: &mut [u8]| (block[9], block[11]) = (block[9] | 0x80, block[11] & 0x7F);
    blocks_agree(CompressedFormat::Dxt1Rgb, texture2ddecoder::decode_bc1, |_| {});
    blocks_agree(CompressedFormat::Dxt1Rgba, texture2ddecoder::decode_bc1a, |_| {});
    blocks_agree(CompressedFormat::Dxt3, texture2ddecoder::decode_bc2, four_colors);
    blocks_agree(CompressedFormat::Dxt5, texture2ddecoder::decode_bc3, four_colors);
}

/// The second mode, which that decoder gets wrong, is checked in `capi_tests/`.
#[test]
fn atc_agrees_with_another_decoder_in_its_first_mode() {
    let first_mode = |block: &mut [u8]| block[block.len() - 7] &= 0x7F;
    blocks_agree(CompressedFormat::AtcRgb, texture2ddecoder::decode_atc_rgb4, first_mode);
    let format = CompressedFormat::AtcInterpolatedAlpha;
    blocks_agree(format, texture2ddecoder::decode_atc_rgba8, first_mode);
}

#[test]
fn the_general_converter_agrees_with_the_fast_ones() {
    use crate::gl::GlEnum;
    let bytes = noise(4096, 3);
    for &(format, _) in Format::NAMED {
        for &(packing, _) in Packing::NAMED {
            let fast = PixelLayout { format, packing };
            let given = PixelFormatAndType { format: format.to_gl(), kind: packing.to_gl() };
            let (general, len) = (DesktopLayout::parse(given), 1024 * fast.bytes());
            if let Some(unpack) = fast.unpacker() {
                let (mut ours, mut theirs) = ([[0; 4]; 1024], [[0; 4]; 1024]);
                general.unwrap().unpack(&bytes[..len], &mut ours);
                unpack(&bytes[..len], &mut theirs);
                assert_eq!(ours, theirs, "{format:?} {packing:?}");
            }
            if let Some(pack) = fast.packer() {
                let (mut ours, mut theirs) = (vec![1; len], vec![2; len]);
                general.unwrap().pack(bytes.as_chunks().0, &mut ours);
                pack(bytes.as_chunks().0, &mut theirs);
                assert_eq!(ours, theirs, "{format:?} {packing:?}");
            }
        }
    }
}

#[test]
fn four_bit_indices_run_on_across_odd_rows() {
    let (format, size) = (CompressedFormat::Palette4Rgba8, Size { width: 333, height: 301 });
    let data = noise(64 + format.image_bytes(size), 1);
    for (index, texel) in decode(format, size, &data).into_iter().enumerate() {
        let byte = usize::from(data[64 + index / 2]);
        let entry = if index % 2 == 0 { byte / 16 } else { byte % 16 };
        assert_eq!(texel, data[4 * entry..][..4], "texel {index}");
    }
}

#[test]
fn every_packed_pixel_widens_to_the_nearest_bytes() {
    let shorts: Vec<u16> = (0..=u16::MAX).collect();
    for (format, packing, widths) in [
        (Format::Rgb, Packing::Short565, [5, 6, 5, 0]),
        (Format::Rgba, Packing::Short4444, [4, 4, 4, 4]),
        (Format::Rgba, Packing::Short5551, [5, 5, 5, 1]),
    ] {
        let mut texels = vec![[0; 4]; shorts.len()];
        PixelLayout { format, packing }.unpacker().unwrap()(
            bytemuck::cast_slice(&shorts),
            &mut texels,
        );
        for (&short, texel) in shorts.iter().zip(texels) {
            let mut position = 16;
            let expected = widths.map(|width: u32| {
                position -= width;
                let max = (1 << width) - 1;
                let field = f64::from(u32::from(short) >> position & max);
                if width == 0 { 255 } else { (field / f64::from(max) * 255.0).round() as u8 }
            });
            assert_eq!(texel, expected, "{packing:?} {short:#x}");
        }
    }
}
