//! Chaining the edges of an outline into loops and lines.
//!
//! A walk follows edges until it comes back to a node of its own path, which closes a loop, or to
//! a dead end, from which it backs out. A first walk heeds the directions of the edges. A second
//! takes what is left in either direction, since not every mesh is wound consistently.

use std::iter::repeat_n;

use super::Outline;
use crate::clip::error::{Error, TryGrow, try_collect};
use crate::clip::pool::VertexPool;
use crate::clip::rounding::Tolerance;

#[derive(Clone, Copy)]
pub struct Edge {
    /// Vertices of the pool.
    pub ends: [u32; 2],
    /// The nodes of the graph that those are welded to.
    pub nodes: [u32; 2],
    pub plane: u8,
    /// Whether it runs against the winding of its polygon.
    pub reversed: bool,
}

impl Edge {
    pub fn reverse(mut self) -> Self {
        self.ends.reverse();
        self.nodes.reverse();
        Self { reversed: !self.reversed, ..self }
    }

    fn as_wound(self) -> Self {
        if self.reversed { self.reverse() } else { self }
    }
}

/// A table with an entry for each node that the edges name.
pub fn for_each_node<'a, T: Clone>(
    edges: impl IntoIterator<Item = &'a Edge>,
    value: T,
) -> Result<Vec<T>, Error> {
    let last = edges.into_iter().map(|edge| edge.nodes[0].max(edge.nodes[1])).max();
    try_collect(repeat_n(value, last.map_or(0, |last| last as usize + 1)))
}

pub fn trace(pool: &VertexPool, edges: Vec<Edge>, tolerance: Tolerance) -> Result<Outline, Error> {
    let mut outline = Outline { loops: Vec::new(), two_sided: Vec::new(), open: Vec::new() };
    if let Some(mut exits) = only_exits(&edges)? {
        let mut cycle = Vec::new();
        cycle.try_reserve_exact(edges.len())?;
        for start in 0..exits.len() {
            let mut node = start;
            while let Some(exit) = exits[node].take() {
                cycle.push(edges[exit as usize]);
                node = edges[exit as usize].nodes[1] as usize;
            }
            if !cycle.is_empty() {
                add_cycle(&mut outline, try_collect(cycle.drain(..))?)?;
            }
        }
        return Ok(outline);
    }
    let turns = Turns { pool, rounding: tolerance.rounding, sense: winding_sense(pool, &edges) };
    let mut graph = Graph::new(edges, Directions::Forward)?;
    let mut rest = graph.take_sheets(pool)?;
    graph.take_loops(&turns, &mut outline, &mut rest)?;

    let mut open = Vec::new();
    Graph::new(rest, Directions::Both)?.take_loops(&turns, &mut outline, &mut open)?;
    outline.open.try_extend(open.into_iter())?;
    Ok(outline)
}

/// The edge that leaves each node, in the usual case that there is no choice and no dead end.
fn only_exits(edges: &[Edge]) -> Result<Option<Vec<Option<u32>>>, Error> {
    let mut exits = for_each_node(edges, None)?;
    for (number, edge) in (0..).zip(edges) {
        exits[edge.nodes[0] as usize] = Some(number);
    }
    let mut awaited = try_collect(exits.iter().map(Option::is_some))?;
    let is_only = |edge: &Edge| std::mem::take(&mut awaited[edge.nodes[1] as usize]);
    Ok(edges.iter().all(is_only).then_some(exits))
}

/// Chains edges into as few lines as possible.
pub fn chain(edges: Vec<Edge>) -> Result<Vec<Vec<Edge>>, Error> {
    let mut odd = for_each_node(&edges, false)?;
    edges.iter().flat_map(|edge| edge.nodes).for_each(|node| odd[node as usize] ^= true);
    let (mut graph, mut lines) = (Graph::new(edges, Directions::Both)?, Vec::new());
    // A line must end at each node with an odd number of edges, so those go first.
    for from_odd_nodes in [true, false] {
        for start in 0..odd.len() {
            if from_odd_nodes && !odd[start] {
                continue;
            }
            let (mut line, mut at) = (Vec::new(), start);
            while let Some(edge) = graph.leave(at, |_| ()) {
                line.try_push(edge)?;
                at = edge.nodes[1] as usize;
            }
            odd[at] = false;
            if !line.is_empty() {
                lines.try_push(run_as_most_are_wound(line))?;
            }
        }
    }
    Ok(lines)
}

