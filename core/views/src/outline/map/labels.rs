//! What the map says: the names of its nodes, their units, its summary and its legend.

use steplens_base::{message, say};
use steplens_model::{entities::representation::Context, population::View, wording::joined};

use super::{
    Line, Map, MapNode, MapPage, NodeKind, RelationKind, UnitMark,
    forest::{Connector, TOP},
    graph::{COLOURS, NO_UNIT},
    layout::GridNode,
};
use crate::outline::{caption::Captions, owners::tree_owner};

impl<'a> Map<'a> {
    pub(super) fn map_node(&self, words: Captions<'a>, node: GridNode) -> MapNode {
        let entry = self.forest.entry(node.id);
        let (context, size) = (self.context(entry.vertex), entry.size as usize);
        let counted = || say!(words, "map-contexts", count = size);
        let (label, note, hint) = match entry.kind {
            NodeKind::Island => {
                let label = say!(words, "map-island", number = u64::from(node.position));
                (label, joined([counted(), words.context_names(context).0], " · "), String::new())
            }
            NodeKind::Unrelated => (say!(words, "map-lone"), counted(), String::new()),
            NodeKind::Fold => (counted(), String::new(), String::new()),
            NodeKind::Context | NodeKind::Repeat => {
                let inner = self.graph.vertex(entry.vertex).inner_placements as usize;
                let inner = (inner > 0).then(|| say!(words, "map-inner-placements", count = inner));
                let repeat = (entry.kind == NodeKind::Repeat).then(|| say!(words, "map-repeat"));
                let number = Some(format!("#{}", context.number()));
                let (name, second) = words.context_names(context);
                let note = joined([number, inner, second].into_iter().flatten(), " · ");
                (name, note, joined([words.context(context), repeat.unwrap_or_default()], " · "))
            }
        };
        let own = (!entry.kind.is_frame()).then(|| self.graph.vertex(entry.vertex).colour());
        let hidden =
            (0..COLOURS).filter(|&colour| entry.colours >> colour & 1 == 1 && Some(colour) != own);
        let hidden = hidden.filter(|_| !entry.is_open || own.is_none()).map(|colour| UnitMark {
            text: format!(
                "{}{}",
                if own.is_some() { "+" } else { "" },
                self.colour_label(words, colour)
            ),
            colour,
        });
        let own = own.map(|colour| UnitMark { text: words.length_unit(context), colour });
        MapNode {
            id: node.id as usize,
            kind: entry.kind,
            label,
            note,
            hint,
            units: own.into_iter().chain(hidden).collect(),
            line: entry.line.map(|connector| words.line(connector)),
            depth: node.depth,
            position: node.position,
            siblings: self.forest.entry(entry.parent).children.len() as u32,
            is_open: (!entry.children.is_empty()).then_some(entry.is_open),
            is_selected: self.selected.is_some() && self.context_at(node.id) == self.selected,
        }
    }

    pub(super) fn summarise(&self, words: Captions<'a>, page: &mut MapPage) {
        let (graph, frames) = (&self.graph, &self.forest.entry(TOP).children);
        let last = frames.last().map(|&id| self.forest.entry(id));
        let lone =
            last.filter(|it| it.kind == NodeKind::Unrelated).map_or(0, |it| it.size as usize);
        let islands = frames.len() - usize::from(lone > 0);
        let counts = [
            (graph.vertices.len(), message!("map-contexts")),
            (islands, message!("map-islands")),
            (lone, message!("map-lone-count")),
            (graph.parametric, message!("map-parametric")),
            (graph.not_geometric, message!("map-not-geometric")),
        ]
        .map(|(count, message)| words.counted(message, count));
        let (drawn, left_out) = counts.split_at(3);
        let left_out = Some(joined(left_out.to_vec(), ", ")).filter(|text| !text.is_empty());
        let left_out = left_out.map(|what| say!(words, "map-left-out", what = what));
        page.summary = joined(drawn.iter().cloned().chain(left_out), " · ");

        for (colour, usage) in (0..).zip(graph.colours).filter(|(_, usage)| usage.count > 0) {
            let text = format!("{} × {}", self.colour_label(words, colour), usage.count);
            page.units.push(UnitMark { text, colour });
        }
        let kinds = RelationKind::ALL.map(|kind| (kind, false, graph.relations[kind as usize]));
        for (kind, crosses_units, count) in
            kinds.into_iter().chain([(RelationKind::Placing, true, graph.crossings)])
        {
            let meaning =
                if crosses_units { say!(words, "map-crossing") } else { words.relation(kind) };
            page.lines.extend((count > 0).then_some(Line { kind, count, crosses_units, meaning }));
        }
    }

    fn context(&self, vertex: u32) -> Context<'a> {
        Context::wrap(self.model.at(self.graph.vertex(vertex).row))
    }

    fn colour_label(&self, words: Captions<'a>, colour: u32) -> String {
        let usage = self.graph.colours[colour as usize];
        match colour {
            NO_UNIT => say!(words, "map-no-unit"),
            _ if usage.is_mixed => say!(words, "map-other-units"),
            _ => words.length_unit(self.context(usage.first)),
        }
    }
}

impl<'a> Captions<'a> {
    /// A context is named after the part whose shape is in it, or else after its first representation.
    /// The second name tells apart the many contexts that one part may have.
    fn context_names(self, context: Context<'a>) -> (String, Option<String>) {
        let caption = || self.context_caption(context).label;
        let Some(first) = context.representations().next() else { return (caption(), None) };
        let (own, property) = (self.own_name(*first), first.properties().next());
        let (name, second) =
            if context.representations().any(|it| self.model.shape_owner(it).is_some()) {
                (caption(), own)
            } else {
                let name = own.or_else(|| Some(self.property_name(property?).0));
                let owner = property.and_then(|it| tree_owner(self.model, it.owner()?));
                (name.unwrap_or_else(|| self.entity(*first)), owner.map(|it| self.name(it)))
            };
        let second = second.filter(|second| !second.contains(&name) && !name.contains(second));
        (name, second)
    }

    fn length_unit(self, context: Context<'a>) -> String {
        let unit = context.length_unit(self.model);
        unit.map_or_else(
            || say!(self, "map-no-unit"),
            |(_, it)| it.symbol(self.language).to_owned(),
        )
    }

    fn relation(self, kind: RelationKind) -> String {
        match kind {
            RelationKind::Placing => say!(self, "map-placing"),
            RelationKind::Comparing => say!(self, "map-comparing"),
            RelationKind::Relating => say!(self, "map-relating"),
        }
    }

    fn line(self, Connector { kind, count, crosses_units }: Connector) -> Line {
        let crossing = crosses_units.then(|| say!(self, "map-crossing"));
        let meaning = joined([self.relation(kind)].into_iter().chain(crossing), ", ");
        Line { kind, count, crosses_units, meaning }
    }
}
