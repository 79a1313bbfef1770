//! PMI on the model: callouts as lines and triangles, labels where a file draws none, and saved views.

use std::{borrow::Cow, f64::consts::TAU};

use foldhash::{HashMap, HashSet};
use glam::{DAffine3, DMat3, DVec2, DVec3};
use serde::{Deserialize, Serialize};
use steplens_base::limits;
use steplens_brep::{ColumnMatrix, MeshBuilder, Segment};
use steplens_model::{
    Address,
    entities::{
        annotation::{Annotation, Characteristic, Parameter, ParameterValue},
        link::MappedItem,
        presentation::{Callout, Camera, DraughtingModel},
        representation::Representation,
        transformation::frame,
    },
    population::{Instance, Row},
    wording::Words,
};

use crate::{
    geometry::millimetres,
    occurrence_search::OccurrenceSearch,
    piece::Piece,
    selection::{owner, selected_items},
    walker::{BATCH_WORK, ShapeWalker},
};

/// The most occurrences of a part that its callouts are drawn on. More would hide the assembly.
const MAX_COPIES: usize = 16;

/// No composite frame has more segments, but a damaged one may form a ring.
const MAX_SEGMENTS: usize = 8;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Pmi {
    pub marks: Vec<Mark>,
    pub views: Vec<SavedView>,
    /// The annotations and callouts that have neither strokes nor a place for a label.
    pub undrawn: Vec<Address>,
    /// Whether a limit has left some out.
    pub is_truncated: bool,
}

/// A callout, a datum target, or the label of an annotation.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Mark {
    /// The records whose selection lights it. A click on it selects the first.
    pub records: Vec<Address>,
    pub piece: Option<Piece>,
    pub labels: Vec<Label>,
    /// The axes of the plane that it is read in, in the world: along the text, up, and towards the reader.
    pub plane: Option<DMat3>,
}

/// Words at a point of the world. With none, it is the cross of a datum target.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Label {
    pub text: String,
    pub at: DVec3,
    pub occurrence: u32,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct SavedView {
    pub name: String,
    /// The frame of the eye in the world. Its y is up, and its z points either at the model or away.
    pub eye: ColumnMatrix,
    pub is_perspective: bool,
    /// The frames of the planes that cut the model, each with its z towards what is kept.
    pub clipping_planes: Vec<ColumnMatrix>,
    /// Indices into the marks.
    pub marks: Vec<usize>,
}

/// Where the coordinates of a draughting model are in the scene.
#[derive(Clone)]
struct Home {
    occurrences: Vec<u32>,
    /// The transformation from its coordinates to those of the occurrences.
    frame: DAffine3,
}

struct Collector<'a, 'b> {
    words: Words<'a>,
    search: &'b OccurrenceSearch<'a, 'b>,
    pmi: Pmi,
    budget: usize,
    /// The mark of each callout that has been read, if it draws anything.
    of_callout: HashMap<Row, Option<usize>>,
    /// The datum targets and the labels of each annotation.
    of_annotation: HashMap<Row, Vec<usize>>,
    showing: HashMap<Row, Vec<u32>>,
}

impl Pmi {
    pub(crate) fn new<'a>(words: Words<'a>, search: &OccurrenceSearch<'a, '_>) -> Self {
        let mut collector = Collector {
            words,
            search,
            pmi: Self::default(),
            budget: limits::CALLOUT_BATCHES * BATCH_WORK,
            of_callout: HashMap::default(),
            of_annotation: HashMap::default(),
            showing: HashMap::default(),
        };
        let models = Vec::from_iter(words.model.all().map(|it| (it, collector.home(it))));
        for (model, home) in &models {
            model.callouts().into_iter().for_each(|it| collector.add_callout(it, *model, home));
        }
        collector.join_composite_frames();
        let drawn =
            HashSet::from_iter(collector.pmi.marks.iter().flat_map(|it| &it.records).copied());
        for annotation in words.model.all::<Annotation>() {
            collector.add_annotation(annotation, drawn.contains(&annotation.address()));
        }
        for (model, home) in &models {
            model.cameras().for_each(|camera| _ = collector.add_view(camera, *model, home));
        }
        collector.pmi
    }
}

