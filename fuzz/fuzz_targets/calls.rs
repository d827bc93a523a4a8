//! Sequences of calls to every GL entry point. Pointers are valid; everything else is arbitrary.

#![no_main]

use std::sync::LazyLock;

use kerf_fuzz::gl::*;
use kerf_fuzz::{Context, IMAGES, Input};

// SAFETY: `Arguments` makes each pointer as large as the other arguments can say.
const CALLS: &[fn(&mut Arguments)] = include!(concat!(env!("OUT_DIR"), "/calls.rs"));

const LARGEST_SIZE: usize = 130;
/// The most that a row length, or a count of pixels or rows to skip, is left at.
const LARGEST_SKIP: i32 = 8;
/// In 64-bit words: the largest image, in four floats a pixel.
const ANSWERS: usize = 2 * (LARGEST_SIZE + LARGEST_SKIP as usize).pow(2);
const WRITABLE: usize = 4096;

/// The program's memory: `WRITABLE` bytes of the fuzzer's, then zeros for any index at any stride.
static MEMORY: LazyLock<usize> = LazyLock::new(|| {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    // SAFETY: a new mapping, of which only the start is changed.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), 1 << 40, libc::PROT_READ, flags, -1, 0);
        assert_ne!(start, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(start, WRITABLE, libc::PROT_READ | libc::PROT_WRITE), 0);
        start as usize
    }
});

/// What a parameter of this name usually takes. Without this, few calls would get past their checks.
#[rustfmt::skip]
fn usual(parameter: &str) -> &'static [u32] {
    match parameter {
        "mode" => &[GL_TRIANGLES, GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP,
                    GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUADS, GL_QUAD_STRIP, GL_POLYGON],
        "kind" => &[GL_UNSIGNED_BYTE, GL_FLOAT, GL_FIXED, GL_BYTE, GL_SHORT, GL_UNSIGNED_SHORT,
                    GL_UNSIGNED_INT, GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_4_4_4_4,
                    GL_INT, GL_DOUBLE, GL_HALF_FLOAT, GL_DEBUG_TYPE_MARKER_KHR],
        "format" | "internal_format" => &[GL_RGBA, GL_RGB, GL_ALPHA, GL_LUMINANCE, GL_RGBA4_OES,
                                          GL_DEPTH24_STENCIL8_OES, GL_RGBA8_OES, GL_BGR,
                                          GL_COMPRESSED_RGBA_S3TC_DXT5_ANGLE,
                                          GL_DEPTH_COMPONENT32_OES],
        "source" => &[GL_DEBUG_SOURCE_APPLICATION_KHR, GL_DEBUG_SOURCE_API_KHR, GL_DONT_CARE],
        "severity" => &[GL_DEBUG_SEVERITY_HIGH_KHR, GL_DEBUG_SEVERITY_LOW_KHR, GL_DONT_CARE],
        "identifier" => &[GL_TEXTURE, GL_BUFFER_KHR, GL_FRAMEBUFFER_OES, GL_RENDERBUFFER_OES,
                          GL_VERTEX_ARRAY_KHR],
        "usage" => &[GL_STATIC_DRAW, GL_STREAM_DRAW],
        "attachment" => &[GL_COLOR_ATTACHMENT0_OES, GL_DEPTH_ATTACHMENT_OES,
                          GL_STENCIL_ATTACHMENT_OES],
        _ if parameter.ends_with("target") => &[
            GL_TEXTURE_2D, GL_TEXTURE_ENV, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
            GL_FRAMEBUFFER_OES, GL_RENDERBUFFER_OES, GL_TEXTURE_CUBE_MAP_OES,
            GL_TEXTURE_CUBE_MAP_POSITIVE_X_OES, GL_READ_FRAMEBUFFER_APPLE],
        _ => CONSTANTS,
    }
}

unsafe extern "C" fn read_message(
    _: u32,
    _: u32,
    _: u32,
    _: u32,
    length: i32,
    text: *const u8,
    _: *const u8,
) {
    // SAFETY: a message has `length` bytes and then a null.
    assert_eq!(unsafe { text.add(length as usize).read() }, 0);
}

/// Keeps the images of the lenient mode within the memory that `Arguments` has.
fn limit_pixel_store() {
    for name in (GL_UNPACK_ROW_LENGTH..=GL_UNPACK_SKIP_PIXELS)
        .chain(GL_PACK_ROW_LENGTH..=GL_PACK_SKIP_PIXELS)
    {
        let mut value = 0_i32;
        // SAFETY: each is one integer.
        unsafe {
            glGetIntegerv(name, (&raw mut value).cast());
            glPixelStorei(name, value.min(LARGEST_SKIP));
        }
    }
}

struct Arguments<'a> {
    input: Input<'a>,
    answers: Vec<u64>,
    counts: [i32; LARGEST_SIZE],
    index_lists: [*const u8; LARGEST_SIZE],
}

