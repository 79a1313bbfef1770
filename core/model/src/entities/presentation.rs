//! PMI as it is drawn (ISO 10303-46, -101 and -506): callouts, the models that list them, and saved views.

use std::borrow::Cow;

use foldhash::HashSet;
use glam::DAffine3;

use super::{
    Model, annotation::Annotation, property::ShapeAspect, representation::Representation,
    transformation::frame,
};
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, View, view},
};

view!(
    /// The strokes and triangles of one annotation, or of a note.
    Callout = draughting_callout | annotation_occurrence
);
view!(
    /// A list of callouts over a shape. With a camera among its items, it is a saved view.
    DraughtingModel = draughting_model
);
view!(Camera = camera_model_d3);

const ITEM: Attribute = attribute!(item_identified_representation_usage.identified_item);
const DEFINITION: Attribute = attribute!(item_identified_representation_usage.definition);
const ELEMENTS: Attribute = attribute!(annotation_plane.elements);

/// The records of a callout that are searched for its text.
const MAX_TEXT_RECORDS: usize = 256;

impl<'a> DraughtingModel<'a> {
    pub fn representation(self) -> Representation<'a> {
        Representation::wrap(*self)
    }

    /// Its callouts, each once. Those of a drawing's sheet have no place on the model.
    pub fn callouts(self) -> Vec<Callout<'a>> {
        let representation = self.representation();
        let dimension = representation.context().and_then(|context| context.dimension());
        let mut seen = HashSet::default();
        let items = representation.items().filter(|_| dimension != Some(2));
        let listed = items.flat_map(|item| item.follow_all(ELEMENTS).chain(item.cast()));
        listed
            .filter(|it: &Callout| !it.is_a(entity!(annotation_plane)) && seen.insert(*it))
            .collect()
    }

    pub fn cameras(self) -> impl Iterator<Item = Camera<'a>> {
        self.representation().items().filter_map(|item| item.cast())
    }
}

impl<'a> Callout<'a> {
    /// What the file ties it to: annotations, the aspects that it points at, and the properties of notes.
    pub fn subjects(self) -> impl Iterator<Item = Instance<'a>> {
        let contents = self.follow_all::<Instance>(attribute!(draughting_callout.contents));
        let ties = [*self].into_iter().chain(contents).flat_map(|it| associations(it, ITEM));
        ties.filter_map(|tie| tie.follow(DEFINITION))
    }

    /// The annotations that it shows, each once. A datum's symbol is tied to the datum's feature.
    pub fn annotations(self) -> Vec<Annotation<'a>> {
        let mut found = Vec::from_iter(self.subjects().filter_map(Instance::cast::<Annotation>));
        if found.is_empty() {
            let features = self.subjects().filter(|it| it.is_a(entity!(datum_feature)));
            let members = features.flat_map(|it| ShapeAspect::wrap(it).related_aspects());
            found.extend(
                members.filter(|it| it.is_a(entity!(datum))).map(|it| Annotation::wrap(*it)),
            );
        }
        let mut seen = HashSet::default();
        found.retain(|&it| seen.insert(it));
        found
    }

    /// Whether it has anything to draw, and does not only keep a place for what a reader may draw.
    pub fn is_drawn(self) -> bool {
        let mut contents = self.follow_all::<Instance>(attribute!(draughting_callout.contents));
        !self.is_a(entity!(draughting_callout))
            || contents.any(|it| !it.is_a(entity!(annotation_placeholder_occurrence)))
    }

    /// The frame of the plane that it lies in, whose z faces the reader. `millimetres` is its length unit.
    pub fn plane(self, millimetres: f64) -> Option<DAffine3> {
        let plane: Instance =
            self.used_in::<Instance>(ELEMENTS).next()?.follow(attribute!(styled_item.item))?;
        let placements =
            [attribute!(elementary_surface.position), attribute!(planar_box.placement)];
        frame(placements.into_iter().find_map(|it| plane.follow(it))?, millimetres)
    }

    /// The lines that it gives as characters and not as strokes, each with the frame of its start.
    pub fn texts(self, millimetres: f64) -> Vec<(Cow<'a, str>, DAffine3)> {
        let inner = [
            attribute!(draughting_callout.contents),
            attribute!(styled_item.item),
            attribute!(composite_text.collected_text),
        ];
        let mut records = vec![*self];
        for index in 0..MAX_TEXT_RECORDS {
            let Some(&record) = records.get(index) else { break };
            records.extend(inner.into_iter().flat_map(|it| record.follow_all::<Instance>(it)));
        }
        let text = |record: Instance<'a>| {
            let start = frame(record.follow(attribute!(text_literal.placement))?, millimetres)?;
            Some((record.string(attribute!(text_literal.literal))?, start))
        };
        records.into_iter().filter_map(text).collect()
    }
}

