//! The diagram of a link, and the map of contexts.

use std::fmt::Write;

use steplens_model::{Address, Model};
use steplens_test_support::*;
use steplens_views::outline::{
    Action, Content, Map, MapNode, MapPage, NodeKind,
    diagram::{Block, Tier, Wire},
};

use crate::support::{Driver, ask, assert_map_is_whole, nodes};

fn at(number: u64) -> Address {
    Address { file: 0, number }
}

/// A line for the wires above each tier, and one for its boxes.
fn diagram(model: &Model, number: u64) -> Vec<String> {
    let detail = Driver::new(model).act(Action::Follow(at(number))).detail.unwrap();
    let Content::Diagram(diagram) = &detail.sections[0].content else { panic!("no diagram") };
    let wire = |Wire { label, points_up, is_odd }: &Wire| {
        format!("{}{label}{}", if *points_up { '↑' } else { '↓' }, if *is_odd { "!" } else { "" })
    };
    let block = |Block { role, name, warning, address, .. }: &Block| {
        let number = address.map(|it| format!("#{}", it.number)).unwrap_or_default();
        let pieces = [role, &number, name, warning].map(String::as_str);
        pieces.into_iter().filter(|piece| !piece.is_empty()).collect::<Vec<_>>().join(" ")
    };
    let tier = |Tier { wires, boxes, is_placing }: &Tier| {
        let boxes = boxes.iter().map(|it| it.iter().map(block).collect::<Vec<_>>().join(" ⊃ "));
        let between = is_placing.map_or(" | ", |is_placing| if is_placing { " → " } else { " ~ " });
        [
            wires.iter().map(wire).collect::<Vec<_>>().join(" "),
            boxes.collect::<Vec<_>>().join(between),
        ]
    };
    diagram.tiers.iter().flat_map(tier).filter(|line| !line.is_empty()).collect()
}

/// A bolt #100 in inches with the frame #20, used by #300 in a bracket #200 with the frame #22.
fn bolted(rest: &str) -> Model {
    open(&format!(
        "#20=AXIS2_PLACEMENT_3D('',#21,$,$); #21=CARTESIAN_POINT('',(1.,0.,0.));
         #22=AXIS2_PLACEMENT_3D('',#23,$,$); #23=CARTESIAN_POINT('',(10.,0.,25.));
         #30=ITEM_DEFINED_TRANSFORMATION('',$,#20,#22); #31=ITEM_DEFINED_TRANSFORMATION('',$,#22,#20);
         {}{}{}{rest}",
        shaped_part(100, "Bolt", "#20", "#2"),
        shaped_part(200, "Bracket", "#22", "#1"),
        usage(300, 200, 100)
    ))
}

#[test]
fn a_link_is_drawn_from_its_products_down_to_its_contexts() {
    assert_eq!(
        diagram(&bolted(&link(300, 104, 204, "#30")), 302),
        [
            "Component #100 Bolt | Assembly #200 Bracket",
            "↑related ↑relating",
            "Usage #300",
            "↑definition",
            "Shape of the usage #301",
            "↑represented_product_relation",
            "Shape link #302",
            "↓representation_relation",
            "Representation relationship #303 transformation ⊃ Transformation #30 move (-15.4, 0, 25) mm",
            "↓rep_1 ↓rep_2",
            "Representation #104 Bolt ⊃ Frame #20 at (25.4, 0, 0) mm → Representation #204 Bracket ⊃ Frame #22 at (10, 0, 25) mm",
            "↓context_of_items ↓context_of_items",
            "Context #105 3D · in | Context #205 3D · mm",
        ]
    );
}

#[test]
fn swapped_ends_and_items_stay_on_their_sides_and_are_marked() {
    let reversed = diagram(&bolted(&link(300, 204, 104, "#31")), 302);
    assert_eq!(reversed[9], "↓rep_2! ↓rep_1!");
    assert!(reversed[10].starts_with("Representation #104 Bolt ⊃ Frame #20 at (25.4, 0, 0) mm →"));

    let swapped = diagram(&bolted(&link(300, 104, 204, "#31")), 302);
    assert_eq!(swapped[9], "↓rep_1 ↓rep_2");
    assert!(swapped[10].contains("Frame #20 at (25.4, 0, 0) mm given for the other end →"));
}

