//! What the map says: the names of its nodes, their units, its summary and its legend.

use steplens_base::{message, say};
use steplens_model::{entities::representation::Context, population::View, wording::joined};

use super::{
    Line, Map, MapNode, MapPage, NodeKind, Tie, UnitMark,
    forest::{Stroke, TOP},
    graph::{NO_UNIT, TONES},
    layout::Spot,
};
use crate::outline::{caption::Captions, filing::host};

impl<'a> Map<'a> {
    pub(super) fn node(&self, words: Captions<'a>, spot: Spot) -> MapNode {
        let entry = self.forest.entry(spot.id);
        let (context, size) = (self.context(entry.vertex), entry.size as usize);
        let counted = || say!(words, "map-contexts", count = size);
        let (label, note, hint) = match entry.kind {
            NodeKind::Island => {
                let label = say!(words, "map-island", number = u64::from(spot.position));
                (label, joined([counted(), words.served(context).0], " · "), String::new())
            }
            NodeKind::Lone => (say!(words, "map-lone"), counted(), String::new()),
            NodeKind::Fold => (counted(), String::new(), String::new()),
            NodeKind::Context | NodeKind::Repeat => {
                let inner = self.graph.vertex(entry.vertex).inner_placements as usize;
                let inner = (inner > 0).then(|| say!(words, "map-inner-placements", count = inner));
                let repeat = (entry.kind == NodeKind::Repeat).then(|| say!(words, "map-repeat"));
                let number = Some(format!("#{}", context.number()));
                let (name, second) = words.served(context);
                let note = joined([number, inner, second].into_iter().flatten(), " · ");
                (name, note, joined([words.context(context), repeat.unwrap_or_default()], " · "))
            }
        };
        let own = (!entry.kind.is_frame()).then(|| self.graph.vertex(entry.vertex).tone());
        let hidden = (0..TONES).filter(|&tone| entry.tones >> tone & 1 == 1 && Some(tone) != own);
        let hidden = hidden.filter(|_| !entry.is_open || own.is_none()).map(|tone| UnitMark {
            text: format!(
                "{}{}",
                if own.is_some() { "+" } else { "" },
                self.tone_name(words, tone)
            ),
            tone,
        });
        let own = own.map(|tone| UnitMark { text: words.length_unit(context), tone });
        MapNode {
            id: spot.id as usize,
            kind: entry.kind,
            label,
            note,
            hint,
            units: own.into_iter().chain(hidden).collect(),
            line: entry.line.map(|stroke| words.line(stroke)),
            depth: spot.depth,
            position: spot.position,
            siblings: self.forest.entry(entry.parent).children.len() as u32,
            is_open: (!entry.children.is_empty()).then_some(entry.is_open),
            is_selected: self.selected.is_some() && self.context_at(spot.id) == self.selected,
        }
    }

    pub(super) fn sum_up(&self, words: Captions<'a>, page: &mut MapPage) {
        let (graph, frames) = (&self.graph, &self.forest.entry(TOP).children);
        let last = frames.last().map(|&id| self.forest.entry(id));
        let lone = last.filter(|it| it.kind == NodeKind::Lone).map_or(0, |it| it.size as usize);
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

        for (tone, tally) in (0..).zip(graph.tones).filter(|(_, tally)| tally.count > 0) {
            let text = format!("{} × {}", self.tone_name(words, tone), tally.count);
            page.units.push(UnitMark { text, tone });
        }
        let kinds = Tie::ALL.map(|tie| (tie, false, graph.relations[tie as usize]));
        for (tie, crosses_units, count) in
            kinds.into_iter().chain([(Tie::Placing, true, graph.crossings)])
        {
            let meaning = if crosses_units { say!(words, "map-crossing") } else { words.tie(tie) };
            page.lines.extend((count > 0).then_some(Line { tie, count, crosses_units, meaning }));
        }
    }

    fn context(&self, vertex: u32) -> Context<'a> {
        Context::wrap(self.model.at(self.graph.vertex(vertex).row))
    }

    fn tone_name(&self, words: Captions<'a>, tone: u32) -> String {
        let tally = self.graph.tones[tone as usize];
        match tone {
            NO_UNIT => say!(words, "map-no-unit"),
            _ if tally.is_mixed => say!(words, "map-other-units"),
            _ => words.length_unit(self.context(tally.first)),
        }
    }
}

impl<'a> Captions<'a> {
    /// A context goes by the part whose shape is in it, or else by its first representation.
    /// The second name tells apart the many contexts that one part may have.
    fn served(self, context: Context<'a>) -> (String, Option<String>) {
        let caption = || self.context_caption(context).label;
        let Some(first) = context.representations().next() else { return (caption(), None) };
        let (own, property) = (self.own_name(*first), first.properties().next());
        let (name, second) =
            if context.representations().any(|it| self.model.shape_owner(it).is_some()) {
                (caption(), own)
            } else {
                let name = own.or_else(|| Some(self.property_name(property?).0));
                let owner = property.and_then(|it| host(self.model, it.owner()?));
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

    fn tie(self, tie: Tie) -> String {
        match tie {
            Tie::Placing => say!(self, "map-placing"),
            Tie::Comparing => say!(self, "map-comparing"),
            Tie::Relating => say!(self, "map-relating"),
        }
    }

    fn line(self, Stroke { tie, count, crosses_units }: Stroke) -> Line {
        let crossing = crosses_units.then(|| say!(self, "map-crossing"));
        let meaning = joined([self.tie(tie)].into_iter().chain(crossing), ", ");
        Line { tie, count, crosses_units, meaning }
    }
}
