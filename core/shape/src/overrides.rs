//! The paints that items take in certain places of an assembly, and nowhere else.

use steplens_base::order::Order;
use steplens_brep::Colour;
use steplens_model::{
    Model,
    dictionary::{attribute, entity},
    population::{Instance, Row, values_of},
};

use crate::{
    body::{BodySource, FaceSource, HeldBody},
    style::{Paint, context_usages},
};

/// A style that is confined to one path of usages.
struct Override<'a> {
    /// The usages from the top down.
    path: Vec<Row>,
    item: Instance<'a>,
    paint: Paint,
}

#[derive(Default)]
pub struct Overrides<'a> {
    /// `(the last usage of a path, an index into list)`, sorted.
    by_last_usage: Vec<(Row, u32)>,
    list: Vec<Override<'a>>,
}

impl<'a> Overrides<'a> {
    pub fn new(model: &'a Model) -> Self {
        let by_context = model.all_of(entity!(presentation_style_by_context));
        let confined = by_context
            .flat_map(|style| style.used_in(attribute!(styled_item.styles)))
            .chain(model.all_of(entity!(context_dependent_over_riding_styled_item)));
        let mut list: Vec<_> = confined.filter_map(Override::of).collect();
        list.order_by_key(|it| it.path.len());
        let mut by_last_usage: Vec<_> = list
            .iter()
            .zip(0..)
            .filter_map(|(it, index)| Some((*it.path.last()?, index)))
            .collect();
        by_last_usage.order();
        Self { by_last_usage, list }
    }

    /// The overrides of an occurrence, given its path from its own usage up to the root. Those with longer
    /// paths come later, and win.
    pub fn matching(&self, ancestors: impl Iterator<Item = Row> + Clone) -> Vec<u32> {
        let Some(own) = ancestors.clone().next() else { return Vec::new() };
        let is_match = |&index: &u32| {
            let path = &self.list[index as usize].path;
            path.iter().rev().copied().eq(ancestors.clone().take(path.len()))
        };
        values_of(&self.by_last_usage, own).filter(is_match).collect()
    }

    /// The colour that `applied` give to more than single faces and shells.
    pub fn colour(&self, applied: &[u32]) -> Colour {
        let is_broad = |it: &&Override| !it.item.is_a(entity!(topological_representation_item));
        applied.iter().map(|&index| &self.list[index as usize]).rfind(is_broad)?.paint.colour
    }

    /// Applies overrides to the `paints` of a body's `faces`. A face's own beats that of its shell, and
    /// that beats one of the whole body.
    pub fn repaint(
        &self,
        applied: &[u32],
        body: &HeldBody<'a>,
        faces: &[FaceSource<'a>],
        paints: &mut [Paint],
    ) {
        let applied = || applied.iter().map(|&index| &self.list[index as usize]);
        let of_body = applied().rfind(|it| it.covers(body));
        for (FaceSource { face, shell }, paint) in faces.iter().zip(paints) {
            let of_item = |item| applied().rfind(|it| it.item == item);
            if let Some(found) = of_item(*face).or_else(|| of_item(*shell)).or(of_body) {
                *paint = Paint { colour: found.paint.colour.or(paint.colour), ..found.paint };
            }
        }
    }
}

impl<'a> Override<'a> {
    fn of(styled: Instance<'a>) -> Option<Self> {
        let item = styled.follow(attribute!(styled_item.item))?;
        let paint = Some(Paint::of_style(styled)).filter(|&it| it != Paint::default())?;
        Some(Self { path: context_usages(styled), item, paint })
    }

    /// Whether it is about all of `body`: it names the body, what holds it, or a whole shape.
    fn covers(&self, body: &HeldBody<'a>) -> bool {
        let is_narrow = BodySource::accepts(self.item)
            || self.item.is_a(entity!(topological_representation_item))
            || self.item.is_a(entity!(tessellated_face));
        !is_narrow || self.item == body.source.item || body.holders.contains(&self.item)
    }
}