#[test]
fn an_association_places_nothing_and_a_shared_context_is_one_box() {
    let other = "#40=SHAPE_REPRESENTATION('free',(#20),#205);";
    let model = bolted(&(link(300, 40, 204, "SET_ITEM_DEFINED_TRANSFORMATION((#30))") + other));
    assert_eq!(
        diagram(&model, 302)[8..],
        [
            "Representation relationship #303 association",
            "↓rep_1 ↓rep_2",
            "Representation #40 free ~ Representation #204 Bracket",
            "↓context_of_items ↓context_of_items",
            "Context of both #205 3D · mm",
        ]
    );
}

#[test]
fn a_mapped_item_is_drawn_with_its_map_and_its_tie_to_the_usage() {
    let model = bolted(
        "#40=REPRESENTATION_MAP(#20,#104); #41=MAPPED_ITEM('',#40,#22);
         #42=SHAPE_REPRESENTATION('placed',(#41),#205); #43=SHAPE_DEFINITION_REPRESENTATION(#301,#42);",
    );
    assert_eq!(
        diagram(&model, 41)[4..9],
        [
            "Shape of the usage #301",
            "↓shape_definition_representation",
            "Mapped item #41 move (-15.4, 0, 25) mm ⊃ Representation map #40",
            "↓mapped_representation ↑items",
            "Representation #104 Bolt ⊃ Frame #20 at (25.4, 0, 0) mm → Representation #42 placed ⊃ Frame #22 at (10, 0, 25) mm",
        ]
    );
}

#[test]
fn what_the_file_lacks_is_an_empty_box() {
    assert_eq!(
        diagram(&bolted("#302=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#998,#999);"), 302),
        [
            "Shape of the usage missing or damaged",
            "↑represented_product_relation",
            "Shape link #302",
            "↓representation_relation",
            "Representation relationship missing or damaged",
        ]
    );
    let lines = diagram(&bolted(&link(300, 998, 204, "#999")), 302);
    assert!(lines[8].ends_with("⊃ Transformation missing or damaged"));
    assert_eq!(lines[10], "Representation missing or damaged ~ Representation #204 Bracket");
}

fn map_lines(page: &MapPage) -> Vec<String> {
    let node = |node: &MapNode| {
        let line = node.line.as_ref().map(|line| {
            let stroke = ["←", "=", "~"][line.kind as usize];
            format!("{stroke}{}{} ", line.count, if line.crosses_units { "!" } else { "" })
        });
        let units: Vec<_> = node.units.iter().map(|unit| unit.text.as_str()).collect();
        let repeat = if node.kind == NodeKind::Repeat { " again" } else { "" };
        format!("{}{}{repeat} [{}]", line.unwrap_or_default(), node.label, units.join(" "))
    };
    let rows = page.rows.iter().map(|row| {
        "  ".repeat(row.column as usize) + &row.nodes.iter().map(node).collect::<Vec<_>>().join(" ")
    });
    rows.collect()
}

/// Parts #1000, #1010 … in the units that `unit` gives, and a placed usage for each `(assembly, component)`.
fn assembly(
    parts: u64,
    unit: fn(u64) -> &'static str,
    usages: impl IntoIterator<Item = (u64, u64)>,
) -> String {
    let mut data = "#30=ITEM_DEFINED_TRANSFORMATION('',$,#11,#11);".to_owned();
    for part in 0..parts {
        data += &shaped_part(1000 + part * 10, &format!("P{part}"), "#11", unit(part));
    }
    for (pair, n) in usages.into_iter().zip((10_000_000..).step_by(10)) {
        let [outer, inner] = <[u64; 2]>::from(pair).map(|part| 1000 + part * 10);
        write!(data, "{}{}", usage(n, outer, inner), link(n, inner + 4, outer + 4, "#30")).unwrap();
    }
    data
}

