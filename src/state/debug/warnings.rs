//! Warnings about draws that are legal, but draw nothing or not what the program means.
//!
//! They come from a pass of their own before the draw, which runs only while somebody listens.

#![forbid(unsafe_code)]

use rustc_hash::FxHashSet;

use super::message::{Header, MessageType, Severity, Source};
use crate::draw::{Elements, Memory, Mode, UsedAttributes};
use crate::gl::*;
use crate::state::arrays::ArrayBinding;
use crate::state::buffers::BufferObject;
use crate::state::draw::{Buffers, locate};
use crate::state::error::Result;
use crate::state::objects::Handle;
use crate::state::resolve::DrawState;
use crate::state::share_group::Shared;
use crate::state::texture::Unusable;
use crate::state::{ArrayKind, Context};

/// A program that makes new causes without end gets warnings about this many.
const MAX_CAUSES: usize = 4096;

const NULL_POINTER: &str = "it has no buffer, and its pointer is null or a small offset";

/// An array and, for texture coordinates, its unit. `None` stands for the indices.
type ArrayName = Option<(ArrayKind, usize)>;

/// Each is reported once. Objects are known by their names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    UnusableTexture(GLuint, Unusable),
    ArrayDisabled(ArrayKind),
    NoData(ArrayName),
    PastTheEnd(ArrayName, GLuint),
    EmptyViewport,
    EmptyCrop(GLuint),
}

impl Cause {
    /// `docs/debugging.md` lists the ids.
    fn header(self) -> Header {
        let (id, kind) = match self {
            Self::UnusableTexture(_, Unusable::FeedbackLoop) => (2, MessageType::UndefinedBehavior),
            Self::UnusableTexture(..) => (1, MessageType::Other),
            Self::ArrayDisabled(_) => (3, MessageType::Other),
            Self::NoData(_) => (4, MessageType::UndefinedBehavior),
            Self::PastTheEnd(..) => (5, MessageType::UndefinedBehavior),
            Self::EmptyViewport => (6, MessageType::Other),
            Self::EmptyCrop(_) => (7, MessageType::Other),
        };
        Header { source: Source::Api, kind, id, severity: Severity::Medium }
    }
}

/// The causes that each listener has heard of. Debug output may be enabled long after the log.
#[derive(Default)]
pub struct Reported {
    in_log: FxHashSet<Cause>,
    in_output: FxHashSet<Cause>,
}

fn is_new(reported: &FxHashSet<Cause>, cause: Cause) -> bool {
    reported.len() < MAX_CAUSES && !reported.contains(&cause)
}

fn array_name(array: ArrayName) -> String {
    match array {
        None => "the index array".into(),
        Some((ArrayKind::TexCoord, unit)) => format!("GL_TEXTURE_COORD_ARRAY of unit {unit}"),
        Some((kind, _)) => kind.name().into(),
    }
}

/// Collects the warnings about one call, while the share group is locked.
struct Inspection<'a> {
    gl: &'a Context,
    state: DrawState<'a>,
    shared: &'a Shared,
    found: &'a mut Vec<(Cause, String)>,
}

impl<'a> Inspection<'a> {
    fn warn(&mut self, cause: Cause, text: impl FnOnce() -> String) {
        let (debug, Reported { in_log, in_output }) = (&self.gl.debug, &self.gl.debug.reported);
        let is_wanted = (self.gl.member.logs_errors() && is_new(in_log, cause))
            || (debug.wants(cause.header()) && is_new(in_output, cause));
        if is_wanted && self.found.iter().all(|found| found.0 != cause) {
            self.found.push((cause, text()));
        }
    }

    fn check_textures(&mut self, uses_crop: bool) {
        let (features, textures) = (self.gl.features(), &self.shared.textures);
        let drawn_to = self.state.drawable.target.image();
        for (number, unit) in self.gl.texturing.units.iter().enumerate() {
            let Some(handle) = unit.enabled_texture() else { continue };
            let (texture, name) = (&textures[handle], || textures.describe("texture", handle));
            if let Err(reason) = texture.for_sampling(features, drawn_to) {
                self.warn(Cause::UnusableTexture(handle.name(), reason), || {
                    let (name, why) = (name(), texture.explain(reason));
                    format!("unit {number} acts as if disabled, because {name} {why}")
                });
            } else if uses_crop && texture.has_empty_crop() {
                self.warn(Cause::EmptyCrop(handle.name()), || {
                    format!(
                        "GL_TEXTURE_CROP_RECT_OES of {} is empty, so one texel is drawn",
                        name()
                    )
                });
            }
        }
    }

    fn warn_of_no_data(&mut self, array: ArrayName, why: &str, is_needed: bool) {
        let result = if is_needed { "nothing is drawn" } else { "the current value is used" };
        self.warn(Cause::NoData(array), || {
            format!("{} has no data, so {result}: {why}", array_name(array))
        });
    }

