//! Closing the gaps that seams and T-junctions leave in an outline, by joining its loose ends.

use glam::DVec4;
use rustc_hash::FxHashMap;

use super::nearby::{for_nearby_pairs, radii};
use super::trace::{Edge, for_each_node};
use crate::clip::error::{Error, TryGrow, try_collect};
use crate::clip::pool::{Origin, VertexPool};
use crate::clip::rounding::Tolerance;

/// A node at which a line stops.
#[derive(Clone, Copy)]
struct LooseEnd {
    node: u32,
    vertex: u32,
    /// The node at the other end of its edge.
    neighbour: u32,
    /// The edges that leave, less those that arrive.
    balance: i32,
    /// Whether an even number of lines meet here. Either bodies touch along a seam, or the winding
    /// is mixed and nothing is open, so only a gap of the size of rounding is closed.
    is_even: bool,
    /// The index of the end that it has been joined to, or its own.
    parent: usize,
    joined: bool,
}

/// Gives the same node to the loose ends that are within the tolerance of one another.
pub fn close(pool: &VertexPool, edges: &mut Vec<Edge>, tolerance: Tolerance) -> Result<(), Error> {
    let mut ends = loose_ends(edges)?;
    if ends.len() < 2 {
        return Ok(());
    }
    for (round, radius) in radii(tolerance).enumerate() {
        let mut unjoined = try_collect(0..ends.len())?;
        unjoined.retain(|&end| !ends[end].joined);
        let points = try_collect(unjoined.iter().map(|&end| pool.position(ends[end].vertex)))?;
        let mut pairs = Vec::new();
        for_nearby_pairs(&points, radius, |pair, length| {
            let [a, b] = pair.map(|index| unjoined[index]);
            let (first, second) = (ends[a], ends[b]);
            let same_way = (first.balance > 0) == (second.balance > 0);
            let is_even = first.is_even || second.is_even;
            let widest = if is_even { tolerance.rounding } else { tolerance.gap };
            let vertices = [first.vertex, second.vertex];
            let is_gap = first.neighbour != second.node
                && width_of_gap(pool, vertices) <= widest
                && are_near_one_plane(pool, vertices, tolerance)
                && !(is_even && (same_way || are_on_one_edge(pool, vertices)));
            if round == 0 || is_gap {
                pairs.try_push((same_way, length.to_bits(), [a, b]))?;
            }
            Ok(())
        })?;
        // An end where a line arrives goes with one where a line leaves, and the nearest first.
        pairs.sort_unstable();
        for (_, _, pair) in pairs {
            let [a, b] = pair.map(|end| root(&mut ends, end));
            // Within rounding, any number of ends are one point. Wider gaps have two sides.
            if a != b && (round == 0 || !(ends[a].joined || ends[b].joined)) {
                ends[a].balance += ends[b].balance;
                ends[a].is_even = ends[a].balance % 2 == 0;
                ends[a].joined = ends[a].balance == 0;
                (ends[b].parent, ends[b].joined) = (a, true);
            }
        }
    }

    let mut renamed = FxHashMap::default();
    renamed.try_reserve(ends.len())?;
    for end in 0..ends.len() {
        let root = root(&mut ends, end);
        renamed.insert(ends[end].node, ends[root].node);
    }
    edges.retain_mut(|edge| {
        edge.nodes = edge.nodes.map(|node| *renamed.get(&node).unwrap_or(&node));
        edge.nodes[0] != edge.nodes[1]
    });
    Ok(())
}

/// The nodes that more edges leave than arrive at, or fewer.
fn loose_ends(edges: &[Edge]) -> Result<Vec<LooseEnd>, Error> {
    let (mut balances, mut ends) = (for_each_node(edges, 0)?, Vec::new());
    for edge in edges {
        balances[edge.nodes[0] as usize] += 1;
        balances[edge.nodes[1] as usize] -= 1;
    }
    if balances.iter().all(|&balance| balance == 0) {
        return Ok(ends);
    }
    let mut meetings = Vec::new();
    for edge in edges.iter().flat_map(|edge| [*edge, edge.reverse()]) {
        if balances[edge.nodes[0] as usize] != 0 {
            meetings.try_push((edge.nodes, edge.ends[0]))?;
        }
    }
    meetings.sort_unstable();
    for at_node in meetings.chunk_by(|(a, _), (b, _)| a[0] == b[0]) {
        let ([node, neighbour], vertex) = at_node[0];
        let balance = balances[node as usize];
        // A line that is listed twice counts once.
        let is_even = balance % 2 == 0 && at_node.iter().any(|(nodes, _)| nodes[1] != neighbour);
        let (parent, joined) = (ends.len(), false);
        ends.try_push(LooseEnd { node, vertex, neighbour, balance, is_even, parent, joined })?;
    }
    Ok(ends)
}

fn root(ends: &mut [LooseEnd], mut end: usize) -> usize {
    while ends[end].parent != end {
        ends[end].parent = ends[ends[end].parent].parent;
        end = ends[end].parent;
    }
    end
}

/// This tells the two sides of a gap from the points where a border enters the volume and leaves it.
fn are_near_one_plane(pool: &VertexPool, vertices: [u32; 2], tolerance: Tolerance) -> bool {
    pool.planes.iter().any(|plane| {
        let is_near = |&at: &u32| plane.distance(pool.position(at)).abs() < tolerance.reach(plane);
        vertices.iter().all(is_near)
    })
}

/// Whether one was cut from an edge that ends at the other.
fn are_on_one_edge(pool: &VertexPool, [a, b]: [u32; 2]) -> bool {
    let is_cut_from = |vertex: u32, other: u32| match pool.origin(vertex) {
        Origin::Given(_) => false,
        Origin::Edge(edge) => edge.iter().any(|&end| pool.position(end) == pool.position(other)),
    };
    is_cut_from(a, b) || is_cut_from(b, a)
}

/// The distance from either vertex to the edge that the other was cut from. A plane that meets a
/// narrow gap at a shallow angle cuts its two sides at points that are far apart.
fn width_of_gap(pool: &VertexPool, [a, b]: [u32; 2]) -> f64 {
    let to_edge_of = |vertex: u32, point: DVec4| match pool.origin(vertex) {
        Origin::Given(_) => point.distance(pool.position(vertex)),
        Origin::Edge(edge) => {
            let [from, to] = edge.map(|end| pool.position(end));
            let t = (point - from).dot(to - from) / to.distance_squared(from);
            point.distance(from + (to - from) * t.clamp(0.0, 1.0))
        }
    };
    to_edge_of(a, pool.position(b)).min(to_edge_of(b, pool.position(a)))
}
