//! Images of every format, each in an allocation of exactly its size, decoded and then sampled.

#![no_main]

use kerf_fuzz::gl::*;
use kerf_fuzz::{Context, Input};

/// Format, type and the bytes in a pixel. The last are for the lenient mode.
const PLAIN: &[(u32, u32, usize)] = &[
    (GL_RGBA, GL_UNSIGNED_BYTE, 4),
    (GL_BGRA_EXT, GL_UNSIGNED_BYTE, 4),
    (GL_RGB, GL_UNSIGNED_BYTE, 3),
    (GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, 2),
    (GL_LUMINANCE, GL_UNSIGNED_BYTE, 1),
    (GL_ALPHA, GL_UNSIGNED_BYTE, 1),
    (GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 2),
    (GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 2),
    (GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 2),
    (GL_BGR, GL_UNSIGNED_BYTE, 3),
    (GL_RED, GL_SHORT, 2),
    (GL_RGBA, GL_FLOAT, 16),
    (GL_LUMINANCE_ALPHA, GL_INT, 8),
    (GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 1),
    (GL_BGRA_EXT, GL_UNSIGNED_INT_2_10_10_10_REV, 4),
];

/// The formats with blocks of 4x4 texels, and the bytes in a block.
const BLOCKS: &[(u32, usize)] = &[
    (GL_ETC1_RGB8_OES, 8),
    (GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8),
    (GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, 8),
    (GL_COMPRESSED_RGBA_S3TC_DXT3_ANGLE, 16),
    (GL_COMPRESSED_RGBA_S3TC_DXT5_ANGLE, 16),
    (GL_ATC_RGB_AMD, 8),
    (GL_ATC_RGBA_EXPLICIT_ALPHA_AMD, 16),
    (GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD, 16),
];

fn extent(input: &mut Input) -> [usize; 2] {
    [(); 2].map(|()| if input.byte() < 0x80 { 1 << input.below(8) } else { input.below(40) })
}

/// `length` bytes that repeat a few of the fuzzer's.
fn image(input: &mut Input, length: usize) -> Box<[u8]> {
    let pattern: Vec<_> = (0..=input.below(64)).map(|_| input.byte()).collect();
    pattern.into_iter().cycle().take(length).collect()
}

fn transfer_plain(input: &mut Input, is_lenient: bool) {
    let ((format, kind, bytes), [width, height]) = (input.pick(PLAIN), extent(input));
    let (alignment, level) = (input.pick(&[1, 2, 4, 8]), input.pick(&[0, 0, 1, 3]));
    let rows @ [row_length, skip_rows, skip_pixels] =
        [(); 3].map(|()| if is_lenient { input.pick(&[0, 0, 0, 1, 5, 70]) } else { 0 });
    let pixels_in_row = if row_length > 0 { row_length } else { width };
    let stride = (pixels_in_row * bytes).next_multiple_of(alignment);
    let length = match width * height {
        0 => 0,
        _ => (skip_rows + height - 1) * stride + (skip_pixels + width) * bytes,
    };
    let (mut pixels, [width, height]) = (image(input, length), [width as i32, height as i32]);
    let (target, pixels) = (GL_TEXTURE_2D, pixels.as_mut_ptr());
    let [x, y] = [(); 2].map(|()| input.below(9) as i32 - 1);
    // SAFETY: the image is as long as its format, its extent and the pixel store say.
    unsafe {
        for first in [GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH] {
            // The alignment's name follows those of the other three.
            for (name, value) in (first..).zip(rows.into_iter().chain([alignment])) {
                glPixelStorei(name, value as i32);
            }
        }
        match input.byte() {
            ..0xA0 => {
                let internal =
                    input.pick(&[format, format, GL_RGB, GL_ALPHA, GL_RGBA8_OES, 2]) as i32;
                let border = input.pick(&[0, 0, 0, 1]);
                glTexImage2D(target, level, internal, width, height, border, format, kind, pixels);
            }
            0xA0..0xE0 => glTexSubImage2D(target, level, x, y, width, height, format, kind, pixels),
            _ => glReadPixels(x, y, width, height, format, kind, pixels),
        }
    }
}

