//! The clipping library, with the laws that hold for any numbers at all.

#![no_main]

use std::collections::BTreeMap;

use kerf::clip::{Error, Keep, LineClipper, Solid, Vertices, Volume, slice};
use kerf_fuzz::Input;

fn reals<const N: usize>(input: &mut Input) -> [f32; N] {
    [(); N].map(|()| input.real())
}

fn volume(input: &mut Input) -> Result<Volume, Error> {
    match input.below(6) {
        0 => Volume::cuboid(reals(input).map(|bound| -bound), reals(input)),
        1 => Volume::window(reals(input).map(|bound| -bound), reals(input)),
        2 => Volume::canonical_perspective(input.real()),
        3 => Volume::frustum(&reals(input)),
        4 => Ok(Volume::homogeneous()),
        _ => Volume::from_planes(&(0..input.below(34)).map(|_| reals(input)).collect::<Vec<_>>()),
    }
}

fn check_segments(volume: &Volume, ends: Vertices, keep: Keep) {
    let clip = |clipper| {
        let mut pieces = Vec::new();
        volume.clip_segments(ends, keep, clipper, &mut pieces).map(|()| pieces)
    };
    let expected = clip(LineClipper::CyrusBeck);
    assert_eq!(clip(LineClipper::Vector), expected);
    for &clipper in LineClipper::ALL {
        let pieces = clip(clipper);
        assert_eq!(pieces.as_ref().err(), expected.as_ref().err());
        for piece in pieces.unwrap_or_default() {
            assert!([0.0, piece.t[0], piece.t[1], 1.0].is_sorted(), "{clipper:?}: {piece:?}");
            assert!(piece.ends.as_flattened().iter().all(|coordinate| coordinate.is_finite()));
        }
    }
}

/// Every edge is matched by an opposite one between the same positions.
fn check_closed(solid: &Solid, dimensions: usize, stride: usize) {
    let position = |index: u32| -> Vec<_> {
        let row = &solid.vertices[index as usize * stride..][..dimensions];
        row.iter().map(|coordinate| (coordinate + 0.0).to_bits()).collect()
    };
    let mut balances = BTreeMap::<_, i32>::new();
    for [from, to] in solid.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]) {
        *balances.entry([from, to].map(position)).or_default() += 1;
        *balances.entry([to, from].map(position)).or_default() -= 1;
    }
    assert!(solid.open_edges.is_empty() && balances.values().all(|&sum| sum == 0), "{solid:?}");
}

fn run(input: &mut Input) -> Result<(), Error> {
    let (volume, keep) = (volume(input)?, input.pick(&[Keep::Interior, Keep::Exterior]));
    let dimensions = input.pick(&[3, 2, 4]);
    let (stride, count) = (dimensions + input.below(2), 4 + 2 * input.below(8));
    let data: Vec<_> = (0..count * stride).map(|_| input.real()).collect();
    // Repeated, so that there are enough segments for the vector clipper's prefilter.
    check_segments(&volume, Vertices::new(&data.repeat(160 / count), dimensions, stride)?, keep);

    let vertices = Vertices::new(&data, dimensions, stride)?;
    let check_rows = |rows: &[f32]| {
        let again = Vertices::new(rows, dimensions, stride).and_then(|v| volume.region_codes(v));
        again.expect("what comes out can go in again").len()
    };
    for polygon in volume.clip_polygon(vertices, None, keep)? {
        assert_eq!(check_rows(&polygon.vertices), polygon.edge_flags.len());
    }

    // Tetrahedra are closed, however they overlap or collapse.
    let mut triangles = Vec::new();
    for _ in 0..=input.below(4) {
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|vertex| ((vertex + input.below(count)) % count) as u32);
        triangles.extend([[a, c, b], [a, b, d], [a, d, c], [b, c, d]]);
    }
    let mesh =
        volume.clip_mesh(vertices, &triangles, keep).expect("the polygon had these vertices");
    let kept = check_rows(&mesh.vertices);
    assert!(mesh.triangles.as_flattened().iter().all(|&index| (index as usize) < kept));
    for polyline in volume.section(vertices, &triangles).expect("the mesh could be clipped") {
        assert!(polyline.closed && check_rows(&polyline.vertices) >= 2, "{polyline:?}");
    }

    // The rest may refuse its tolerance, and also gets meshes with triangles missing.
    let (tolerance, missing) = (input.real(), input.pick(&[0, 0, 1, 3]));
    let triangles = &triangles[missing..];
    match volume.clip_solid(vertices, triangles, keep, tolerance) {
        Ok(solid) => {
            let kept = check_rows(&solid.vertices);
            let indices = [solid.triangles.as_flattened(), solid.open_edges.as_flattened()];
            assert!(indices.concat().iter().all(|&index| (index as usize) < kept));
            assert_eq!(solid.sources.len(), solid.triangles.len());
            // Among numbers of very different sizes, a cut point may have no correct digit.
            let is_ordinary = |number: &f32| *number == 0.0 || (1e-3..1e3).contains(&number.abs());
            let mut numbers = data.iter().chain(volume.planes().as_flattened());
            let is_finite = |row: &[f32]| dimensions < 4 || row[3] > 0.0;
            if missing == 0 && numbers.all(is_ordinary) && data.chunks(stride).all(is_finite) {
                check_closed(&solid, dimensions, stride);
            }
        }
        Err(error) => assert_ne!(error, Error::OutOfMemory),
    }
    let (normal @ [a, b, c], heights) = (reals(input), reals::<3>(input));
    let layers = slice(vertices, triangles, normal, &heights, tolerance)?;
    for (layer, height) in layers.iter().zip(heights) {
        let half = Volume::from_planes(&[[a, b, c, -height]]).expect("slicing took this plane");
        let section = half.section_with_tolerance(vertices, triangles, tolerance);
        // As text, since an attribute may be NaN.
        assert_eq!(format!("{layer:?}"), format!("{:?}", section.expect("slicing took this mesh")));
        assert!(layer.iter().all(|polyline| check_rows(&polyline.vertices) >= 2));
    }

    volume.classify_sphere(reals(input), input.real())?;
    volume.classify_box(reals(input), reals(input)).map(drop)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Refusing bad input is as good an end as any.
    let _ = run(&mut Input(bytes));
});
