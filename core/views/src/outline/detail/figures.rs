//! The sections of computed figures: a part's size and mass, and what a solid measures.

use steplens_base::{Localize, say};
use steplens_model::{
    computed::{Amount, BodyShape},
    dictionary::entity,
    entities::{item::Item, product::Definition},
    facts::{self, FACTS, Figure, PartFact},
    wording::{Sign, joined, rounded},
};

use super::{DetailBuilder, Fact, Span};

impl Fact {
    /// A fact whose value is followed by a note, such as where the value comes from.
    pub(super) fn noted(label: String, value: String, note: String) -> Self {
        let note = (!note.is_empty()).then(|| Span::muted(format!(" · {note}")));
        Self::new(label, [Span::plain(value)].into_iter().chain(note).collect())
    }
}

impl<'a> DetailBuilder<'a> {
    /// Adds nothing for a part whose properties say all that is known.
    pub(super) fn part_figures(&mut self, part: Definition<'a>) {
        let (words, physical) = (self.words, self.words.physical(part));
        let computable =
            Vec::from_iter(FACTS.iter().copied().filter(|fact| fact.may_be_computed()));
        if !computable.iter().any(|fact| is_new(&fact.figure(&physical))) {
            return;
        }
        let rows = self.figures(part, &computable).into_iter();
        let own_volume = physical.shape.and_then(|shape| shape.own_solids.as_ref()?.volume.value);
        let own_solids = own_volume.filter(|_| physical.is_assembly).map(|volume| {
            Fact::text(
                say!(words, "own-solids"),
                words.amount(Sign::Computed, Amount::Volume(volume)),
            )
        });
        self.facts(say!(words, "size-and-mass"), rows.chain(own_solids));

        let twins = words.computed.same_shape(words.model, part).map(|twin| {
            let (name, designation) = words.part(twin);
            Fact::linked(name, designation, *twin)
        });
        self.facts(say!(words, "same-shape"), twins);
    }

    /// Those of `facts` that the part has, or that are worth a reason for their absence.
    pub(super) fn figures(&self, part: Definition<'a>, facts: &[&PartFact]) -> Vec<Fact> {
        let (words, physical) = (self.words, self.words.physical(part));
        let lacks_density = physical.density.is_none()
            && physical.stated_volume().or(physical.computed_volume()).is_some();
        let row = |&fact: &&PartFact| {
            let figure = fact.figure(&physical);
            let note = if figure.stated.is_some() || is_new(&figure) {
                figure.note(*words)
            } else {
                (*fact == facts::MASS && lacks_density).then(|| say!(words, "no-density"))?
            };
            Some(Fact::noted(fact.label().text(words), figure.text(*words), note))
        };
        facts.iter().filter_map(row).collect()
    }

    /// The figures of a solid or a sheet, or the cause of a face's failure.
    pub(super) fn body_figures(&mut self, item: Item<'a>) {
        let words = self.words;
        let heading = say!(words, "computed-figures");
        if let Some(body) = words.computed.body(*item) {
            self.facts(heading, self.measures(body));
            let failed = body.failed_faces.iter().filter_map(|(face, cause)| {
                Some(Fact::linked(
                    say!(words, "face"),
                    cause.text(words),
                    words.model.instance(*face)?,
                ))
            });
            self.facts(
                say!(words, "failed-faces-heading", count = body.failed_faces.len()),
                failed,
            );
        } else if is_solid(item) && words.computed.is_measuring() {
            self.facts(heading, [Fact::text(say!(words, "volume"), say!(words, "measuring"))]);
        } else if let Some(shapes) = words.computed.shapes() {
            let mut failed = shapes.bodies.values().flat_map(|body| &body.failed_faces);
            let cause = failed.find(|(face, _)| *face == item.address()).map(|it| it.1.text(words));
            let unmeasured = is_solid(item).then(|| say!(words, "solid-not-measured"));
            let fact = cause.or(unmeasured).map(|it| Fact::text(say!(words, "not-measured"), it));
            self.facts(heading, fact);
        }
    }

    fn measures(&self, body: &BodyShape) -> [Fact; 4] {
        let words = self.words;
        let text = |amount: Option<Amount>| {
            amount.map_or_else(|| say!(words, "not-known"), |it| words.amount(Sign::Computed, it))
        };
        let caveats = joined(body.volume.caveats.iter().map(|it| it.text(words)), "; ");
        let centroid = body.centroid.map(|point| {
            say!(words, "millimetres", length = words.tuple(point.map(|it| rounded(it, 3))))
        });
        [
            Fact::text(say!(words, "size"), text(body.size.map(Amount::Size))),
            Fact::noted(
                say!(words, "volume"),
                text(body.volume.value.map(Amount::Volume)),
                caveats,
            ),
            Fact::text(say!(words, "area"), text(body.area.map(Amount::Area))),
            Fact::text(say!(words, "centroid"), centroid.unwrap_or_default()),
        ]
    }
}

fn is_new(figure: &Figure) -> bool {
    figure.computed.is_some() || figure.adds_to_file()
}

fn is_solid(item: Item) -> bool {
    item.is_a(entity!(solid_model)) || item.is_a(entity!(tessellated_solid))
}