fn run_as_most_are_wound(mut chain: Vec<Edge>) -> Vec<Edge> {
    if 2 * chain.iter().filter(|edge| edge.reversed).count() > chain.len() {
        chain.reverse();
        chain.iter_mut().for_each(|edge| *edge = edge.reverse());
    }
    chain
}

/// 1 if the solid is to the left of the edges, seen from inside the volume, and -1 if the mesh is
/// wound inside out. That shows only in an outline that lies in one plane.
fn winding_sense(pool: &VertexPool, edges: &[Edge]) -> f64 {
    let Some(first) = edges.first().filter(|first| edges.iter().all(|e| e.plane == first.plane))
    else {
        return 1.0;
    };
    let (origin, normal) =
        (pool.position(first.ends[0]), pool.planes[first.plane as usize].normal());
    let areas = edges.iter().map(|edge| {
        let [from, to] = edge.ends.map(|end| (pool.position(end) - origin).truncate());
        from.cross(to).dot(normal)
    });
    if areas.sum::<f64>() < 0.0 { -1.0 } else { 1.0 }
}

/// Chooses the way on where bodies touch, so that each keeps a loop of its own.
struct Turns<'a> {
    pool: &'a VertexPool<'a>,
    rounding: f64,
    sense: f64,
}

impl Turns<'_> {
    /// The best exit shares its vertex with the arriving edge, and turns most towards the solid.
    fn merit(&self, arriving: &Edge, exit: &Edge) -> (bool, f64) {
        let [before, after] = [arriving, exit].map(|edge| {
            (self.pool.position(edge.ends[1]) - self.pool.position(edge.ends[0])).truncate()
        });
        let normal = self.pool.planes[arriving.plane as usize].normal().normalize_or_zero();
        let (sine, cosine) = (before.cross(after).dot(normal) * self.sense, before.dot(after));
        let turns_back =
            cosine < 0.0 && sine.abs() <= self.rounding * (before.length() + after.length());
        // This rises from -2 to 2 with the angle, and is the same on every machine, unlike `atan2`.
        let angle = (1.0 - cosine / (sine.abs() + cosine.abs())).copysign(sine);
        (arriving.ends[1] == exit.ends[0], if turns_back { -2.0 } else { angle })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Directions {
    Forward,
    Both,
}

/// A way to leave a node.
#[derive(Clone, Copy, Default)]
struct Exit {
    edge: u32,
    backwards: bool,
}

struct Graph {
    edges: Vec<Edge>,
    walked: Vec<bool>,
    /// Grouped by node.
    exits: Vec<Exit>,
    /// For each node, the start and end in `exits` of those not yet known to be walked.
    unwalked: Vec<[u32; 2]>,
}

impl Graph {
    /// The most exits of a node that are compared, which keeps the time linear.
    const MAX_CHOICES: u32 = 16;

    fn new(edges: Vec<Edge>, directions: Directions) -> Result<Self, Error> {
        let ways = if directions == Directions::Both { 2 } else { 1 };
        let exit_count = u32::try_from(ways * edges.len()).map_err(|_| Error::OutOfMemory)?;
        let mut unwalked = for_each_node(&edges, [0; 2])?;
        for edge in &edges {
            edge.nodes[..ways].iter().for_each(|&node| unwalked[node as usize][1] += 1);
        }
        let mut start = 0;
        for range in &mut unwalked {
            (*range, start) = ([start; 2], start + range[1]);
        }
        let mut exits = try_collect(repeat_n(Exit::default(), exit_count as usize))?;
        for (number, edge) in (0..).zip(&edges) {
            for (way, &node) in edge.nodes[..ways].iter().enumerate() {
                let end = &mut unwalked[node as usize][1];
                exits[*end as usize] = Exit { edge: number, backwards: way == 1 };
                *end += 1;
            }
        }
        Ok(Self { walked: try_collect(repeat_n(false, edges.len()))?, edges, exits, unwalked })
    }

    #[inline]
    fn edge_of(&self, exit: Exit) -> Edge {
        let edge = self.edges[exit.edge as usize];
        if exit.backwards { edge.reverse() } else { edge }
    }

    fn exits_of(&self, node: u32) -> &[Exit] {
        let [start, end] = self.unwalked[node as usize];
        &self.exits[start as usize..end as usize]
    }

    /// Walks the exit of a node that has the highest `merit`.
    #[inline]
    fn leave<M: PartialOrd>(&mut self, node: usize, merit: impl Fn(&Edge) -> M) -> Option<Edge> {
        let ([mut start, end], mut best) = (self.unwalked[node], None);
        let mut index = start;
        while index < end.min(start.saturating_add(Self::MAX_CHOICES)) {
            let exit = self.exits[index as usize];
            if self.walked[exit.edge as usize] {
                self.exits.swap(index as usize, start as usize);
                start += 1;
            } else if best
                .is_none_or(|best| merit(&self.edge_of(exit)) > merit(&self.edge_of(best)))
            {
                best = Some(exit);
            }
            index += 1;
        }
        self.unwalked[node][0] = start;
        self.walked[best?.edge as usize] = true;
        best.map(|exit| self.edge_of(exit))
    }

    /// Takes out the lines that lead from a node with too many exits to one with too few, the
    /// shortest first. A wall across a body is such a line, and must not pass for half its outline.
    fn take_sheets(&mut self, pool: &VertexPool) -> Result<Vec<Edge>, Error> {
        let mut arrivals = for_each_node(&self.edges, 0_usize)?;
        self.edges.iter().for_each(|edge| arrivals[edge.nodes[1] as usize] += 1);
        let mut surplus = try_collect(
            (0..arrivals.len())
                .map(|node| self.exits_of(node as u32).len() as isize - arrivals[node] as isize),
        )?;

        let mut lines = Vec::new();
        for node in (0..surplus.len()).filter(|&node| surplus[node] > 0) {
            for &Exit { edge: mut last, .. } in self.exits_of(node as u32) {
                let (mut line, mut length) = (Vec::new(), 0.0);
                let end = loop {
                    line.try_push(last)?;
                    let Edge { ends: [from, to], nodes: [_, end], .. } = self.edges[last as usize];
                    length += pool.position(from).distance(pool.position(to));
                    match self.exits_of(end) {
                        [only] if arrivals[end as usize] == 1 => last = only.edge,
                        _ => break end as usize,
                    }
                };
                lines.try_push((f64::to_bits(length), [node, end], line))?;
            }
        }
        lines.sort_unstable();
        let mut sheets = Vec::new();
        for (_, [start, end], line) in lines {
            if surplus[start] > 0 && surplus[end] < 0 {
                surplus[start] -= 1;
                surplus[end] += 1;
                line.iter().for_each(|&edge| self.walked[edge as usize] = true);
                sheets.try_extend(line.iter().map(|&edge| self.edges[edge as usize]))?;
            }
        }
        Ok(sheets)
    }

    /// Walks every edge. Those that are in no loop go to `rest`.
    fn take_loops(
        &mut self,
        turns: &Turns,
        outline: &mut Outline,
        rest: &mut Vec<Edge>,
    ) -> Result<(), Error> {
        // For each node on the path, how many edges come before it.
        let mut depths: Vec<Option<u32>> = for_each_node(&self.edges, None)?;
        let mut path: Vec<Edge> = Vec::new();
        for mut at in 0..depths.len() {
            loop {
                depths[at] = Some(path.len() as u32);
                if let Some(edge) = self.leave(at, |exit| path.last().map(|e| turns.merit(e, exit)))
                {
                    path.try_push(edge)?;
                    at = edge.nodes[1] as usize;
                    if let Some(depth) = depths[at] {
                        let cycle = try_collect(path.drain(depth as usize..))?;
                        cycle.iter().for_each(|edge| depths[edge.nodes[0] as usize] = None);
                        add_cycle(outline, cycle)?;
                    }
                } else {
                    depths[at] = None;
                    let Some(dead_end) = path.pop() else { break };
                    rest.try_push(dead_end.as_wound())?;
                    at = dead_end.nodes[0] as usize;
                }
            }
        }
        Ok(())
    }
}

fn add_cycle(outline: &mut Outline, cycle: Vec<Edge>) -> Result<(), Error> {
    match cycle[..] {
        // The same edge, listed twice.
        [there, back] if there.reversed != back.reversed => outline.open.try_push(there.as_wound()),
        [there, _] => outline.two_sided.try_push(there),
        _ => outline.loops.try_push(run_as_most_are_wound(cycle)),
    }
}