#[test]
fn the_map_shows_islands_units_and_kinds_of_relation() {
    let inches = |part| if part == 2 { "#2" } else { "#1" };
    let data = assembly(5, inches, [(0, 1), (1, 2), (1, 2), (0, 2), (3, 4)])
        + &shape(50, "#11", "#1")
        + &shape(60, "#11", "#1")
        + &shape(70, "#11", "")
        + "#80=SHAPE_REPRESENTATION_RELATIONSHIP('',$,#1044,#50); #81=REPRESENTATION_RELATIONSHIP('',$,#60,#1034);
           #82=(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('',''));";
    let model = open(&data);
    let page = ask(&mut Map::new(&model), Action::Refresh);
    assert_eq!(
        page.summary,
        "8 contexts · 2 islands · 1 related to no other · not drawn: 1 parameter space, 1 non-geometric context"
    );
    assert_eq!(
        map_lines(&page),
        [
            "Island 1 [mm]",
            "P3 [mm] ←1 P4 [mm] =1 P4 [mm]",
            "  ~1 P3 [mm]",
            "Island 2 [mm in]",
            "P0 [mm] ←1! P2 [in]",
            "  ←1 P1 [mm] ←2! P2 again [in]",
            "Related to no other [no unit]",
            "shape representation [no unit]",
        ]
    );
    let legend: Vec<_> = page.lines.iter().map(|it| (it.meaning.as_str(), it.count)).collect();
    assert_eq!(
        legend,
        [
            ("placement", 5),
            ("comparable, not placed", 1),
            ("related, no transformation", 1),
            ("across units", 3)
        ]
    );
    assert_map_is_whole(&model, "islands");
}

#[test]
fn the_cursor_walks_the_map_and_follows_the_selection() {
    let model = open(&assembly(3, |_| "#1", [(0, 1), (1, 2), (0, 2)]));
    let mut map = Map::new(&model);
    let mut chosen = |action| ask(&mut map, action).chosen.map(|it| it.number);
    assert_eq!(chosen(Action::Step(1)), None, "an island is no instance");
    assert_eq!(chosen(Action::Expand), Some(1005));
    assert_eq!(chosen(Action::Step(1)), Some(1015));
    assert_eq!(chosen(Action::Step(1)), Some(1025));
    assert_eq!(chosen(Action::Collapse), Some(1015));

    // A part, its usage, the link and the representation all lead to the part's context.
    for number in [1020, 10_000_010, 10_000_012, 1024] {
        ask(&mut map, Action::Follow(at(1000)));
        let page = ask(&mut map, Action::Follow(at(number)));
        let selected = nodes(&page).filter(|node| node.is_selected).map(|node| &node.note);
        assert_eq!(selected.collect::<Vec<_>>(), ["#1025", "#1025"], "#{number}");
        assert_eq!(page.chosen, None);
    }
    assert!(!nodes(&ask(&mut map, Action::Follow(at(1)))).any(|node| node.is_selected));
}

#[test]
fn like_contexts_are_folded_and_the_odd_one_is_not() {
    let inches = |part| if part == 777 { "#2" } else { "#1" };
    let model = open(&assembly(5_000, inches, (1..5_000).map(|part| (0, part))));
    let mut map = Map::new(&model);
    assert_eq!(
        map_lines(&ask(&mut map, Action::Refresh)),
        ["Island 1 [mm in]", "P0 [mm] ←1! P777 [in]", "  ←4998 4998 contexts [mm]"]
    );
    let page = ask(&mut map, Action::Follow(at(1000 + 4_000 * 10)));
    assert_eq!((page.total, page.rows.len()), (5_000, 40));
    assert_eq!(nodes(&page).find(|node| node.is_selected).unwrap().label, "P4000");
}

#[test]
fn a_deep_chain_wraps_and_a_cycle_ends() {
    let model = open(&assembly(10_000, |_| "#1", (1..10_000).map(|part| (part - 1, part))));
    let page = ask(&mut Map::new(&model), Action::OpenAll);
    assert!(page.columns <= 9, "{} columns", page.columns);
    assert_map_is_whole(&model, "chain");

    let model = open(&assembly(2, |_| "#1", [(0, 1), (1, 0)]));
    let page = ask(&mut Map::new(&model), Action::Refresh);
    assert_eq!(map_lines(&page)[1], "P0 [mm] ←1 P1 [mm] ←1 P0 again [mm]");
}

#[test]
fn an_assembly_in_one_context_counts_its_placements() {
    let model = open(
        &assembly(3, |_| "#1", [(0, 1), (0, 2)])
            .replace(",#1015)", ",#1005)")
            .replace(",#1025)", ",#1005)"),
    );
    let page = ask(&mut Map::new(&model), Action::Refresh);
    let shared = nodes(&page).nth(1).unwrap();
    assert_eq!(
        (&*shared.label, &*shared.note),
        ("Shared by 3 parts", "#1005 · 2 placements within")
    );
}

#[test]
fn the_sample_assembly_shows_its_one_part_in_inches_first() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let page = ask(&mut Map::new(&model), Action::Refresh);
    assert_eq!(map_lines(&page)[1], "Люк смотровой [mm] ←1! Пробка 1/2\"-20 UNF [in]");
}
