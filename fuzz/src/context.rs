use std::ffi::{c_char, c_void};
use std::ptr::{null, null_mut};

use kerf as _;

use crate::Input;

/// `KerfOptions`.
#[repr(C)]
struct Options {
    size: usize,
    texts: [*const c_char; 5],
    threads: usize,
    lenient: usize,
}

/// `KerfTarget`.
#[repr(C)]
struct Target {
    size: usize,
    pixels: *mut u32,
    stride: isize,
    extent: [u32; 2],
    format: u32,
    depth_and_stencil_bits: [u16; 2],
    samples: usize,
}

unsafe extern "C" {
    fn kerfCreateContext(options: &Options, share: *mut c_void, context: &mut *mut c_void) -> i32;
    fn kerfMakeCurrent(context: *mut c_void, target: &Target) -> i32;
    fn kerfDestroyContext(context: *mut c_void) -> i32;
}

/// A current context on a small image. The `KERF_` variables apply, except for the thread count and
/// the lenient mode.
pub struct Context {
    handle: *mut c_void,
    pixels: Vec<u32>,
    pub is_lenient: bool,
}

impl Context {
    pub fn new(input: &mut Input) -> Self {
        let extent = [(); 2].map(|()| input.pick(&[16, 1, 7, 33, 70]));
        let (threads, lenient) = (input.pick(&[1, 1, 1, 3]), input.pick(&[0, 1]));
        let mut context = Self {
            handle: null_mut(),
            pixels: vec![0; (extent[0] * extent[1]) as usize],
            is_lenient: lenient == 1,
        };
        let options = Options { size: size_of::<Options>(), texts: [null(); 5], threads, lenient };
        let target = Target {
            size: size_of::<Target>(),
            pixels: context.pixels.as_mut_ptr(),
            stride: 0,
            extent,
            format: input.pick(&[0, 1, 2]),
            depth_and_stencil_bits: input.pick(&[[24, 8], [16, 0], [0, 0], [32, 8]]),
            samples: input.pick(&[0, 4]),
        };
        // SAFETY: the structs are those of `kerf.h`, and the pixels outlive the context.
        unsafe {
            assert_eq!(kerfCreateContext(&options, null_mut(), &mut context.handle), 0);
            assert_eq!(kerfMakeCurrent(context.handle, &target), 0);
        }
        context
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: `new` made the context.
        assert_eq!(unsafe { kerfDestroyContext(self.handle) }, 0);
    }
}
