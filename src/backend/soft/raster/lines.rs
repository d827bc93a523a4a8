//! Aliased lines: one pre-shaded fragment for each step along the major axis.

use bytemuck::Zeroable;

use super::multisample;
use super::preshaded;
use super::row_ends::along_edge;
use super::scene_data::PrimitiveView;
use super::sink::Sink;
use crate::backend::soft::entry::{Entry, Tag, Tags};
use crate::backend::soft::fragment::Fragments;
use crate::backend::soft::fragment::array::{Array, BATCH, vectors};
use crate::backend::soft::fragment::parameters::{Parameters, Uniform};
use crate::backend::soft::position::Positions;
use crate::backend::soft::primitive::{Shape, slot};
use crate::backend::soft::program::Alpha;
use crate::backend::soft::shader::Shader;
use crate::simd::*;

/// What turns a batch of fragments into entries.
#[derive(Zeroable)]
pub struct LineScratch {
    /// A step that lies outside the band has no width or no height.
    tags: Array<Tag>,
    entries: [Entry; BATCH + 2 * LANES],
}

/// Draws the lines of one program that some entries begin with. Returns how many they are.
#[simd]
#[inline(never)]
pub fn draw<S: Lanes>(
    s: S,

    thread: usize,
    entries: &[Entry],
    scratch: &mut LineScratch,
    fragments: &mut Fragments,
    sink: &mut Sink,
) -> usize {
    let (scene, tag, mut count) = (sink.scene, entries[0].tag(), 0);
    for entry in entries.iter().take_while(|entry| entry.tag() == tag) {
        if let Some(later) = entries.get(count + 3).filter(|later| later.tag().is_primitive()) {
            scene.bins[thread].prefetch(later.primitive());
        }
        let line = &scene.primitive_of(thread, entry);
        if !matches!(line.binned.shape, Shape::Line { .. }) {
            break;
        }
        add(s, line, scratch, fragments, sink);
        count += 1;
    }
    if fragments.count > 0 {
        flush(s, scene.shader(tag.program()), scratch, fragments, sink);
    }
    count
}

/// Adds the band's part of a line to the batch. Some of it may wait for [`flush`].
#[inline(always)]
fn add<S: Lanes>(
    s: S,
    line: &PrimitiveView,
    scratch: &mut LineScratch,
    fragments: &mut Fragments,
    sink: &mut Sink,
) {
    let &PrimitiveView { shader, binned, parameters, .. } = line;
    let Shape::Line { width, x_major } = binned.shape else { return };
    let (of, minor, width) = (Uniform(s, parameters), binned.edges[0], i32::from(width));
    let interpolation = shader.interpolation(binned.varyings);
    let rows = binned.rows.start.max(sink.buffers.band.area.y)
        ..binned.rows.end.min(sink.buffers.band.area.top());
    let (mut steps, across) =
        if x_major { (binned.columns.clone(), rows) } else { (rows, binned.columns.clone()) };
    if x_major && minor.slope != 0.0 {
        // Only the steps that come near this band.
        let per_row = 1.0 / minor.slope;
        let a = (f64::from(across.start - width) + 0.5 - minor.at) * per_row;
        let b = (f64::from(across.end) - 0.5 - minor.at) * per_row;
        steps = steps.start.max(a.min(b) as i32)..steps.end.min((a.max(b) + 2.0) as i32);
    }
    let (program, one) = (shader.program.id, i32x16::splat(s, 1));
    for first in steps.clone().step_by(LANES) {
        let major = lane_numbers(s) + first;
        // A wide line has the attributes of the thin one along its side.
        let thin = along_edge(minor, major, [across.start - width, across.end]);
        let start = thin.max(across.start);
        let breadth = ((thin + width).min(across.end) - start).max(0);
        let (centre, positions, tags) = if x_major {
            (of.offset(major, thin), Positions::new(major, start), Tags::new(program, one, breadth))
        } else {
            (of.offset(thin, major), Positions::new(start, major), Tags::new(program, breadth, one))
        };
        let (at, offset) = (fragments.count % BATCH, of.onto_line(centre));
        fragments.positions.set(at, positions);
        scratch.tags.set(at, tags);
        fragments.depths.set(
            at,
            shader.program.depth_format.encode(of.plane(slot::DEPTH).at(offset)).bitcast(),
        );
        interpolation.run(of, offset, fragments, at);
        fragments.count = at + ((steps.end - first) as usize).min(LANES);
        shader.interpolate_texcoords(s, of, binned.varyings, fragments, at..at + 1);
        if fragments.count >= BATCH {
            flush(s, shader, scratch, fragments, sink);
        }
    }
}

/// Shades the waiting fragments and draws them.
#[simd]
#[inline(never)]
fn flush<S: Lanes>(
    s: S,
    shader: Shader,
    scratch: &mut LineScratch,
    fragments: &mut Fragments,
    sink: &mut Sink,
) {
    shader.shade(s, Alpha::Unknown, fragments);
    let (count, mut kept) = (std::mem::take(&mut fragments.count), 0);
    for at in vectors(count) {
        let tags = scratch.tags.get(s, at);
        let alive = first_lanes(count - at) & fragments.survivors.get(at) & tags.not_empty();
        let entries = shader.entries(s, fragments, at, tags).compress(mask_of(s, alive));
        entries.store(group_mut(&mut scratch.entries, kept));
        kept += alive.count_ones() as usize;
    }
    let (program, mut rest) = (shader.program, &scratch.entries[..kept]);
    if sink.buffers.band.samples.is_some() {
        return multisample::lines::draw_steps(
            s,
            program,
            rest,
            &mut fragments.colors,
            sink.buffers.band,
            sink.buffers.coarse,
        );
    }
    while !rest.is_empty() {
        rest = &rest[preshaded::draw(s, &program.operations, rest, sink.buffers.band)..];
    }
}
