//! The vector forms against `clip::cutter`, at every level that the machine has.

use glam::{Mat4, Vec4};

use super::gather::CutInput;
use super::{segments, single_plane};
use crate::clip::cut::distance;
use crate::clip::cutter::{Cutter, Interval};
use crate::options::InstructionSet::{Avx2, Avx512, Sse2};
use crate::pipeline::classify::ObjectPlanes;
use crate::simd::*;

const VERTICES: u32 = 6006;

/// Runs `check` on those of some random primitives that cross a plane. Their coordinates take few
/// values, so that ends tie and lie on planes.
fn with_input(per_primitive: usize, check: impl Fn(Level, &CutInput, &[Vec4])) {
    let mut random = fastrand::Rng::with_seed(5);
    let mut vector = || Vec4::from_array([(); 4].map(|()| f32::from(random.i8(-3..4)) * 0.7));
    let (mut planes, positions) =
        (ObjectPlanes::default(), Vec::from_iter((0..VERTICES).map(|_| vector())));
    planes.set(&[(); 2].map(|()| vector()), &Mat4::IDENTITY, false);
    let code = |position: &Vec4| -> u32 {
        let outside =
            planes.in_mask(3).map(|plane| distance(plane.equation, position.as_dvec4()) < 0.0);
        outside.zip([1, 2]).map(|(outside, bit)| bit * u32::from(outside)).sum()
    };
    let (outcodes, indices) =
        (Vec::from_iter(positions.iter().map(code)), Vec::from_iter(0..VERTICES));
    let crosses = |&start: &u32| {
        let outcodes = &outcodes[start as usize..][..per_primitive];
        outcodes.iter().any(|&code| code != 0)
            && outcodes.iter().fold(3, |all, code| all & code) == 0
    };
    let to_cut = Vec::from_iter((0..VERTICES).step_by(per_primitive).filter(crosses));
    let input =
        CutInput { planes: &planes, outcodes: &outcodes, indices: &indices, to_cut: &to_cut };
    for set in [Sse2, Avx2, Avx512] {
        check(Level::detect(Some(set)), &input, &positions);
    }
}

#[test]
fn lines_get_the_same_intervals() {
    with_input(2, |level, input, positions| {
        for starts in input.to_cut.chunks(LANES) {
            let found = with_lanes!(level, s => segments::intervals(s, input, starts, positions));
            for (&start, found) in starts.iter().zip(found) {
                let ends = *positions[start as usize..].first_chunk().unwrap();
                assert_eq!(found, Interval::inside(ends, input.planes.in_mask(3)));
            }
        }
    });
}

#[test]
fn triangles_get_the_same_new_vertices() {
    with_input(3, |level, input, positions| {
        let (mut found, mut cutter, mut handled) =
            (single_plane::SinglePlaneCuts::default(), Cutter::default(), 0);
        for starts in input.to_cut.chunks(LANES) {
            with_lanes!(level, s => single_plane::cut(s, input, starts, positions, &mut found));
            for lane in set_bits(found.lanes & first_lanes(starts.len())) {
                let triangle = *positions[starts[lane] as usize..].first_chunk().unwrap();
                let polygon = cutter.inside(triangle, input.planes.in_mask(3));
                let (kept, lone) =
                    (found.lone_is_kept >> lane & 1 == 1, Some(found.lone_vertex(lane) as u8));
                assert_eq!(polygon.len(), if kept { 3 } else { 4 });
                assert_eq!(polygon.iter().any(|vertex| vertex.data.original == lone), kept);
                for edge in 0..2 {
                    let new = (found.positions[edge][lane], found.weights[edge][lane].truncate());
                    assert!(
                        polygon.iter().any(|it| (it.position.as_vec4(), it.data.weights) == new)
                    );
                }
                handled += 1;
            }
        }
        assert!(handled > 100, "{handled}");
    });
}
