//! Adds the figures of bodies up to those of parts and assemblies.

use glam::{DAffine3, DMat3, DVec3};
use steplens_base::order::Order;
use steplens_brep::{Measure, main_axes, sides, tight_axes};

use super::{
    Caveat, PartFigures,
    assembly::{Assembly, Node},
    likeness::{Likeness, groups},
    reach::{Content, Reach},
};

/// The figures of one node, in its own coordinates. One that cannot be trusted is `None`.
#[derive(Clone, Default)]
struct Totals {
    volume: Option<f64>,
    /// The volume without that of components.
    own_volume: Option<f64>,
    area: Option<f64>,
    /// The volume times the centroid.
    moment: Option<DVec3>,
    /// Whether everything in it has bounds and a place.
    is_bounded: bool,
    /// Whether it has anything with faces, read or not.
    has_shape: bool,
    /// The directions that its faces stand square to.
    axes: Vec<(DVec3, f64)>,
    /// The most that a body may reach beyond its hull.
    slack: f64,
    caveats: Vec<Caveat>,
}

/// A body that counts in a node: its index, its measure if it has one, and its place.
type Counted<'m> = (usize, Option<&'m Measure>, DAffine3);

impl Assembly<'_> {
    /// The figures of each part that has a shape. `measures` has an entry for each body.
    pub fn parts(&self, measures: &[Option<Measure>]) -> Vec<PartFigures> {
        let mut totals: Vec<Totals> = Vec::with_capacity(self.nodes.len());
        let (mut reach, mut parts, mut likenesses) = (Reach::new(measures), Vec::new(), Vec::new());
        for (index, node) in self.nodes.iter().enumerate() {
            let mut sum = Totals::zero(node);
            let bodies = self.counted(node, measures, &mut sum.caveats);
            for &(body, measure, frame) in &bodies {
                sum.add(
                    &Totals::of_body(measure, self.bodies[body].source.is_solid()),
                    Some(frame),
                    1.0,
                    false,
                );
            }
            let children = node.children.iter().filter(|child| totals[child.node].has_shape);
            children
                .clone()
                .for_each(|it| sum.add(&totals[it.node], it.frame, it.count, it.is_component));
            if node.children.iter().any(|it| it.is_component && !totals[it.node].has_shape) {
                sum.caveats.push(Caveat::ShapelessComponent);
            }
            sum.axes = main_axes(sum.axes);

            let contents = bodies.iter().map(|&(body, _, frame)| (Content::Body(body), frame));
            let contents =
                contents.chain(children.filter_map(|it| Some((Content::Node(it.node), it.frame?))));
            let bounds = reach.add(contents.filter(|_| sum.is_bounded).collect());
            let size = match (&bodies[..], node.definition.and(bounds)) {
                (_, None) => None,
                ([(_, Some(only), frame)], _)
                    if node.children.is_empty() && *frame == DAffine3::IDENTITY =>
                {
                    only.size
                }
                _ => {
                    let farthest = &mut |direction| reach.farthest(index, direction);
                    let axes = tight_axes(farthest, &sum.axes, sum.slack);
                    Some(sides(farthest, axes))
                }
            };
            if sum.is_bounded && sum.has_shape && reach.is_exhausted() {
                sum.is_bounded = false;
                sum.caveats.push(Caveat::Truncated);
            }
            sum.caveats.order();
            sum.caveats.dedup();
            if let Some(definition) = node.definition.filter(|_| sum.has_shape) {
                let is_plain = node.children.is_empty() && sum.area.is_some();
                likenesses.push(
                    Likeness::of(bodies.iter().filter_map(|it| Some((it.1?, it.2))))
                        .filter(|_| is_plain),
                );
                let volume = sum.volume.filter(|&volume| volume > 0.0);
                parts.push(PartFigures {
                    definition,
                    volume,
                    own_volume: sum.own_volume.filter(|&own| own > 0.0 || bodies.is_empty()),
                    area: sum.area,
                    centroid: sum
                        .moment
                        .zip(volume)
                        .map(|(moment, volume)| (moment / volume).into()),
                    bounds: bounds
                        .filter(|_| sum.is_bounded)
                        .map(|[low, high]| [low.x, low.y, low.z, high.x, high.y, high.z]),
                    size: size.filter(|_| sum.is_bounded),
                    caveats: sum.caveats.clone(),
                    shape_group: None,
                });
            }
            totals.push(sum);
        }
        parts
            .iter_mut()
            .zip(groups(&likenesses))
            .for_each(|(part, group)| part.shape_group = group);
        parts
    }

    /// The bodies of a node that are its shape: its exact solids, or else any solids, or else its sheets.
    fn counted<'m>(
        &self,
        node: &Node,
        measures: &'m [Option<Measure>],
        caveats: &mut Vec<Caveat>,
    ) -> Vec<Counted<'m>> {
        let all = node.bodies.iter().map(|&(body, frame)| (body, measures[body].as_ref(), frame));
        let is_tessellated = |it: &Counted| self.bodies[it.0].source.is_tessellated();
        let rank = |it: &Counted| (!self.bodies[it.0].source.is_solid(), is_tessellated(it));
        let best = all.clone().map(|it| rank(&it)).min();
        let (counted, rest): (Vec<_>, Vec<_>) = all.partition(|it| Some(rank(it)) == best);
        caveats.extend(rest.iter().map(|it| {
            match is_tessellated(it) && !counted.iter().any(is_tessellated) {
                true => Caveat::IgnoredTriangles,
                false => Caveat::IgnoredSurfaces,
            }
        }));
        counted
    }
}

