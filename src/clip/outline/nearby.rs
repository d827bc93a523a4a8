//! Finding the points that are close together, in a time that grows in step with their number.

use glam::DVec4;

use crate::clip::error::{Error, try_collect};
use crate::clip::rounding::Tolerance;

/// The most points of a grid cell that are compared with one point. Searching with growing
/// [`radii`] still finds the nearest pairs.
const MAX_PER_CELL: usize = 8;

/// From the size of rounding up to that of the mesh, each eight times the one before.
pub fn radii(tolerance: Tolerance) -> impl Iterator<Item = f64> {
    let first = tolerance.rounding.max(f64::MIN_POSITIVE);
    (0..9).map(move |round| first * f64::from(8_u32.pow(round)))
}

/// Calls `visit` with the indices of each pair of points within `radius`, and with their distance.
pub fn for_nearby_pairs(
    points: &[DVec4],
    radius: f64,
    mut visit: impl FnMut([usize; 2], f64) -> Result<(), Error>,
) -> Result<(), Error> {
    // Cells are twice the radius wide, so a search covers two along each axis.
    let cell_of = |at: DVec4| (at.truncate() / (2.0 * radius)).floor().as_i64vec3().to_array();
    let mut grid = try_collect(points.iter().enumerate().map(|(index, &at)| (cell_of(at), index)))?;
    grid.sort_unstable();
    for (index, &point) in points.iter().enumerate() {
        let lowest = cell_of(point - radius);
        for corner in 0..8 {
            let cell = [0, 1, 2].map(|axis| lowest[axis].saturating_add(corner >> axis & 1));
            let later = &grid[grid.partition_point(|&entry| entry <= (cell, index))..];
            for &(_, other) in later.iter().take(MAX_PER_CELL).take_while(|(at, _)| *at == cell) {
                let length = point.distance(points[other]);
                if length <= radius {
                    visit([index, other], length)?;
                }
            }
        }
    }
    Ok(())
}