impl<'a> Collector<'a, '_> {
    fn occurrences_showing(&mut self, shape: Representation<'a>) -> Vec<u32> {
        let search = || self.search.occurrences_showing(shape).unwrap_or_default();
        let all = self.showing.entry(shape.row()).or_insert_with(search);
        let some = Vec::from_iter(all.iter().copied().take(MAX_COPIES + 1));
        self.first_copies(some)
    }

    fn first_copies(&mut self, mut occurrences: Vec<u32>) -> Vec<u32> {
        self.pmi.is_truncated |= occurrences.len() > MAX_COPIES;
        occurrences.truncate(MAX_COPIES);
        occurrences
    }

    /// A draughting model maps the shape that it is about, or is related to one that does. Failing that,
    /// its callouts tell the part.
    fn home(&mut self, own: DraughtingModel<'a>) -> Home {
        let (model, own_items) = (self.words.model, own.representation());
        let related = own_items.relationships().flat_map(|it| it.ends()).flatten();
        let holders = Vec::from_iter([own_items].into_iter().chain(related));
        for holder in holders {
            for item in holder.items().filter_map(|it| it.cast::<MappedItem>()) {
                let occurrences =
                    item.mapped().map(|it| self.occurrences_showing(it)).unwrap_or_default();
                if !occurrences.is_empty() {
                    let placement = item.placement(model, None, Some(holder)).transformation;
                    return Home { occurrences, frame: placement.unwrap_or_default().inverse() };
                }
            }
        }
        let mut subjects = own.callouts().into_iter().flat_map(Callout::subjects);
        let of_part =
            subjects.find_map(|it| owner(model, it)).map(|it| self.search.occurrences_of(it));
        let occurrences =
            of_part.filter(|it| !it.is_empty()).unwrap_or_else(|| self.search.first_root());
        Home { occurrences: self.first_copies(occurrences), frame: DAffine3::IDENTITY }
    }

    fn world(&self, home: &Home) -> Option<DAffine3> {
        Some(self.search.world(*home.occurrences.first()?) * home.frame).filter(DAffine3::is_finite)
    }

    fn draw(&mut self, representation: Representation<'a>, items: &[Instance<'a>]) -> MeshBuilder {
        let mut walker = ShapeWalker::of_items(self.words.model, representation, items);
        let builder = walker.advance(&mut self.budget, |_| false);
        self.pmi.is_truncated |= !walker.is_done() || walker.is_truncated;
        builder
    }

    fn add(&mut self, mark: Mark) -> usize {
        self.pmi.marks.push(mark);
        self.pmi.marks.len() - 1
    }

    fn add_callout(&mut self, callout: Callout<'a>, model: DraughtingModel<'a>, home: &Home) {
        let Some(world) =
            self.world(home).filter(|_| !self.of_callout.contains_key(&callout.row()))
        else {
            return;
        };
        let unit = millimetres(self.words.model, model.representation());
        let builder = self.draw(model.representation(), &[*callout]);
        let label = |(text, start): (Cow<str>, DAffine3)| Label {
            text: text.into_owned(),
            at: (world * start).translation,
            occurrence: home.occurrences[0],
        };
        let mark = Mark {
            records: callout
                .annotations()
                .iter()
                .map(|it| it.address())
                .chain([callout.address()])
                .collect(),
            piece: Piece::within(builder, &home.frame, self.search.tree, &home.occurrences),
            labels: callout
                .texts(unit)
                .into_iter()
                .filter(|it| !it.0.trim().is_empty())
                .map(label)
                .collect(),
            plane: callout.plane(unit).map(|plane| (world * plane).matrix3),
        };
        let is_drawn = mark.piece.is_some() || !mark.labels.is_empty();
        let index = is_drawn.then(|| self.add(mark));
        self.of_callout.insert(callout.row(), index);
    }

    /// The callout of a composite frame shows all its segments, though the file may tie it to the top one alone.
    fn join_composite_frames(&mut self) {
        let (model, marks) = (self.words.model, &mut self.pmi.marks);
        let listed = marks
            .iter()
            .enumerate()
            .flat_map(|(index, mark)| mark.records.iter().map(move |&it| (it, index)));
        let showing = HashMap::from_iter(listed);
        for lower in model.all::<Annotation>().filter(|it| !showing.contains_key(&it.address())) {
            let mut segments =
                std::iter::successors(lower.segment_above(model), |it| it.segment_above(model))
                    .take(MAX_SEGMENTS);
            if let Some(&index) = segments.find_map(|it| showing.get(&it.address())) {
                marks[index].records.push(lower.address());
            }
        }
    }

    fn add_annotation(&mut self, annotation: Annotation<'a>, has_callout: bool) {
        let target = self.datum_target(annotation);
        let anchor = target.as_ref().map(|(_, anchor)| anchor.clone());
        let mut marks = Vec::from_iter(target.map(|(mark, _)| self.add(mark)));
        if !has_callout {
            match anchor.or_else(|| self.anchor(annotation)) {
                Some(anchor) => {
                    let labels = vec![Label { text: self.label_text(annotation), ..anchor }];
                    marks.push(self.add(Mark {
                        records: vec![annotation.address()],
                        labels,
                        ..Mark::default()
                    }));
                }
                None => self.pmi.undrawn.push(annotation.address()),
            }
        }
        self.of_annotation.insert(annotation.row(), marks);
    }

    fn label_text(&self, annotation: Annotation<'a>) -> String {
        match annotation.characteristic(self.words.model) {
            Characteristic::Target { label, .. } => label,
            other => self.words.callout(&other, &annotation.extent()).text,
        }
    }

    /// A point on an edge of what an annotation applies to.
    fn anchor(&mut self, annotation: Annotation<'a>) -> Option<Label> {
        let model = self.words.model;
        selected_items(model, *annotation).into_iter().find_map(|group| {
            let occurrence = *self.occurrences_showing(group.representation).first()?;
            let builder = group
                .items
                .iter()
                .map(|&it| self.draw(group.representation, &[it]))
                .find(|it| it.origin.is_some())?;
            let point = |index: usize| {
                builder.mesh.points.get(index).map_or(DVec3::ZERO, |it| it.at.map(f64::from).into())
            };
            let length = builder
                .mesh
                .points
                .iter()
                .skip(1)
                .take_while(|it| it.segment != Segment::None)
                .count();
            let at = builder.origin? + point(length / 2).midpoint(point(length.div_ceil(2)));
            Some(Label {
                text: String::new(),
                at: self.search.world(occurrence).transform_point3(at),
                occurrence,
            })
        })
    }

    /// The point, line, rectangle or circle of a placed datum target, and its middle.
    fn datum_target(&mut self, annotation: Annotation<'a>) -> Option<(Mark, Label)> {
        let model = self.words.model;
        let Characteristic::Target { form, parameters, .. } = annotation.characteristic(model)
        else {
            return None;
        };
        let items = || {
            parameters.iter().filter_map(|Parameter { name, value }| match *value {
                ParameterValue::Item(item, context) => Some((name, item, context)),
                _ => None,
            })
        };
        let unit = millimetres(model, *annotation.parameter_representations().first()?);
        let placement = items().find_map(|(_, item, _)| frame(*item, unit))?;
        let half = |word: &str| {
            let (_, item, context) =
                items().find(|(name, ..)| name.to_lowercase().ends_with(word))?;
            let size = item.quantity(model, context)?;
            Some(size.si().map_or(size.number()? * unit, |metres| metres * 1e3) / 2.0)
        };
        let outline = match (
            form.trim().to_lowercase().as_str(),
            half("length"),
            half("width"),
            half("diameter"),
        ) {
            ("line", Some(length), ..) => vec![DVec3::ZERO, DVec3::Z * 2.0 * length],
            (_, Some(x), Some(y), _) => [[-x, -y], [x, -y], [x, y], [-x, y], [-x, -y]]
                .map(|[x, y]| DVec3::new(x, y, 0.0))
                .into(),
            (.., Some(radius)) => (0..=48)
                .map(|step| DVec2::from_angle(TAU * f64::from(step) / 48.0).extend(0.0) * radius)
                .collect(),
            _ => Vec::new(),
        };
        let occurrences = self.search.occurrences_of(owner(model, *annotation)?);
        let occurrences = self.first_copies(occurrences);
        let occurrence = *occurrences.first()?;
        let middle = Label {
            text: String::new(),
            at: (self.search.world(occurrence) * placement).translation,
            occurrence,
        };
        let mut builder = MeshBuilder { frame: placement, ..MeshBuilder::default() };
        builder.add_polyline(&outline, Segment::Line);
        let mark = Mark {
            records: vec![annotation.address()],
            piece: Piece::new(builder, self.search.tree, &occurrences),
            labels: Vec::from_iter(outline.is_empty().then(|| middle.clone())),
            plane: None,
        };
        Some((mark, middle))
    }

    fn add_view(
        &mut self,
        camera: Camera<'a>,
        model: DraughtingModel<'a>,
        home: &Home,
    ) -> Option<()> {
        let (world, unit) =
            (self.world(home)?, millimetres(self.words.model, model.representation()));
        let (callouts, mut seen) = (model.callouts(), HashSet::default());
        let drawn = callouts.iter().filter_map(|it| *self.of_callout.get(&it.row())?);
        let shown = callouts.iter().flat_map(|it| it.annotations());
        let others = shown.filter_map(|it| self.of_annotation.get(&it.row())).flatten().copied();
        let names = [self.words.own_name(*model), self.words.own_name(*camera)];
        let name = match names {
            [Some(own), Some(camera)] if model.cameras().nth(1).is_some() => {
                format!("{own}: {camera}")
            }
            [own, camera] => own.or(camera).unwrap_or_else(|| format!("#{}", model.number())),
        };
        // The parts of an assembly bring views of their own, under the same names.
        let occurrence = &self.search.tree.occurrences[home.occurrences[0] as usize];
        let part =
            occurrence.parent.map(|_| self.words.name(self.words.model.at(occurrence.content)));
        let view = SavedView {
            name: part.map_or(name.clone(), |part| format!("{part}: {name}")),
            eye: (world * camera.frame(unit)?).to_cols_array(),
            is_perspective: camera.is_perspective(),
            clipping_planes: camera
                .clipping_planes(unit)
                .iter()
                .map(|it| (world * *it).to_cols_array())
                .collect(),
            marks: drawn.chain(others).filter(|&it| seen.insert(it)).collect(),
        };
        // CATIA writes the camera of each view once more, with no callouts.
        let is_repeat = |other: &SavedView| {
            other.name == view.name && other.eye == view.eye && view.marks.is_empty()
        };
        if !self.pmi.views.iter().any(is_repeat) {
            self.pmi.views.push(view);
        }
        Some(())
    }
}