/// The calls that change a texture without memory of the program's.
fn change_texture(input: &mut Input) {
    let (target, [width, height]) = (GL_TEXTURE_2D, extent(input).map(|side| side as i32));
    let [level, x, y] = [(); 3].map(|()| input.below(5) as i32);
    // SAFETY: none takes a pointer.
    unsafe {
        match input.below(6) {
            0 => glTexParameteri(target, GL_GENERATE_MIPMAP, input.pick(&[1, 0])),
            1 => glTexParameteri(target, GL_TEXTURE_MAX_LEVEL_APPLE, level),
            2 => glGenerateMipmapOES(target),
            3 => glCopyTexSubImage2D(target, level, x, y, 0, 0, width, height),
            4 => glBindTexture(target, level as u32),
            _ => {
                let block_format = input.pick(BLOCKS).0;
                let format =
                    input.pick(&[GL_RGBA8_OES, GL_COMPRESSED_RGB_PVRTC_2BPPV1_IMG, block_format]);
                glTexStorage2DEXT(target, level, format, width, height);
            }
        }
    }
}

/// A compressed format, a level, and the length that the extensions give such an image.
fn compressed(input: &mut Input, [width, height]: [usize; 2]) -> (u32, i32, usize) {
    match input.below(3) {
        0 => {
            let (format, bytes) = input.pick(BLOCKS);
            (format, input.pick(&[0, 0, 2]), width.div_ceil(4) * height.div_ceil(4) * bytes)
        }
        1 => {
            let variant = input.below(4);
            let (bits, least_width) = [(4, 8), (2, 16)][variant % 2];
            let length = width.max(least_width) * height.max(8) * bits / 8;
            (GL_COMPRESSED_RGB_PVRTC_4BPPV1_IMG + variant as u32, input.pick(&[0, 0, 2]), length)
        }
        _ => {
            let (variant, last_level) = (input.below(10), input.below(8));
            let (bits, entry) = ([4, 8][variant / 5], [3, 4, 2, 2, 2][variant % 5]);
            let level = |level: usize| {
                ((width >> level).max(1) * (height >> level).max(1) * bits).div_ceil(8)
            };
            let length = (entry << bits) + (0..=last_level).map(level).sum::<usize>();
            (GL_PALETTE4_RGB8_OES + variant as u32, -(last_level as i32), length)
        }
    }
}

fn upload_compressed(input: &mut Input) {
    let [width, height] = extent(input);
    let (format, level, length) = compressed(input, [width, height]);
    let length = length.saturating_add_signed(input.pick(&[0, 0, 0, 0, -1, 1, -8, -4096]));
    let (data, [width, height, length]) =
        (image(input, length), [width, height, length].map(|n| n as i32));
    let (target, data) = (GL_TEXTURE_2D, data.as_ptr());
    // SAFETY: the image is as long as the call says.
    unsafe {
        if input.byte() < 0xA0 {
            glCompressedTexImage2D(target, level, format, width, height, 0, length, data);
        } else {
            let [x, y] = [(); 2].map(|()| input.pick(&[0, 0, 4, 8, 1, -4]));
            glCompressedTexSubImage2D(target, level, x, y, width, height, format, length, data);
        }
    }
}

fn sample(input: &mut Input) {
    let filter = input.pick(&[GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR]);
    let wrap = input.pick(&[GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT_OES]);
    let corners = [-1.0_f32, -1.0, 3.0, -1.0, -1.0, 3.0];
    let coordinates = corners.map(|corner| corner + input.real());
    // SAFETY: both arrays have three vertices, and every draw sets them anew.
    unsafe {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter as i32);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap as i32);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, input.pick(&[1, 3, 16]));
        glEnable(GL_TEXTURE_2D);
        glEnableClientState(GL_VERTEX_ARRAY);
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        glVertexPointer(2, GL_FLOAT, 0, corners.as_ptr().cast());
        glTexCoordPointer(2, GL_FLOAT, 0, coordinates.as_ptr().cast());
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input(bytes);
    let context = Context::new(input);
    while !input.0.is_empty() {
        match input.below(6) {
            0 | 1 => transfer_plain(input, context.is_lenient),
            2 | 3 => upload_compressed(input),
            4 => change_texture(input),
            _ => sample(input),
        }
    }
    sample(input);
});