    /// Returns the arrays that the draw reads.
    fn check_arrays(&mut self, mode: Mode) -> Result<Vec<(ArrayName, &'a ArrayBinding)>> {
        let (bound, has_palette) = (self.gl.arrays.bound(), self.gl.switches.matrix_palette);
        let used = UsedAttributes::of(self.state.raster, self.state.vertex, mode, has_palette);
        let others = [
            (ArrayKind::Position, 0, true, &bound.position),
            (ArrayKind::Normal, 0, used.normal, &bound.normal),
            (ArrayKind::Color, 0, used.color, &bound.color),
            (ArrayKind::PointSize, 0, used.point_size, &bound.point_size),
            (ArrayKind::MatrixIndices, 0, used.skin, &bound.matrix_indices),
            (ArrayKind::Weights, 0, used.skin, &bound.weights),
        ];
        let texcoords = (bound.texcoords.iter().enumerate())
            .map(|(unit, array)| (ArrayKind::TexCoord, unit, used.texcoords[unit], array));

        let mut read = Vec::new();
        for (kind, unit, _, array) in others.into_iter().chain(texcoords).filter(|row| row.2) {
            let is_needed =
                matches!(kind, ArrayKind::Position | ArrayKind::MatrixIndices | ArrayKind::Weights);
            let name = Some((kind, unit));
            if !array.enabled {
                if is_needed {
                    self.warn(Cause::ArrayDisabled(kind), || {
                        let name = kind.name();
                        format!("nothing is drawn, because glEnableClientState({name}) is missing")
                    });
                }
            } else if array.orphaned {
                self.warn_of_no_data(name, "its buffer has been deleted", is_needed);
            } else if locate(&array.buffer, array.pointer, &self.shared.buffers)?.is_none() {
                self.warn_of_no_data(name, NULL_POINTER, is_needed);
            } else {
                read.push((name, array));
            }
        }
        Ok(read)
    }

    /// Warns if a buffer is shorter than `needed` bytes.
    fn check_length(&mut self, array: ArrayName, buffer: &Handle<BufferObject>, needed: u128) {
        let buffers = &self.shared.buffers;
        let length = buffers[buffer].len();
        if needed > length as u128 {
            self.warn(Cause::PastTheEnd(array, buffer.name()), || {
                let (array, buffer) = (array_name(array), buffers.describe("buffer", buffer));
                format!(
                    "{array} needs {needed} bytes, but {buffer} has {length}, so the primitives \
                     past the end are not drawn"
                )
            });
        }
    }

    fn check_extent(&mut self, arrays: &[(ArrayName, &ArrayBinding)], elements: Elements) {
        let last_vertex = match elements {
            Elements::Range { first, count } => first + (count - 1),
            Elements::Indexed { indices, kind, count } => {
                let length = kind.byte_range(count).end;
                if let (Memory::Buffer(_, offset), Some(buffer)) =
                    (indices, &self.gl.arrays.bound().indices)
                {
                    self.check_length(None, buffer, offset as u128 + length as u128);
                }
                self.shared.renderer.index_bounds(indices.bytes(0..length), kind).1
            }
        };
        for (name, ArrayBinding { buffer, pointer, layout, .. }) in arrays {
            if let Some(buffer) = buffer {
                let start = *pointer as u128 + u128::from(last_vertex) * u128::from(layout.stride);
                self.check_length(*name, buffer, start + layout.element_bytes() as u128);
            }
        }
    }
}

impl Context {
    #[inline]
    pub(in crate::state) fn wants_warnings(&self) -> bool {
        self.debug.enabled | self.member.logs_errors()
    }

    /// `elements` gives those of one draw from its number and its count.
    #[cold]
    #[inline(never)]
    pub(in crate::state) fn inspect_draw(
        &mut self,
        call: &str,
        mode: Mode,
        counts: &[GLsizei],
        elements: impl for<'a> Fn(&Self, &'a Buffers, usize, u32) -> Result<Option<Elements<'a>>>,
    ) {
        if counts.iter().all(|&count| count <= 0) {
            return;
        }
        self.inspect(call, |inspection| {
            if inspection.state.raster.viewport.is_empty() {
                let text = "the viewport is empty; a context without a surface needs glViewport";
                inspection.warn(Cause::EmptyViewport, || text.into());
            }
            inspection.check_textures(false);
            let arrays = inspection.check_arrays(mode)?;
            for (draw, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
                match elements(inspection.gl, &inspection.shared.buffers, draw, count as u32)? {
                    Some(elements) => inspection.check_extent(&arrays, elements),
                    None => inspection.warn_of_no_data(None, NULL_POINTER, true),
                }
            }
            Ok(())
        });
    }

    #[cold]
    pub(in crate::state) fn inspect_draw_texture(&mut self) {
        self.inspect("glDrawTexOES", |inspection| {
            inspection.check_textures(true);
            Ok(())
        });
    }

    fn inspect(&mut self, call: &str, check: impl FnOnce(&mut Inspection) -> Result) {
        let mut found = Vec::new();
        let outcome = self.with_draw_state(|gl, state, shared| {
            check(&mut Inspection { gl, state, shared, found: &mut found })
        });
        // The draw itself is about to report the error.
        if outcome.is_err() {
            return;
        }
        for (cause, text) in found {
            let (debug, text) = (&mut self.debug, format!("{call}: warning: {text}"));
            if self.member.logs_errors() && is_new(&debug.reported.in_log, cause) {
                debug.reported.in_log.insert(cause);
                crate::fault::log(format_args!("{text}"));
            }
            if debug.wants(cause.header()) && is_new(&debug.reported.in_output, cause) {
                debug.reported.in_output.insert(cause);
                debug.emit(cause.header(), text.as_bytes());
            }
        }
    }
}
