//! A hook that keeps a view in step with the worker.

use std::rc::Rc;

use steplens_web_protocol::requests::Question;
use yew::prelude::*;

use crate::connection::ModelClient;

/// The latest reply, which may be to an earlier question. Only one question is pending at a time,
/// so fast scrolling or typing skips the positions in between.
#[hook]
pub fn use_reply<Q>(client: &ModelClient, question: Q) -> Option<Rc<Q::Reply>>
where
    Q: Question + Clone + PartialEq + 'static,
{
    let reply = use_state(|| None);
    let asked = use_mut_ref(|| None);
    let is_waiting = use_mut_ref(|| false);
    let client = client.clone();
    let setter = reply.setter();
    use_effect(move || {
        let wanted = Some((question.clone(), client.revision));
        if *is_waiting.borrow() || *asked.borrow() == wanted {
            return;
        }
        is_waiting.replace(true);
        asked.replace(wanted);
        let on_reply = move |reply| {
            is_waiting.replace(false);
            setter.set(Some(Rc::new(reply)));
        };
        client.ask(question, on_reply.into());
    });
    (*reply).clone()
}
