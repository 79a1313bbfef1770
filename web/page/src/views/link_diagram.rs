//! Draws the diagram of a link, tier by tier.

use steplens_model::Place;
use steplens_views::outline::{
    Action,
    diagram::{Block, Diagram, Tier, Wire},
};
use yew::prelude::*;

use crate::widgets::icon::icon;

pub fn link_diagram(diagram: &Diagram, on_action: &Callback<Action>) -> Html {
    html! { <div class="diagram">{ for diagram.tiers.iter().map(|it| tier(it, on_action)) }</div> }
}

fn tier(Tier { wires, boxes, is_placing }: &Tier, on_action: &Callback<Action>) -> Html {
    let nest = |blocks: &Vec<Block>| {
        html! { <div class="diagram-box">{ for blocks.iter().map(|it| block(it, on_action)) }</div> }
    };
    html! {
        <>
            <div class="diagram-wires">{ for wires.iter().map(wire) }</div>
            <div class="diagram-tier">
                { for boxes.iter().map(nest) }
                if let Some(is_placing) = is_placing {
                    <span class={if *is_placing { "diagram-arrow" } else { "diagram-arrow dashed" }} />
                }
            </div>
        </>
    }
}

fn wire(Wire { label, points_up, is_odd }: &Wire) -> Html {
    let class = classes!("diagram-wire", points_up.then_some("up"), is_odd.then_some("odd"));
    html! { <span {class}><span>{ label }</span></span> }
}

/// A block with no name shows its entity instead. A block for a missing record is not a link.
fn block(block: &Block, on_action: &Callback<Action>) -> Html {
    let Block { role, name, note, warning, entity, address, .. } = block;
    let number = address.map(|address| format!("#{}", address.number));
    let onclick = address.map(|address| {
        on_action.reform(move |event: MouseEvent| {
            event.prevent_default();
            Action::Follow(address)
        })
    });
    let first = if name.is_empty() { ("diagram-entity", entity) } else { ("diagram-name", name) };
    let lines = [first, ("diagram-note", note), ("diagram-warning", warning)];
    let line =
        |(class, text): (&'static str, &String)| html! { <span {class}>{ " " }{ text }</span> };
    html! {
        <a class="diagram-block" href={number.clone()} data-place={address.map(|it| Place::from(it).to_string())} title={entity.clone()} {onclick}>
            <span class="diagram-role">{ icon(block.icon) }{ role }{ " " }<span class="number">{ number }</span></span>
            { for lines.into_iter().filter(|(_, text)| !text.is_empty()).map(line) }
        </a>
    }
}
