//! The vector clipper gives the bits of a scalar one, on every instruction set.

use fastrand::Rng;
use fearless_simd::{Level, Simd};

use super::*;

fn levels() -> Vec<Level> {
    let best = crate::cpu::best_level();
    let mut levels = vec![Level::baseline(), best];
    #[cfg(target_feature = "sse2")]
    levels.extend(
        [best.as_sse4_2().map(Simd::level), best.as_avx2().map(Simd::level)].iter().flatten(),
    );
    levels.dedup_by_key(|level| std::mem::discriminant(level));
    levels
}

/// Numbers that are meant to mislead the prefilter: neighbours, denormals, and sums that overflow.
fn awkward(rng: &mut Rng) -> f32 {
    let size = [0.0, 1e-44, 1e-38, 1e-30, 0.1, 1.0, 1.0, 1.0, 3.0, 1e29, 3e38][rng.usize(..11)];
    let size = [size, f32::next_up(size), f32::next_down(size), size * rng.f32()][rng.usize(..4)];
    if rng.bool() { size } else { -size }
}

#[test]
fn every_instruction_set_gives_the_pieces_of_cyrus_beck() {
    let mut rng = Rng::with_seed(4);
    let mut kept = 0;
    for round in 0..1200 {
        let mut numbers = |count| (0..count).map(|_| awkward(&mut rng)).collect::<Vec<_>>();
        let (bounds, (dimensions, stride)) = (numbers(12), [(2, 2), (3, 3), (3, 5)][round % 3]);
        let corner = |pick: fn(f32, f32) -> f32| [0, 1, 2].map(|i| pick(bounds[i], bounds[i + 3]));
        let volume = match round % 4 {
            0 => Volume::from_planes(bounds.as_chunks().0).unwrap(),
            _ => Volume::cuboid(corner(f32::min), corner(f32::max)).unwrap(),
        };
        let data = numbers(2 * 250 * stride);
        let ends = Vertices::new(&data, dimensions, stride).unwrap();
        let mut expected = Vec::new();
        volume.clip_segments(ends, Keep::Interior, LineClipper::CyrusBeck, &mut expected).unwrap();
        kept += expected.len();
        for level in levels() {
            let (cuboid, mut pieces) = (volume.as_box().map(Cuboid::new), Vec::new());
            let deliver = |piece| pieces.try_push(piece);
            let mut out =
                Collector { segments: Segments(ends), keep: Keep::Interior, next: 0, deliver };
            vector::clip(level, &volume.planes_for(ends), cuboid.as_ref(), &mut out).unwrap();
            assert_eq!(pieces, expected, "round {round}, {level:?}");
        }
    }
    assert!(kept > 10_000, "only {kept} segments met their volumes");
}