impl<'a> ShapeAspect<'a> {
    /// The aspects that any relationship leads to from this one.
    fn related_aspects(self) -> impl Iterator<Item = Self> {
        let from =
            self.used_in::<Instance>(attribute!(shape_aspect_relationship.relating_shape_aspect));
        from.filter_map(|it| it.follow(attribute!(shape_aspect_relationship.related_shape_aspect)))
    }
}

fn associations<'a>(end: Instance<'a>, through: Attribute) -> impl Iterator<Item = Instance<'a>> {
    end.used_in::<Instance>(through)
        .filter(|it| it.is_a(entity!(draughting_model_item_association)))
}

impl<'a> Camera<'a> {
    /// The frame of the eye. Its y is up. Writers differ on whether its z points at the model or away.
    pub fn frame(self, millimetres: f64) -> Option<DAffine3> {
        frame(self.follow(attribute!(camera_model_d3.view_reference_system))?, millimetres)
    }

    pub fn is_perspective(self) -> bool {
        let volume = self.follow::<Instance>(attribute!(camera_model_d3.perspective_of_volume));
        let projection = volume.and_then(|it| it.get(attribute!(view_volume.projection_type)));
        projection.is_some_and(|it| it.is_item("central"))
    }

    /// The frames of the planes that cut the model, each with its z towards what is kept.
    pub fn clipping_planes(self, millimetres: f64) -> Vec<DAffine3> {
        let lists = [
            attribute!(camera_model_d3_multi_clipping.shape_clipping),
            attribute!(camera_model_d3_multi_clipping_intersection.shape_clipping),
            attribute!(camera_model_d3_multi_clipping_union.shape_clipping),
        ];
        let members = |it: Instance<'a>| {
            lists.into_iter().flat_map(move |list| it.follow_all::<Instance>(list))
        };
        let planes = members(*self).flat_map(|it| members(it).chain([it]));
        let positions = planes.filter_map(|it| it.follow(attribute!(elementary_surface.position)));
        positions.filter_map(|position| frame(position, millimetres)).collect()
    }
}

impl Model {
    /// The number of callouts that show no annotation: notes, and PMI that is only drawn.
    pub fn unlisted_callouts<'a>(&'a self) -> usize {
        // CoCreate lists a callout's text, leader and arrow one by one.
        let whole = |it: Callout<'a>| {
            it.used_in(attribute!(draughting_callout.contents)).next().unwrap_or(it)
        };
        let callouts =
            HashSet::from_iter(self.all().flat_map(DraughtingModel::callouts).map(whole));
        callouts.into_iter().filter(|it| it.is_drawn() && it.annotations().is_empty()).count()
    }

    /// Whether there may be anything to annotate the 3D model with. The answer costs next to nothing.
    pub fn may_have_pmi(&self) -> bool {
        let is_pmi = |it: Instance| {
            Annotation::accepts(it.layout())
                || Callout::accepts(it.layout())
                || Camera::accepts(it.layout())
        };
        self.population.examples().any(is_pmi)
    }
}
