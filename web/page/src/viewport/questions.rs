//! Keeps the scene in step with the tools and the page: asks the worker what they need, and takes it in.

use std::ops::Range;

use steplens_model::Place;
use steplens_shape::{Omissions, Pmi};
use steplens_web_protocol::{
    requests::Question,
    scene::{CalloutsIn, ColourBy, Colouring, MeasureClicks, Measurement, OccurrencesOf},
};
use yew::Context;

use super::{Message, Viewport, camera::Camera, gaps::Gap, legend::colours, tools::Callouts};
use crate::{failure::Failure, looks::Look};

pub enum Reply {
    Looks(Vec<(Range<u32>, Look)>),
    Callouts(Pmi),
    Colouring(Colouring),
    Measurement(Measurement),
}

/// What was last asked, with the revision of the model where the answer depends on it.
#[derive(Default)]
pub struct Questions {
    looks: Vec<(Place, Look)>,
    callouts: Option<CalloutsIn>,
    colours: Option<(ColourBy, u32)>,
    clicks: Option<MeasureClicks>,
    pub are_callouts_awaited: bool,
}

/// Notes what is wanted now, and gives it back if that is new.
fn renewed<T: Clone + PartialEq>(last: &mut T, wanted: T) -> Option<T> {
    (*last != wanted).then(|| {
        last.clone_from(&wanted);
        wanted
    })
}

fn ask<Q: Question>(
    context: &Context<Viewport>,
    question: Q,
    reply: impl Fn(Q::Reply) -> Reply + 'static,
) {
    context
        .props()
        .pane
        .client
        .ask(question, context.link().callback(move |it| Message::Reply(Box::new(reply(it)))));
}

impl Viewport {
    /// Follows the properties and the tools, once the scene has its occurrences.
    pub(super) fn follow(&mut self, context: &Context<Self>) {
        let props = context.props();
        self.follow_camera_attribute(context);
        self.is_stale |= props.saved_view != self.tools.saved_view_attribute;
        self.follow_selection(context);
        let Some(scene) = self.scene.as_mut().filter(|_| self.highlighted_place.is_some()) else {
            return;
        };
        let (asked, tools, display) = (&mut self.questions, &mut self.tools, props.pane.display);
        tools.origin = scene.origin.or(tools.origin);

        let is_isolation_new =
            renewed(&mut scene.occurrences.is_isolated, props.looks.is_isolated).is_some();
        if is_isolation_new
            | renewed(&mut scene.occurrences.explosion, tools.explosion.unwrap_or(0.0)).is_some()
        {
            tools.is_camera_moved &= !is_isolation_new;
            self.is_stale = true;
            scene.rearrange();
        }
        if let Some(rules) = renewed(&mut asked.looks, props.looks.rules.clone()) {
            let (places, looks): (_, Vec<Look>) = rules.into_iter().unzip();
            ask(context, OccurrencesOf(places), move |ranges| {
                let of_rules = ranges.into_iter().zip(&looks);
                Reply::Looks(
                    of_rules
                        .flat_map(|(ranges, &look)| ranges.into_iter().map(move |it| (it, look)))
                        .collect(),
                )
            });
        }
        if let Some(Some(question)) =
            renewed(&mut asked.callouts, props.has_pmi.then_some(CalloutsIn(display)))
        {
            asked.are_callouts_awaited = true;
            ask(context, question, Reply::Callouts);
        }
        let colours = tools
            .colour_key
            .clone()
            .map(|key| (ColourBy { key, display }, props.pane.client.revision));
        let clicks = tools.clicks.clone().map(|clicks| MeasureClicks { clicks, display });
        let (colours, clicks) =
            (renewed(&mut asked.colours, colours), renewed(&mut asked.clicks, clicks));
        match colours {
            Some(Some((question, _))) => ask(context, question, Reply::Colouring),
            Some(None) => self.receive(Reply::Colouring(Colouring::default())),
            None => {}
        }
        match clicks {
            Some(Some(question)) => ask(context, question, Reply::Measurement),
            Some(None) => self.receive(Reply::Measurement(Measurement::default())),
            None => {}
        }
    }

    /// A reply may come after its tool has been put away.
    pub(super) fn receive(&mut self, reply: Reply) {
        let Some(scene) = self.scene.as_mut().filter(|_| self.highlighted_place.is_some()) else {
            return;
        };
        self.is_stale = true;
        match reply {
            Reply::Looks(looks) => {
                scene.occurrences.looks = looks;
                scene.rearrange();
            }
            Reply::Callouts(pmi) => {
                self.questions.are_callouts_awaited = false;
                self.gaps.add(Gap::Annotation, pmi.undrawn.iter().copied());
                self.gaps
                    .note(Omissions { is_truncated: pmi.is_truncated, ..Omissions::default() });
                scene.set_marks(pmi);
            }
            Reply::Colouring(colouring) => {
                self.colouring = Some(colouring).filter(|_| self.tools.colour_key.is_some());
                scene.occurrences.colours =
                    self.colouring.as_ref().map(colours).unwrap_or_default();
                scene.rearrange();
            }
            Reply::Measurement(measurement) => {
                self.measurement =
                    Some(measurement).filter(|_| self.tools.clicks.is_some()).unwrap_or_default();
                scene.replace(
                    |scene| &mut scene.measured,
                    &std::mem::take(&mut self.measurement.pieces),
                );
            }
        }
    }

    fn follow_camera_attribute(&mut self, context: &Context<Self>) {
        let Some(text) = renewed(&mut self.tools.camera_attribute, context.props().camera.clone())
        else {
            return;
        };
        match Camera::parse(&text) {
            Some(camera) => {
                (self.tools.camera, self.tools.is_camera_moved, self.is_stale) =
                    (camera, false, true)
            }
            None => context.props().on_failure.emit((text, Failure::UnknownCamera)),
        }
    }

    /// This needs the saved views, and so waits for the whole scene.
    pub(super) fn follow_saved_view_attribute(&mut self, context: &Context<Self>) -> Option<()> {
        let views = &self.scene.as_ref()?.marks.views;
        let name =
            renewed(&mut self.tools.saved_view_attribute, context.props().saved_view.clone())?;
        let found =
            views.iter().position(|it| it.name.trim().to_lowercase() == name.trim().to_lowercase());
        if found.is_none() && !name.is_empty() {
            let names = views.iter().map(|it| it.name.clone()).collect();
            context.props().on_failure.emit((name, Failure::UnknownSavedView(names)));
        }
        self.show_callouts(found.map_or(Callouts::All, Callouts::OfView))
    }
}
