//! The answers to the questions of the views.

use std::ops::Range;

use steplens_check::{Profile, SchemaEvaluation, Settings};
use steplens_model::Place;
use steplens_shape::{Batch, Highlight, Pmi};
use steplens_views::{
    outline::{self, Map, MapPage, MapQuery, SourcePage, SourceRows},
    table,
};
use steplens_web_protocol::{
    error::WorkerError,
    kernel::{BodiesToMeasure, EncodedBody, SetMeasures, Subject},
    requests::{AnswerViews, Request, Response},
    scene::{
        CalloutsIn, ColourBy, Colouring, HighlightOf, MeasureClicks, Measurement, NextBatch,
        OccurrencesOf, PlaceOf,
    },
    views::{
        AssumeDensity, Check, CheckState, ContinueCheck, Export, ExportedFile, ListOpenRows,
        OpenLike, SelectRow, SourceQuery,
    },
};

use crate::{
    export::export,
    scene_tools::{colouring, measurement},
    session::{OwnedSession, Session},
};

/// Answers a request that is about the open model alone, and changes none of its records.
pub fn answer(session: &mut OwnedSession, request: Request) -> Response {
    session.with_dependent_mut(|_, session| match request {
        Request::View(question) => {
            question.decode().map_or(Response::Unsupported, |it| Response::View(session.answer(it)))
        }
        Request::BodiesToMeasure(BodiesToMeasure { subject: Subject::Open, from }) => {
            Response::Bodies(session.bodies_to_measure(from))
        }
        Request::SetMeasures(SetMeasures { subject: Subject::Open, measures }) => {
            Response::MeasuresSet(session.set_measures(measures))
        }
        _ => Response::Unsupported,
    })
}

impl AnswerViews for Session<'_> {
    fn tree(&mut self, query: outline::Query) -> outline::Answer {
        self.explorer.query(query)
    }

    fn map(&mut self, query: MapQuery) -> MapPage {
        self.map.get_or_insert_with(|| Map::new(self.model)).query(query)
    }

    fn source(&mut self, query: SourceQuery) -> SourcePage {
        self.source.take_if(|rows| rows.file != query.file);
        let rows = self.source.get_or_insert_with(|| SourceRows::new(self.model, query.file));
        rows.page(self.model, query.window, query.screenful, query.selected, query.display)
    }

    fn table(&mut self, query: table::Query) -> table::Page {
        self.tables.get_mut(query.kind).query(self.model, &self.computed, query)
    }

    fn select_row(&mut self, SelectRow { table, row }: SelectRow) {
        if let Some(part) = self.tables.get_mut(table).part_in(row) {
            self.explorer.select_place(&part.into());
        }
    }

    fn list_open_rows(&mut self, _: ListOpenRows) -> OpenLike {
        OpenLike(self.explorer.open_rows())
    }

    fn open_like(&mut self, OpenLike(trees): OpenLike) {
        self.explorer.open_like(&trees);
    }

    fn export(&mut self, question: Export) -> Result<ExportedFile, WorkerError> {
        export(self, question)
    }

    fn check(&mut self, Check { settings, profile }: Check) -> Vec<WorkerError> {
        let (schema, mut errors) =
            (self.schema_evaluation.as_ref().map(SchemaEvaluation::schema), Vec::new());
        let read = |bytes: &Vec<u8>| {
            Settings::for_schema(bytes, schema).map_err(|it| errors.push(it.into())).ok()
        };
        let mut settings = settings.iter().find_map(read).unwrap_or_default();
        let is_settled = settings.states_profile || schema.is_some();
        settings.profile =
            profile.unwrap_or(if is_settled { settings.profile } else { Profile::Import });
        self.check_by(settings);
        errors
    }

    fn continue_check(&mut self, _: ContinueCheck) -> CheckState {
        self.check_one_slice()
    }

    fn assume_density(&mut self, AssumeDensity(density): AssumeDensity) {
        self.set_default_density(density);
    }

    fn next_batch(&mut self, NextBatch(bookmark): NextBatch) -> Option<Batch<EncodedBody>> {
        Some(self.scene.batch(bookmark)?.map_bodies(|body| body.into()))
    }

    fn highlight_of(&mut self, HighlightOf(place): HighlightOf) -> Highlight {
        self.scene.highlight(&place)
    }

    fn place_of(&mut self, PlaceOf { occurrence, hit }: PlaceOf) -> Option<Place> {
        self.scene.place_of(occurrence, hit)
    }

    fn occurrences_of(&mut self, OccurrencesOf(places): OccurrencesOf) -> Vec<Vec<Range<u32>>> {
        places.iter().map(|place| self.scene.highlight(place).occurrences).collect()
    }

    fn callouts_in(&mut self, CalloutsIn(display): CalloutsIn) -> Pmi {
        self.scene.pmi(display.words(self.model))
    }

    fn measure_clicks(&mut self, question: MeasureClicks) -> Measurement {
        measurement(self, question)
            .unwrap_or(Measurement { is_unreadable: true, ..Measurement::default() })
    }

    fn colour_by(&mut self, question: ColourBy) -> Colouring {
        colouring(self, question)
    }
}
