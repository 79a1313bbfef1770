//! Has mesh workers measure a model's bodies, and gives the results to the model's worker.

use steplens_brep::Measure;
use steplens_model::Address;
use steplens_web_protocol::kernel::{
    BodiesToMeasure, BodyBatch, Encoded, MeasureBody, SetMeasures, Subject,
};
use yew::prelude::*;

use crate::{
    connection::ModelClient,
    host::Host,
    mesh_pool::{MeshPool, PoolEvent},
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub client: ModelClient,
    pub subject: Subject,
    /// Whether more urgent work is going on, such as shading.
    pub is_paused: bool,
    /// Called once the worker has the figures, unless the model has nothing to measure.
    pub on_measured: Callback<()>,
}

/// A component that shows nothing. It measures once, and removing it stops its workers.
pub struct Measurer {
    /// `None` once every body has been measured.
    pool: Option<MeshPool<MeasureBody, Address>>,
    /// The index of the next body to ask for; `None` after the last.
    next: Option<usize>,
    is_asking: bool,
    measures: Vec<(Address, Encoded<Measure>)>,
}

pub enum Message {
    Resume,
    Bodies(BodyBatch),
    Pool(PoolEvent<Encoded<Measure>>),
}

impl Component for Measurer {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let link = context.link();
        link.send_message(Message::Resume);
        let pool = MeshPool::new(context.props().host.clone(), link.callback(Message::Pool));
        Self { pool: Some(pool), next: Some(0), is_asking: false, measures: Vec::new() }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        context.link().send_message(Message::Resume);
        false
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let &Props { ref client, subject, is_paused, ref on_measured, .. } = context.props();
        let Some(pool) = &mut self.pool else { return false };
        match message {
            Message::Resume => {}
            Message::Bodies(BodyBatch { bodies, next }) => {
                (self.next, self.is_asking) = (next, false);
                bodies.into_iter().for_each(|(item, body)| pool.submit(body, MeasureBody, item));
            }
            Message::Pool(event) => pool.handle(event),
        }
        // A body whose worker crashed is left out, and so counts as unmeasured.
        let finished = pool.take_finished().into_iter();
        self.measures.extend(finished.filter_map(|(item, measure)| Some((item, measure?))));
        match self.next {
            Some(from) if !is_paused && !self.is_asking && pool.has_room() => {
                self.is_asking = true;
                client.ask(
                    BodiesToMeasure { subject, from },
                    context.link().callback(Message::Bodies),
                );
            }
            None if pool.is_idle() => {
                self.pool = None;
                let measures = std::mem::take(&mut self.measures);
                let on_measured = on_measured.clone();
                let on_reply = move |has_changed| {
                    if has_changed {
                        on_measured.emit(());
                    }
                };
                client.ask(SetMeasures { subject, measures }, on_reply.into());
            }
            _ => {}
        }
        false
    }

    fn view(&self, _: &Context<Self>) -> Html {
        Html::default()
    }
}
