//! The rows of the map and its legend. The lines are borders, which the style sheet draws.

use steplens_views::outline::{
    Action, Line, MapNode, MapPage, MapRow, NodeKind, RelationKind, UnitMark,
};
use yew::prelude::*;

use crate::widgets::icon::{CHEVRON, WARNING, glyph};

const REPEAT: &str = "M12.5 6.5A5 5 0 103 8.5M12.5 2.5v4h-4";

pub fn node_id(id: usize) -> String {
    format!("node-{id}")
}

pub fn legend(page: &MapPage) -> Html {
    let key = |line: &Line| {
        html! { <li>{ connector(line, false) }{ format!("{} × {}", line.meaning, line.count) }</li> }
    };
    html! {
        <div class="map-legend">
            <p>{ &page.summary }</p>
            <ul>
                <li>{ for page.units.iter().map(unit) }</li>
                { for page.lines.iter().map(key) }
            </ul>
        </div>
    }
}

pub fn row(
    index: usize,
    row: &MapRow,
    cursor: Option<usize>,
    on_action: &Callback<Action>,
) -> Html {
    let trunk = |column: u32| (row.trunks >> column & 1 == 1).then_some("continues");
    let gap = |column| html! { <span class={classes!("map-cell", trunk(column))} /> };
    let is_head = row.nodes.first().is_some_and(|node| node.kind.is_frame());
    let class = classes!("map-row", is_head.then_some("head"), row.ends_frame.then_some("foot"));
    html! {
        <div key={index} {class} role="none">
            { for (0..row.column).map(gap) }
            { for (row.column..).zip(&row.nodes).map(|(column, it)| node(it, trunk(column), cursor == Some(it.id), on_action)) }
        </div>
    }
}

fn node(
    node: &MapNode,
    trunk: Option<&'static str>,
    is_cursor: bool,
    on_action: &Callback<Action>,
) -> Html {
    let id = node.id;
    let is_group = !matches!(node.kind, NodeKind::Context | NodeKind::Repeat);
    let toggle = on_action.reform(move |event: MouseEvent| {
        event.stop_propagation();
        Action::Toggle(id)
    });
    let onclick =
        if is_group { toggle.clone() } else { on_action.reform(move |_| Action::Select(id)) };
    let kind = match node.kind {
        NodeKind::Island | NodeKind::Unrelated => "map-title",
        NodeKind::Fold => "map-cell map-node fold",
        NodeKind::Context => "map-cell map-node",
        NodeKind::Repeat => "map-cell map-node repeat",
    };
    let class = classes!(
        kind,
        trunk,
        is_cursor.then_some("is-cursor"),
        node.is_selected.then_some("is-selected")
    );
    html! {
        <div
            id={node_id(id)}
            {class}
            role="treeitem"
            aria-level={(node.depth + 1).to_string()}
            aria-posinset={node.position.to_string()}
            aria-setsize={node.siblings.to_string()}
            aria-expanded={node.is_open.map(|is_open| is_open.to_string())}
            aria-selected={(is_cursor && node.is_selected).to_string()}
        >
            { for node.line.iter().map(|line| connector(line, true)) }
            <div class="map-box" title={format!("{} {}\n{}", node.label, node.note, node.hint).trim_end().to_owned()} {onclick}>
                <span class="map-name">{ &node.label }{ " " }<span class="muted">{ &node.note }</span></span>
                { for node.units.iter().map(unit) }
                if node.kind == NodeKind::Repeat {
                    { glyph("", REPEAT) }
                } else if node.is_open.is_some() {
                    <span class="map-twisty" onclick={toggle}>{ glyph("", CHEVRON) }</span>
                }
            </div>
        </div>
    }
}

fn unit(UnitMark { text, colour }: &UnitMark) -> Html {
    html! { <span class="map-unit" data-tone={colour.to_string()}>{ " " }{ text }</span> }
}

/// A line between two nodes. A labelled one shows its count, and tells a screen reader its meaning.
fn connector(line: &Line, is_labelled: bool) -> Html {
    let tie = match line.kind {
        RelationKind::Placing => "placing",
        RelationKind::Comparing => "comparing",
        RelationKind::Relating => "relating",
    };
    let description = is_labelled.then(|| format!("{} ×{}", line.meaning, line.count));
    html! {
        <span
            class={classes!("map-line", tie, line.crosses_units.then_some("crossing"))}
            role={is_labelled.then_some("img")}
            aria-label={description.clone()}
            title={description}
        >
            if line.crosses_units { { glyph("", WARNING) } }
            if is_labelled && line.count > 1 { { format!("×{}", line.count) } }
        </span>
    }
}
