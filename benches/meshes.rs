//! Clipping, capping and slicing a mesh of 1.6 million triangles, on one thread.
//!
//! The mesh is a knobbly ring that stands for a scan. With a path as its argument, the program also
//! writes the mesh there as a PLY file, so that other libraries can be timed on it.

use std::f32::consts::TAU;
use std::hint::black_box;
use std::time::Instant;

use kerf::clip::{Error, Keep, Vertices, Volume, slice};

const AROUND: u32 = 1250;
const ACROSS: u32 = 640;
const ROUNDS: usize = 7;

fn ring() -> (Vec<[f32; 3]>, Vec<[u32; 3]>) {
    let (mut positions, mut triangles) = (Vec::new(), Vec::new());
    for (u, v) in (0..AROUND).flat_map(|u| (0..ACROSS).map(move |v| (u, v))) {
        let (a, b) = (TAU * u as f32 / AROUND as f32, TAU * v as f32 / ACROSS as f32);
        let thickness = 0.8 + 0.1 * (9.0 * a).sin() * (7.0 * b).cos();
        let radius = 2.0 + thickness * b.cos();
        positions.push([radius * a.cos(), radius * a.sin(), thickness * b.sin()]);
        let [p, q, r, s] = [(0, 0), (1, 0), (1, 1), (0, 1)]
            .map(|(du, dv)| (u + du) % AROUND * ACROSS + (v + dv) % ACROSS);
        triangles.extend([[p, q, r], [p, r, s]]);
    }
    (positions, triangles)
}

fn write_ply(path: &str, positions: &[[f32; 3]], triangles: &[[u32; 3]]) -> std::io::Result<()> {
    let header = format!(
        "ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float x\n\
         property float y\nproperty float z\nelement face {}\n\
         property list uchar int vertex_indices\nend_header\n",
        positions.len(),
        triangles.len()
    );
    let mut bytes = header.into_bytes();
    bytes.extend(positions.as_flattened().iter().flat_map(|value| value.to_le_bytes()));
    for triangle in triangles {
        bytes.push(3);
        bytes.extend(triangle.iter().flat_map(|index| index.to_le_bytes()));
    }
    std::fs::write(path, bytes)
}

fn report<T>(job: &str, run: impl Fn() -> Result<T, Error>) -> Result<(), Error> {
    let mut times = [0.0; ROUNDS];
    for time in &mut times {
        let start = Instant::now();
        black_box(run()?);
        *time = start.elapsed().as_secs_f64() * 1e3;
    }
    times.sort_by(f64::total_cmp);
    println!("| {job} | {:.1} | {:.1} |", times[ROUNDS / 2], times[0]);
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (positions, triangles) = ring();
    if let Some(path) = std::env::args().skip(1).find(|argument| !argument.starts_with('-')) {
        write_ply(&path, &positions, &triangles)?;
    }
    let vertices = Vertices::positions(&positions);
    let half = Volume::from_planes(&[[0.0, 0.0, 1.0, -0.01]])?;
    let heights: Vec<_> = (0..200_u8).map(|layer| (f32::from(layer) - 99.5) * 0.009).collect();

    println!("| Job | Median, ms | Best, ms |\n|---|--:|--:|");
    report("clip by a plane", || half.clip_mesh(vertices, &triangles, Keep::Interior))?;
    report("one section", || half.section(vertices, &triangles))?;
    report("200 sections", || slice(vertices, &triangles, [0.0, 0.0, 1.0], &heights, 0.0))?;
    report("clip and cap", || half.clip_solid(vertices, &triangles, Keep::Interior, 0.0))?;
    Ok(())
}
