//! Every request, paired with its reply.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use steplens_brep::Measure;
use steplens_model::Place;
use steplens_shape::{Batch, Highlight, Pmi};
use steplens_views::{outline, table};

use crate::{
    editing::{EditOutcome, EditRequest},
    error::WorkerError,
    geometry::Geometry,
    kernel::{
        BodiesToMeasure, BodyBatch, Encoded, EncodedBody, MeasureBody, MeshBody, SetMeasures,
    },
    opening::Open,
    scene,
    views::{self, ExportShapes, ExportedShapes},
};

/// A message from the page to a worker.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Open(Open),
    /// As bytes, which take far less code to write and read than an object does.
    View(Encoded<ViewQuestion>),
    Edit(EditRequest),
    ExportShapes(ExportShapes),
    BodiesToMeasure(BodiesToMeasure),
    SetMeasures(SetMeasures),
    Mesh(MeshBody),
    Measure(MeasureBody),
}

/// A message from a worker to the page.
#[derive(Serialize, Deserialize)]
pub enum Response {
    /// How far the current request has got, from 0 to 1. Its reply is still to come.
    Progress(f32),
    Opened(Result<(), WorkerError>),
    View(ViewReply),
    Edited(Box<EditOutcome>),
    ShapesExported(Result<ExportedShapes, WorkerError>),
    Bodies(BodyBatch),
    MeasuresSet(bool),
    Meshed(Box<Geometry>),
    Measured(Encoded<Measure>),
    /// The request came out of turn, or needs the full worker. Either is a bug in the page.
    Unsupported,
}

/// A request whose reply has a known type.
pub trait Question {
    type Reply: 'static;

    fn into_request(self) -> Request;

    /// The reply in `response`, or `None` if that answers another kind of question.
    fn reply_in(response: Response) -> Option<Self::Reply>;
}

/// Makes each line `Question => Reply: request, response => reply` a [`Question`].
macro_rules! questions {
    ($($question:ty => $reply:ty: $request:expr, $response:pat => $content:expr;)*) => {
        $(impl Question for $question {
            type Reply = $reply;

            fn into_request(self) -> Request {
                $request(self)
            }

            fn reply_in(response: Response) -> Option<Self::Reply> {
                if let $response = response { Some($content) } else { None }
            }
        })*
    };
}

questions! {
    Open => Result<(), WorkerError>: Request::Open, Response::Opened(result) => result;
    EditRequest => EditOutcome: Request::Edit, Response::Edited(outcome) => *outcome;
    ExportShapes => Result<ExportedShapes, WorkerError>: Request::ExportShapes, Response::ShapesExported(result) => result;
    BodiesToMeasure => BodyBatch: Request::BodiesToMeasure, Response::Bodies(batch) => batch;
    SetMeasures => bool: Request::SetMeasures, Response::MeasuresSet(has_changed) => has_changed;
    MeshBody => Geometry: Request::Mesh, Response::Meshed(geometry) => *geometry;
    MeasureBody => Encoded<Measure>: Request::Measure, Response::Measured(measure) => measure;
}

/// Makes each line `Variant => method(Question) -> Reply` a [`Question`] that the page can ask, and
/// a method of [`AnswerViews`] that the worker must implement.
macro_rules! view_questions {
    ($($(#[$doc:meta])* $variant:ident => $method:ident($question:ty) -> $reply:ty;)*) => {
        /// A question that a view asks about the open model.
        #[derive(Serialize, Deserialize)]
        pub enum ViewQuestion {
            $($variant(Box<$question>),)*
        }

        /// The reply to the [`ViewQuestion`] of the same name.
        #[derive(Serialize, Deserialize)]
        pub enum ViewReply {
            $($variant(Box<$reply>),)*
        }

        /// The worker's side of every [`ViewQuestion`].
        pub trait AnswerViews {
            $($(#[$doc])* fn $method(&mut self, question: $question) -> $reply;)*

            /// Passes a question to its method.
            fn answer(&mut self, question: ViewQuestion) -> ViewReply {
                match question {
                    $(ViewQuestion::$variant(question) => {
                        ViewReply::$variant(Box::new(self.$method(*question)))
                    })*
                }
            }
        }

        $(impl Question for $question {
            type Reply = $reply;

            fn into_request(self) -> Request {
                Request::View(Encoded::new(&ViewQuestion::$variant(Box::new(self))))
            }

            fn reply_in(response: Response) -> Option<Self::Reply> {
                match response {
                    Response::View(ViewReply::$variant(reply)) => Some(*reply),
                    _ => None,
                }
            }
        })*
    };
}

view_questions! {
    /// Acts on a tree, and gives its visible rows and the details of the selection.
    Tree => tree(outline::Query) -> outline::Answer;
    /// Acts on the map of contexts, and gives its visible rows.
    Map => map(outline::MapQuery) -> outline::MapPage;
    Source => source(views::SourceQuery) -> outline::SourcePage;
    Table => table(table::Query) -> table::Page;
    SelectRow => select_row(views::SelectRow) -> ();
    ListOpenRows => list_open_rows(views::ListOpenRows) -> views::OpenLike;
    OpenLike => open_like(views::OpenLike) -> ();
    Export => export(views::Export) -> Result<views::ExportedFile, WorkerError>;
    /// Gives the errors of the settings that come before the first valid ones.
    Check => check(views::Check) -> Vec<WorkerError>;
    ContinueCheck => continue_check(views::ContinueCheck) -> views::CheckState;
    AssumeDensity => assume_density(views::AssumeDensity) -> ();
    NextBatch => next_batch(scene::NextBatch) -> Option<Batch<EncodedBody>>;
    HighlightOf => highlight_of(scene::HighlightOf) -> Highlight;
    PlaceOf => place_of(scene::PlaceOf) -> Option<Place>;
    OccurrencesOf => occurrences_of(scene::OccurrencesOf) -> Vec<Vec<Range<u32>>>;
    CalloutsIn => callouts_in(scene::CalloutsIn) -> Pmi;
    MeasureClicks => measure_clicks(scene::MeasureClicks) -> scene::Measurement;
    ColourBy => colour_by(scene::ColourBy) -> scene::Colouring;
}
