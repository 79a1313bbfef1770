//! Lines of constant parameter across a face, spaced so that each cell is about as flat as the limits ask.

use glam::DVec2;

use crate::{
    chart::PROBES,
    geometry::{
        distance_to_segment,
        divide::{Limits, divide},
        steps,
        surface::{Meridian, Surface},
    },
    trim::Region,
};

/// The most nodes of one face's grid.
const MAX_NODES: usize = 400_000;

/// The most cells that one is cut into for its twist.
const MAX_TWISTS: f64 = 64.0;

/// The distance from the boundary, in cells, within which a node is left out.
const CLEARANCE: f64 = 0.35;

pub struct Grid {
    /// The values of u and of v, ascending across the face's window. There are two of each at least.
    pub lines: [Vec<f64>; 2],
    /// Whether lines were left out to keep within the limit on nodes.
    pub is_thinned: bool,
}

impl Grid {
    pub fn new(region: &Region, limits: Limits) -> Self {
        let mut lines = [0, 1].map(|axis| lines_across(region, axis, limits));
        let mut is_thinned = false;
        while lines[0].len() * lines[1].len() > MAX_NODES {
            let longer = &mut lines[usize::from(lines[1].len() > lines[0].len())];
            let last = longer.pop();
            *longer = longer.iter().copied().step_by(2).chain(last).collect();
            is_thinned = true;
        }
        Self { lines, is_thinned }
    }

    /// The place of `uv`, counted in cells.
    pub fn cell(&self, uv: DVec2) -> DVec2 {
        DVec2::from_array([0, 1].map(|axis| {
            let lines = &self.lines[axis];
            let index =
                lines.partition_point(|&line| line <= uv[axis]).clamp(1, lines.len() - 1) - 1;
            let width = lines[index + 1] - lines[index];
            index as f64 + if width > 0.0 { (uv[axis] - lines[index]) / width } else { 0.0 }
        }))
    }

    /// The parameters of a place that is counted in cells.
    pub fn parameters(&self, cell: DVec2) -> DVec2 {
        DVec2::from_array([0, 1].map(|axis| {
            let lines = &self.lines[axis];
            let index = (cell[axis] as usize).min(lines.len() - 2);
            lines[index] + (lines[index + 1] - lines[index]) * (cell[axis] - index as f64)
        }))
    }

    /// The number of cells along u and along v.
    pub fn cells(&self) -> DVec2 {
        DVec2::from_array([0, 1].map(|axis| (self.lines[axis].len() - 1) as f64))
    }

    /// The nodes that are within a boundary and clear of it. All places are counted in cells.
    pub fn inner_nodes(&self, boundary: impl Iterator<Item = [DVec2; 2]>) -> Vec<DVec2> {
        let [columns, rows] = [0, 1].map(|axis| self.lines[axis].len());
        if columns < 3 || rows < 3 {
            return Vec::new();
        }
        // Each crossing of a row is noted at the first node to its right, so that sums give winding numbers.
        let mut crossings = vec![0i32; columns * rows];
        let mut is_near = vec![false; columns * rows];
        let between = |low: f64, high: f64, count: usize| {
            low.ceil() as usize..count.min((high + 1.0) as usize)
        };
        for [start, end] in boundary {
            let (low, high) = (start.min(end), start.max(end));
            let x_at = |y: f64| {
                start.x + (end.x - start.x) * ((y - start.y) / (end.y - start.y)).clamp(0.0, 1.0)
            };
            for row in between(low.y - CLEARANCE, high.y + CLEARANCE, rows) {
                let y = row as f64;
                if (start.y <= y) != (end.y <= y) && (x_at(y).ceil() as usize) < columns {
                    crossings[row * columns + x_at(y).ceil() as usize] +=
                        if start.y > end.y { 1 } else { -1 };
                }
                let [a, b] = if low.y < high.y {
                    [y - CLEARANCE, y + CLEARANCE].map(x_at)
                } else {
                    [low.x, high.x]
                };
                for column in between(a.min(b) - CLEARANCE, a.max(b) + CLEARANCE, columns) {
                    let [node, start, end] =
                        [DVec2::new(column as f64, y), start, end].map(|it| it.extend(0.0));
                    is_near[row * columns + column] |=
                        distance_to_segment(node, start, end).0 < CLEARANCE;
                }
            }
        }
        let mut nodes = Vec::new();
        for row in 1..rows - 1 {
            let mut winding = 0;
            for column in 0..columns - 1 {
                winding += crossings[row * columns + column];
                if winding > 0 && column > 0 && !is_near[row * columns + column] {
                    nodes.push(DVec2::new(column as f64, row as f64));
                }
            }
        }
        nodes
    }
}

fn lines_across(region: &Region, axis: usize, limits: Limits) -> Vec<f64> {
    let (chart, range) = (&region.chart, region.window.range(axis));
    let is_revolved = matches!(*chart.surface, Surface::Revolution { .. });
    if chart.surface.is_straight(axis) && !is_revolved || range[1] <= range[0] {
        return range.to_vec();
    }
    let other = region.window.range(1 - axis);
    if let Surface::Round { meridian, .. } = &*chart.surface {
        let radius = match *meridian {
            Meridian::Circle { minor, .. } if axis == 1 => minor,
            _ => steps(other, 8).map(|v| meridian.at(v)[0].x.abs()).fold(0.0, f64::max),
        };
        // Where the surface bends both ways, the diagonal of a cell sags by the sum of its sides. Across a
        // small fillet the sag is slight, and then its lines stay in step with its edges.
        let chord = match *meridian {
            Meridian::Circle { minor, .. }
                if axis == 1 || minor * limits.angle.powi(2) > limits.chord =>
            {
                limits.chord / 2.0
            }
            _ => limits.chord,
        };
        return steps(range, Limits { chord, ..limits }.arc_steps(radius, range[1] - range[0]))
            .collect();
    }
    // The lines along which this parameter is probed. A net with many rows may have a bump between few.
    let rows = chart.stops(1 - axis, other).len();
    let probes = match &*chart.surface {
        Surface::Extrusion { .. } => vec![other[0]],
        _ if rows <= 2 => steps(other, 2).collect(),
        _ if rows <= 8 => PROBES.map(|it| other[0] + (other[1] - other[0]) * it).to_vec(),
        _ => steps(other, (rows / 2).clamp(7, 13)).collect(),
    };
    let chord = if (0..2).any(|axis| chart.surface.is_ruled(axis)) {
        limits.chord
    } else {
        limits.chord / 2.0
    };
    let uv = |value: f64, across: f64| {
        if axis == 0 { DVec2::new(value, across) } else { DVec2::new(across, value) }
    };
    let at = |value: f64, probe: usize| chart.at(uv(value, probes[probe])).point;
    let lines = divide(&chart.stops(axis, range), Limits { chord, ..limits }, probes.len(), at);

    // A straight line does not show that the surface twists about it, but the normal does.
    let middle = other[0].midpoint(other[1]);
    let pieces = lines.windows(2).flat_map(|span| {
        let [first, second] =
            [0.1, 0.9].map(|it| chart.normal(uv(span[0] + (span[1] - span[0]) * it, middle)));
        let turns = first.distance(second) / limits.angle;
        steps(
            [span[0], span[1]],
            if turns > 1.0 { (1.3 * turns).min(MAX_TWISTS).ceil() as usize } else { 1 },
        )
        .skip(1)
    });
    lines[..1].iter().copied().chain(pieces).collect()
}