impl Totals {
    /// The figures of a node before anything is added.
    fn zero(node: &Node) -> Self {
        let is_whole = !node
            .caveats
            .iter()
            .any(|it| matches!(it, Caveat::UnreadSolid | Caveat::LostItem | Caveat::Truncated));
        let zero = is_whole.then_some(0.0);
        Self {
            volume: zero,
            own_volume: zero,
            area: zero,
            moment: zero.map(DVec3::splat),
            is_bounded: is_whole,
            has_shape: !is_whole,
            axes: Vec::new(),
            slack: 0.0,
            caveats: node.caveats.clone(),
        }
    }

    fn of_body(measure: Option<&Measure>, is_solid: bool) -> Self {
        let unmeasured = if is_solid { Caveat::UnmeasuredSolid } else { Caveat::FailedSurface };
        let Some(measure) = measure else {
            return Self { has_shape: true, caveats: vec![unmeasured], ..Self::default() };
        };
        let is_open = !is_solid && measure.volume.is_none();
        let volume = measure.volume.or(is_open.then_some(0.0));
        let caveats = [
            (measure.area.is_none() || volume.is_none(), unmeasured),
            (is_open, Caveat::OpenSurfaces),
            (measure.is_tessellated, Caveat::Tessellated),
            (!measure.repairs.is_empty(), Caveat::Repaired),
        ];
        Self {
            volume,
            own_volume: volume,
            area: measure.area,
            moment: volume.map(|volume| DVec3::from(measure.centroid.unwrap_or_default()) * volume),
            is_bounded: measure.bounds.is_some(),
            has_shape: true,
            axes: measure.hull.axes.clone(),
            slack: measure.hull.slack,
            caveats: caveats
                .into_iter()
                .filter_map(|(holds, caveat)| holds.then_some(caveat))
                .collect(),
        }
    }

    /// Adds `count` copies of a body or a child, which `frame` may mirror and scale.
    fn add(&mut self, other: &Self, frame: Option<DAffine3>, count: f64, is_component: bool) {
        let axes = frame.map_or(DMat3::IDENTITY, |frame| frame.matrix3);
        let scale = axes.x_axis.length();
        let sum = |own: Option<f64>, other: Option<f64>, power: i32| {
            Some(own? + other? * count * scale.powi(power)).filter(|it| it.is_finite())
        };
        self.volume = sum(self.volume, other.volume, 3);
        self.area = sum(self.area, other.area, 2);
        if !is_component {
            self.own_volume = sum(self.own_volume, other.own_volume, 3);
        }
        let placed =
            || Some((axes * other.moment? + frame?.translation * other.volume?) * scale.powi(3));
        self.moment = self.moment.zip(placed()).map(|(own, other)| own + other);
        self.is_bounded &= other.is_bounded && frame.is_some();
        self.has_shape = true;
        self.slack = self.slack.max(other.slack * scale);
        self.axes.extend(
            other.axes.iter().map(|&(axis, area)| ((axes * axis).normalize_or_zero(), area)),
        );
        for &caveat in
            other.caveats.iter().chain(frame.is_none().then_some(&Caveat::UnplacedComponent))
        {
            if !self.caveats.contains(&caveat) {
                self.caveats.push(caveat);
            }
        }
    }
}
