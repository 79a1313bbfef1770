//! Measures the open model, and the one that it is compared with, once more urgent work is done.

use steplens_web_protocol::kernel::Subject;
use yew::prelude::*;

use super::{App, AppEvent};
use crate::{document::Document, measurer::Measurer};

impl App {
    pub(super) fn measurers(&self, context: &Context<Self>, shown: &Document) -> Html {
        let is_checked = shown.summary.as_ref().is_some_and(|it| it.check_summary.is_some());
        let measurer = |subject, key: u32| {
            html! {
                <Measurer
                    {key}
                    host={context.props().host.clone()}
                    client={shown.connection.client()}
                    {subject}
                    is_paused={shown.is_shading || !is_checked}
                    on_measured={context.link().callback(|()| AppEvent::Measured)}
                />
            }
        };
        let compared = shown.edits.as_ref().filter(|edits| edits.status.comparison.is_some());
        let compared = compared.map(|edits| measurer(Subject::Compared, edits.compared_models));
        [measurer(Subject::Open, 0)].into_iter().chain(compared).collect()
    }
}
