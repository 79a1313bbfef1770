//! The answers to the questions of the views.

use steplens_check::{SchemaEvaluation, Settings};
use steplens_model::{Address, Place};
use steplens_shape::{Batch, Highlight};
use steplens_views::{
    outline::{self, Map, MapPage, MapQuery, SourcePage, SourceRows},
    table,
};
use steplens_web_protocol::{
    error::WorkerError,
    requests::{AnswerViews, Response, ViewQuestion},
    views::{
        AssumeDensity, Check, Export, ExportedFile, HighlightOf, NextBatch, PartInRow, PlaceOf,
        SourceQuery,
    },
};

use crate::{
    export::export,
    session::{OwnedSession, Session},
};

pub fn answer(session: &mut OwnedSession, question: ViewQuestion) -> Response {
    Response::View(session.with_dependent_mut(|_, session| session.answer(question)))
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
        rows.page(self.model, query.window, query.selected, query.display)
    }

    fn table(&mut self, query: table::Query) -> table::Page {
        self.tables.get_mut(query.kind).query(self.model, &self.computed, query)
    }

    fn part_in_row(&mut self, PartInRow { table, row }: PartInRow) -> Option<Address> {
        self.tables.get_mut(table).part_in(row)
    }

    fn export(&mut self, question: Export) -> Result<ExportedFile, WorkerError> {
        export(self, question)
    }

    fn check(&mut self, Check { settings }: Check) -> Result<(), WorkerError> {
        let evaluation = self.schema_evaluation.as_ref();
        let settings = Settings::for_schema(&settings, evaluation.map(SchemaEvaluation::schema));
        self.check_by(settings.clone().unwrap_or_default());
        settings.map(drop).map_err(WorkerError::from)
    }

    fn assume_density(&mut self, AssumeDensity(density): AssumeDensity) {
        self.set_default_density(density);
    }

    fn next_batch(&mut self, NextBatch(bookmark): NextBatch) -> Option<Batch> {
        self.scene.batch(bookmark)
    }

    fn highlight_of(&mut self, HighlightOf(place): HighlightOf) -> Highlight {
        self.scene.highlight(&place)
    }

    fn place_of(&mut self, PlaceOf { occurrence, as_link }: PlaceOf) -> Option<Place> {
        self.scene.place_of(occurrence, as_link)
    }
}
