use glam::DVec3;
use kerf::clip::{Error, Keep, Polygon, Vertices, Volume};

use crate::reference::{assert_near, for_seeds, fraction_inside, positions, vector_area};

const NEW: u32 = Polygon::NEW_EDGE;

/// Clips ABCD, whose edges have the flags 1 to 4, to `x <= 0`. Returns each vertex with the flags
/// of the edge that leaves it, starting after A.
fn left_of_the_axis(abcd: [[f32; 2]; 4]) -> Vec<([f32; 2], u32)> {
    let volume = Volume::from_planes(&[[-1.0, 0.0, 0.0, 0.0]]).unwrap();
    let pieces =
        volume.clip_polygon(Vertices::positions(&abcd), Some(&[1, 2, 3, 4]), Keep::Interior);
    let [piece] = &pieces.unwrap()[..] else { panic!("the interior is one piece") };
    let vertices = piece.vertices.as_chunks().0.iter().copied();
    let mut ring: Vec<_> = vertices.zip(piece.edge_flags.iter().copied()).collect();
    let a = ring.iter().position(|vertex| vertex.0 == abcd[0]).unwrap();
    ring.rotate_left(a + 1);
    ring
}

/// The three worked examples of Japanese patent JPH0821085B2.
mod three_way_rule {
    use super::*;

    #[test]
    fn figure_10_gives_b_e_f_a() {
        let [a, b, c, d] = [[-1.0, 2.0], [-1.0, -2.0], [1.0, -1.0], [3.0, 1.0]];
        let [e, f] = [[0.0, -1.5], [0.0, 1.75]];
        assert_eq!(left_of_the_axis([a, b, c, d]), [(b, 2), (e, NEW), (f, 4), (a, 1)]);
    }

    #[test]
    fn figure_12_gives_b_d_a() {
        let [a, b, c, d] = [[-1.0, 0.0], [0.0, -1.0], [1.0, 0.0], [0.0, 1.0]];
        assert_eq!(left_of_the_axis([a, b, c, d]), [(b, NEW), (d, 4), (a, 1)]);
    }

    #[test]
    fn figure_15_gives_b_c_d_a() {
        let [a, b, c, d] = [[-2.0, 0.0], [-1.0, -1.0], [0.0, 0.0], [-1.0, 1.0]];
        assert_eq!(left_of_the_axis([a, b, c, d]), [(b, 2), (c, 3), (d, 4), (a, 1)]);
    }
}

#[test]
fn random_polygons_obey_the_laws() {
    for_seeds(6000, |random| {
        // A parallelogram or half of one, with an attribute that is linear in the position.
        let [a, u, v] = [4, 6, 6].map(|reach| DVec3::from(random.point(reach).map(f64::from)));
        let [a, u, v] = [a, u, v].map(|vector| (vector * 4096.0).round() / 4096.0);
        let vertices = &[a, a + u, a + u + v, a + v][..random.rng.usize(3..=4)];
        let (volume, whole) = (random.volume(), vector_area(vertices).length());
        if whole == 0.0 {
            return;
        }
        let shade = |point: DVec3| point.dot(DVec3::new(1.0, -2.0, 0.5));
        let rows = vertices.iter().flat_map(|&at| at.extend(shade(at)).as_vec4().to_array());
        let (rows, flags) = (rows.collect::<Vec<_>>(), &[0, 1, 2, 3][..vertices.len()]);
        let clip = |rows: &[f32], flags: &[u32], keep| {
            volume.clip_polygon(Vertices::new(rows, 3, 4).unwrap(), Some(flags), keep).unwrap()
        };

        let halves = vertices[1..].windows(2).map(|pair| [a, pair[0], pair[1]]);
        let share = halves.map(|half| fraction_inside(half, &volume)).sum::<f64>();
        let inside = whole * share / (vertices.len() - 2) as f64;
        let mut edge_lengths = vec![0.0; vertices.len()];
        for (keep, expected) in [(Keep::Interior, inside), (Keep::Exterior, whole - inside)] {
            let mut area = 0.0;
            for piece in clip(&rows, flags, keep) {
                let ring = positions(&piece.vertices, 4);
                area += vector_area(&ring).dot(u.cross(v).normalize());
                for (index, &vertex) in ring.iter().enumerate() {
                    let length = vertex.distance(ring[(index + 1) % ring.len()]);
                    assert!(length > 1e-9, "a doubled vertex in {ring:?}");
                    assert_near(piece.vertices[4 * index + 3].into(), shade(vertex), 1e-5);
                    if piece.edge_flags[index] != NEW {
                        edge_lengths[piece.edge_flags[index] as usize] += length;
                    }
                }
                let again = clip(&piece.vertices, &piece.edge_flags, keep);
                assert_eq!(again, [piece], "clipping twice");
            }
            assert_near(area, expected, 1e-4);
        }
        // The parts that carry an edge's flags make up that edge, once.
        for (index, length) in edge_lengths.into_iter().enumerate() {
            assert_near(
                length,
                vertices[index].distance(vertices[(index + 1) % vertices.len()]),
                1e-5,
            );
        }
    });
}

#[test]
fn a_concave_polygon_keeps_its_area() {
    // A U whose two arms, each 1 wide, stand 2 above the cut.
    let shape = [[0, 0], [3, 0], [3, 4], [2, 4], [2, 1], [1, 1], [1, 4], [0, 4]];
    let shape = shape.map(|[x, y]: [u8; 2]| [x.into(), y.into(), 0.0]);
    let volume = Volume::from_planes(&[[0.0, 1.0, 0.0, -2.0]]).unwrap();
    for (keep, expected) in [(Keep::Interior, 4.0), (Keep::Exterior, 5.0)] {
        let pieces = volume.clip_polygon(Vertices::positions(&shape), None, keep).unwrap();
        assert_eq!(vector_area(&positions(&pieces[0].vertices, 3)).z, expected);
    }
}

#[test]
fn a_triangle_that_reaches_behind_the_eye_is_cut_in_homogeneous_space() {
    let triangle = [[0.0, 0.0, 0.0, 1.0], [1.0, 0.0, 0.0, 1.0], [0.0, 0.0, -2.0, -1.0]];
    let near = Volume::from_planes(&Volume::homogeneous().planes()[4..5]).unwrap();
    let pieces = near.clip_polygon(Vertices::positions(&triangle), None, Keep::Interior).unwrap();
    let expected = [[0.0, 0.0, -0.5, 0.5], triangle[0], triangle[1], [0.75, 0.0, -0.5, 0.5]];
    assert_eq!(pieces[0].vertices, expected.as_flattened());
}

#[test]
fn bad_input_is_named() {
    let clip = |vertices: &[[f32; 2]], flags| {
        Volume::homogeneous().clip_polygon(Vertices::positions(vertices), flags, Keep::Interior)
    };
    assert_eq!(clip(&[[0.0; 2]; 2], None), Err(Error::BadCount));
    assert_eq!(clip(&[[0.0; 2]; 3], Some(&[0; 2])), Err(Error::BadCount));
    assert_eq!(clip(&[[f32::NAN; 2]; 3], None), Err(Error::NotFinite));
}
