//! What only Rust can provoke: a panic inside a call.

use std::process::Command;
use std::sync::{Arc, Barrier};

use super::*;
use crate::api::guard;
use crate::backend::soft::Soft;
use crate::backend::{Backend, Batch, DrawList};
use crate::draw::RasterState;
use crate::gl::*;
use crate::image::{Canvas, CanvasFormat, PixelFormat, Size, Target};
use crate::options::Options;
use crate::state::{Context, ShareGroup, current};

const CHILD: &str = "KERF_TEST_CHILD";

/// Runs `calls` on a context that logs errors, in a child process, and returns its standard error.
/// Returns `None` in that child.
fn log_of(calls: fn()) -> Option<String> {
    if std::env::var_os(CHILD).is_some() {
        let options = Options { log_errors: true, ..Options::default() };
        let make = || Some(Context::new(ShareGroup::new(Box::new(Soft::new(&options)), &options)));
        let mut context = guard::catch("eglCreateContext", None, make).unwrap();
        // SAFETY: the context stays in place, and is used only through GL calls while current.
        unsafe { current::set(&mut context) };
        calls();
        // SAFETY: null is always allowed.
        unsafe { current::set(std::ptr::null_mut()) };
        return None;
    }
    let test = std::thread::current().name().unwrap().to_owned();
    let mut child = Command::new(std::env::current_exe().unwrap());
    let output = child.args(["--exact", &test, "--nocapture"]).env(CHILD, "1").output().unwrap();
    assert!(output.status.success(), "{output:?}");
    Some(String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_panic_becomes_an_error_and_one_line() {
    fn faulty_call() -> GLuint {
        dispatch::apply(|_| panic!("two\nlines"))
    }
    let calls = || {
        assert_eq!(faulty_call(), 0);
        // SAFETY: the calls take no pointers.
        let after = unsafe { (glGetError(), glIsEnabled(GL_DITHER)) };
        assert_eq!(after, (GL_OUT_OF_MEMORY, 1));
    };
    let Some(log) = log_of(calls) else { return };
    assert!(log.starts_with(concat!("kerf: faulty_call: internal error at ", file!())), "{log}");
    assert!(log.ends_with(": two lines\n") && log.lines().count() == 1, "{log}");
}

/// Two chunks that must run at the same time. The helper's panics.
struct FaultyOnHelper(Barrier);

impl DrawList for FaultyOnHelper {
    fn states(&self) -> &[RasterState] {
        &[]
    }

    fn chunk_count(&self) -> usize {
        2
    }

    fn run(&self, _chunk: usize, worker: usize, _sink: &mut dyn FnMut(&Batch)) {
        self.0.wait();
        assert!(worker == 0, "on a helper");
    }
}

#[test]
fn a_panic_on_a_helper_becomes_an_error_and_one_line_each_time() {
    fn faulty_draw(core: &mut Soft, target: &Target) {
        dispatch::apply(|_| core.render(target, &FaultyOnHelper(Barrier::new(2))));
    }
    let calls = || {
        let mut core = Soft::new(&Options { threads: 2.try_into().ok(), ..Options::default() });
        let format =
            CanvasFormat { color: PixelFormat::Rgba8, depth_bits: 0, stencil_bits: 0, samples: 0 };
        let canvas = Canvas::new(Size { width: 8, height: 8 }, format).unwrap();
        let target = Target::Canvas(Arc::new(canvas));
        for _ in 0..2 {
            faulty_draw(&mut core, &target);
            // SAFETY: the call takes no pointers.
            assert_eq!(unsafe { glGetError() }, GL_OUT_OF_MEMORY);
        }
    };
    let Some(log) = log_of(calls) else { return };
    let start = concat!("kerf: faulty_draw: internal error at ", file!());
    assert!(log.lines().all(|line| line.starts_with(start) && line.ends_with("helper")), "{log}");
    assert_eq!(log.lines().count(), 2, "{log}");
}

#[test]
fn the_log_names_the_call_the_argument_its_value_and_what_is_allowed() {
    // SAFETY: the only pointer is null.
    let calls = || unsafe {
        glShadeModel(0x1234);
        glLightf(GL_LIGHT0 + 8, GL_SPOT_EXPONENT, 1.0);
        glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 128.1);
        glLoadMatrixf(std::ptr::null());
    };
    let Some(log) = log_of(calls) else { return };
    let expected = [
        "kerf: glShadeModel: GL_INVALID_ENUM: mode is 0x1234, but must be GL_FLAT or GL_SMOOTH",
        "kerf: glLightf: GL_INVALID_ENUM: light is 0x4008, but must be GL_LIGHT0 plus 0 to 7",
        "kerf: glLightf: GL_INVALID_VALUE: param is 128.1, but must be from 0 to 128",
        "kerf: glLoadMatrixf: GL_INVALID_VALUE: m is 0, but must not be null",
    ];
    assert_eq!(log.lines().collect::<Vec<_>>(), expected);
}