impl Arguments<'_> {
    fn enumerant(&mut self, parameter: &str) -> u32 {
        match self.input.byte() {
            ..0xC0 => self.input.pick(usual(parameter)),
            0xC0..0xF8 => self.input.pick(CONSTANTS),
            _ => self.input.word(),
        }
    }

    fn integer(&mut self) -> i64 {
        match self.input.byte() {
            small @ ..0x80 => (small % 4).into(),
            0x80..0xC0 => self.input.byte().cast_signed().into(),
            0xC0..0xE0 => self.input.pick(CONSTANTS).into(),
            0xE0..0xF0 => self.input.word().into(),
            _ => self.input.pick(&[i32::MIN.into(), i32::MAX.into(), -1, i64::MIN, i64::MAX]),
        }
    }

    fn real(&mut self) -> f32 {
        if self.input.byte() < 0xC0 { self.input.real() } else { self.integer() as f32 }
    }

    fn fixed(&mut self) -> i32 {
        match self.input.byte() {
            ..0x80 => (self.input.real() * 65536.0) as i32,
            _ => self.integer() as i32,
        }
    }

    fn modest_size(&mut self) -> i32 {
        match self.input.byte() {
            0xF8.. => self.input.pick(&[-1, i32::MIN]),
            power @ 0xC0.. => 1 << (power % 8),
            small => i32::from(small) % LARGEST_SIZE as i32,
        }
    }

    fn size(&mut self) -> i32 {
        if self.input.byte() < 0xE0 {
            self.modest_size()
        } else {
            self.input.pick(&[8193, i32::MAX])
        }
    }

    fn byte_count(&mut self) -> isize {
        self.modest_size() as isize * self.input.pick(&[1, 12, 32])
    }

    fn memory(&mut self) -> *const u8 {
        match self.input.byte() {
            0xFF => std::ptr::null(),
            words => (*MEMORY + 4 * usize::from(words)) as *const u8,
        }
    }

    /// Arrays and indices may be misaligned, and are offsets when a buffer is bound.
    fn memory_or_offset(&mut self, binding: u32) -> *const u8 {
        let mut buffer = 0;
        // SAFETY: a binding is one integer.
        unsafe { glGetIntegerv(binding, (&raw mut buffer).cast()) };
        match buffer {
            0_i32 => (*MEMORY + usize::from(self.input.byte())) as *const u8,
            _ => self.integer() as *const u8,
        }
    }

    fn answers(&mut self) -> *mut u8 {
        if self.input.byte() == 0xFF {
            std::ptr::null_mut()
        } else {
            self.answers.as_mut_ptr().cast()
        }
    }

    fn counts(&mut self) -> *const u8 {
        let few = [(); 3].map(|()| self.modest_size());
        self.counts = std::array::from_fn(|index| few[index % 3]);
        self.counts.as_ptr().cast()
    }

    fn index_lists(&mut self) -> *const u8 {
        let few = [(); 3].map(|()| self.memory_or_offset(GL_ELEMENT_ARRAY_BUFFER_BINDING));
        self.index_lists = std::array::from_fn(|index| few[index % 3]);
        self.index_lists.as_ptr().cast()
    }

    fn image(&mut self) -> usize {
        if self.input.byte() < 0xF0 { self.input.pick(&*IMAGES) } else { self.integer() as usize }
    }

    fn callback(&mut self) -> usize {
        self.input.pick(&[0, read_message as *const () as usize])
    }

    fn store(&mut self, word: usize, bits: u32) {
        // SAFETY: within the writable part, and no call is reading it.
        unsafe { (*MEMORY as *mut u32).add(word % (WRITABLE / 4)).write(bits) };
    }

    /// Fills the memory with a cloud of points, and sets up enough for any draw to be seen.
    fn prepare(&mut self) {
        for word in 0..WRITABLE / 4 {
            self.store(word, ((word * word) as f32).sin().to_bits());
        }
        let anisotropy = self.input.pick(&[1, 1, 16]);
        let (memory, rgba) = (*MEMORY as *const u8, GL_RGBA);
        // SAFETY: the memory is larger than any array.
        unsafe {
            glVertexPointer(3, GL_FLOAT, 0, memory);
            glTexCoordPointer(2, GL_FLOAT, 0, memory);
            glEnableClientState(GL_VERTEX_ARRAY);
            glEnableClientState(GL_TEXTURE_COORD_ARRAY);
            if self.input.pick(&[false, true]) {
                glEnable(GL_DEBUG_OUTPUT_KHR);
            }
            glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, 1);
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, anisotropy);
            glTexImage2D(GL_TEXTURE_2D, 0, rgba as i32, 4, 4, 0, rgba, GL_UNSIGNED_BYTE, memory);
            for plane in 0..3 {
                glClipPlanef(GL_CLIP_PLANE0 + plane, memory.add(16 + 16 * plane as usize));
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut a = Arguments {
        input: Input(bytes),
        answers: vec![0; ANSWERS],
        counts: [0; LARGEST_SIZE],
        index_lists: [std::ptr::null(); LARGEST_SIZE],
    };
    LazyLock::force(&IMAGES);
    let context = Context::new(&mut a.input);
    a.prepare();
    while !a.input.0.is_empty() {
        match a.input.byte() {
            0xF0.. => {
                let word = a.input.below(256);
                let bits = if word % 4 == 3 { a.integer() as u32 } else { a.real().to_bits() };
                a.store(word, bits);
            }
            // SAFETY: as for `CALLS`. Two calls come more often, since all the others wait on them.
            0xD0.. => unsafe { glDrawArrays(a.enumerant("mode"), 0, a.modest_size()) },
            // SAFETY: as above.
            0xB0.. => unsafe { glEnable(a.enumerant("capability")) },
            _ => a.input.pick(CALLS)(&mut a),
        }
        if context.is_lenient {
            limit_pixel_store();
        }
    }
});
