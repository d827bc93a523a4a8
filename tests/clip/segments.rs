use glam::{DVec4, Vec4};
use kerf::clip::{Error, Keep, LineClipper, Piece, Vertices, Volume};

use crate::reference::{Random, assert_near, for_seeds};

/// Enough for several vectors, and a last one that is not full.
const SEGMENTS: usize = 1100;

fn clip(volume: &Volume, ends: Vertices, keep: Keep, clipper: LineClipper) -> Vec<Piece> {
    let mut pieces = Vec::new();
    volume.clip_segments(ends, keep, clipper, &mut pieces).unwrap();
    pieces
}

/// Segments of which many are parallel to an axis or have no length. Every number is a multiple of
/// 2^-24.
struct Batch {
    data: Vec<f32>,
    dimensions: usize,
    stride: usize,
}

impl Batch {
    fn random(random: &mut Random) -> Self {
        let dimensions = random.rng.usize(2..=4);
        let stride = dimensions + random.rng.usize(..2);
        let mut data = Vec::new();
        for _ in 0..SEGMENTS {
            let from: [f32; 5] = random.point(4);
            let to = from.map(|same| if random.rng.u8(..4) == 0 { same } else { random.number(4) });
            data.extend(from[..stride].iter().chain(&to[..stride]));
        }
        Self { data, dimensions, stride }
    }

    fn vertices(&self) -> Vertices<'_> {
        Vertices::new(&self.data, self.dimensions, self.stride).unwrap()
    }

    fn segment(&self, index: usize) -> [[f32; 4]; 2] {
        [2 * index, 2 * index + 1].map(|vertex| {
            let mut point = [0.0, 0.0, 0.0, 1.0];
            point[..self.dimensions]
                .copy_from_slice(&self.data[vertex * self.stride..][..self.dimensions]);
            point
        })
    }
}

/// The span of `t` that is inside, in exact fractions until the end.
fn exact_span(volume: &Volume, ends: [[f32; 4]; 2]) -> Option<[f64; 2]> {
    let whole = |value: f32| {
        let scaled = f64::from(value) * f64::from(1 << 24);
        assert_eq!(scaled.fract(), 0.0);
        scaled as i128
    };
    let below = |a: [i128; 2], b: [i128; 2]| a[0] * b[1] < b[0] * a[1];
    let (mut enter, mut leave) = ([0, 1], [1, 1]);
    for plane in volume.planes() {
        let [from, to]: [i128; 2] =
            ends.map(|end| plane.iter().zip(end).map(|(&p, v)| whole(p) * whole(v)).sum());
        match (from < 0, to < 0) {
            (true, true) => return None,
            (true, false) if below(enter, [-from, to - from]) => enter = [-from, to - from],
            (false, true) if below([from, from - to], leave) => leave = [from, from - to],
            _ => {}
        }
    }
    below(enter, leave).then(|| [enter, leave].map(|[over, under]| over as f64 / under as f64))
}

fn assert_pieces(found: &[Piece], expected: &[(usize, [f64; 2])], batch: &Batch) {
    let found_segments: Vec<_> = found.iter().map(|piece| piece.segment).collect();
    assert_eq!(found_segments, expected.iter().map(|span| span.0).collect::<Vec<_>>());
    for (piece, &(segment, span)) in found.iter().zip(expected) {
        let [a, b] = batch.segment(segment).map(|end| Vec4::from_array(end).as_dvec4());
        for (end, t) in span.into_iter().enumerate() {
            assert_near(piece.t[end].into(), t, 1e-7);
            let point = Vec4::from_array(piece.ends[end]).as_dvec4();
            assert_near(point.distance(DVec4::lerp(a, b, t)), 0.0, 1e-6);
        }
    }
}

#[test]
fn every_clipper_agrees_with_exact_fractions() {
    for_seeds(200, |random| {
        let (volume, batch) = (random.volume(), Batch::random(random));
        let (mut inside, mut outside) = (Vec::new(), Vec::new());
        for index in 0..SEGMENTS {
            let Some([enter, leave]) = exact_span(&volume, batch.segment(index)) else {
                outside.push((index, [0.0, 1.0]));
                continue;
            };
            inside.push((index, [enter, leave]));
            outside.extend((enter > 0.0).then_some((index, [0.0, enter])));
            outside.extend((leave < 1.0).then_some((index, [leave, 1.0])));
        }
        for (keep, expected) in [(Keep::Interior, inside), (Keep::Exterior, outside)] {
            for &clipper in LineClipper::ALL {
                println!("{clipper:?}, {keep:?}");
                assert_pieces(&clip(&volume, batch.vertices(), keep, clipper), &expected, &batch);
            }
        }
    });
}

#[test]
fn clipping_twice_changes_nothing() {
    for_seeds(200, |random| {
        let (volume, batch) = (random.volume(), Batch::random(random));
        let clipper = *random.rng.choice(LineClipper::ALL).unwrap();
        for keep in [Keep::Interior, Keep::Exterior] {
            let once = clip(&volume, batch.vertices(), keep, clipper);
            let ends: Vec<f32> = once.iter().flat_map(|piece| piece.ends).flatten().collect();
            let again = Vertices::new(&ends, batch.dimensions, 4).unwrap();
            let twice = clip(&volume, again, keep, clipper);
            assert_eq!(twice.len(), once.len());
            for (once, twice) in once.iter().zip(twice) {
                assert_eq!((twice.t, twice.ends), ([0.0, 1.0], once.ends));
            }
        }
    });
}

#[test]
fn the_segment_that_the_published_code_gets_wrong_misses() {
    let volume = Volume::cuboid([-100.0, -75.0, -50.0], [100.0, 75.0, 50.0]).unwrap();
    let ends = Vertices::positions(&[[-150.0, 50.0, 0.0], [-50.0, 150.0, 0.0]]);
    for &clipper in LineClipper::ALL {
        assert_eq!(clip(&volume, ends, Keep::Interior, clipper), [], "{clipper:?}");
    }
}

#[test]
fn clippers_are_found_by_name() {
    for &clipper in LineClipper::ALL {
        assert_eq!(clipper.name().parse(), Ok(clipper));
    }
    assert_eq!("nicholl-lee-nicholl".parse::<LineClipper>(), Err(Error::UnknownClipper));
}

#[test]
fn a_position_that_is_not_finite_is_found_wherever_it_is() {
    for_seeds(200, |random| {
        let (volume, mut batch) = (random.volume(), Batch::random(random));
        let at =
            random.rng.usize(..2 * SEGMENTS) * batch.stride + random.rng.usize(..batch.dimensions);
        batch.data[at] = random.rng.choice([f32::NAN, f32::INFINITY, f32::NEG_INFINITY]).unwrap();
        for &clipper in LineClipper::ALL {
            let mut pieces = Vec::new();
            let result =
                volume.clip_segments(batch.vertices(), Keep::Interior, clipper, &mut pieces);
            assert_eq!((result, pieces), (Err(Error::NotFinite), vec![]));
        }
    });
}

#[test]
fn half_a_segment_is_refused() {
    let (volume, end) = (Volume::homogeneous(), Vertices::positions(&[[0.0; 3]]));
    let result = volume.clip_segments(end, Keep::Interior, LineClipper::Vector, &mut Vec::new());
    assert_eq!(result, Err(Error::BadCount));
}
