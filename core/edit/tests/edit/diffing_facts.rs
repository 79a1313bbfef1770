//! Facts are compared and never their words, and the records are compared for all the rest.

use steplens_base::Language::English;
use steplens_edit::{DiffOptions, changes::Topic};
use steplens_model::Model;
use steplens_test_support::*;

use crate::support::change_lines;

/// The differences by meaning, and then the others. The new side is renumbered and reordered.
fn differences(old: &str, new: &str) -> [Vec<String>; 2] {
    let shuffled = Document::new(new.as_bytes()).shuffled().bytes();
    let [old, numbered, new] =
        [old.into(), new.into(), shuffled].map(|bytes| Model::open(bytes).unwrap());
    let all = steplens_edit::diff(
        &old,
        &new,
        DiffOptions { language: English, listed_others: usize::MAX },
    );
    let plain = steplens_edit::diff(&old, &new, English);
    let as_numbered = steplens_edit::diff(&old, &numbered, English);
    assert_eq!((as_numbered.changes.len(), as_numbered.other), (plain.changes.len(), plain.other));
    assert!(plain.changes.iter().all(|it| it.topic != Topic::Record));
    assert_eq!((all.other, all.changes.len()), (plain.other, plain.changes.len() + plain.other));
    let others = change_lines(all).split_off(plain.changes.len());
    [change_lines(plain), others]
}

/// Asserts that a replacement makes one difference by meaning, which has `wanted` in it, and no other.
#[track_caller]
fn assert_one_change(old: &str, replacement: [&str; 2], wanted: &str) {
    let [meant, others] = differences(old, &replaced(old, &[replacement]));
    assert!(
        meant.len() == 1 && meant[0].contains(wanted) && others.is_empty(),
        "{meant:?} {others:?}"
    );
}

const NOTHING: [[&str; 0]; 2] = [[], []];

#[test]
fn numbers_and_order_of_records_are_no_difference() {
    for file in own_files() {
        let text = Document::new(&std::fs::read(&file).unwrap()).to_string();
        assert_eq!(differences(&text, &text), NOTHING, "{file:?}");
    }
}

#[test]
fn each_part_of_a_frame_is_a_fact() {
    let pmi = fixture("pmi.stp");
    for (replacement, wanted) in [
        (["MEASURE(3.2)", "MEASURE(3.3)"], "Ⓟ 3.3 mm"),
        (["MEASURE(1.1)", "MEASURE(1.2)"], "⌀1.2 mm MAX"),
        (["MEASURE(5.9)", "MEASURE(5.8)"], "[⌀5.8 mm]"),
        (["MEASURE(70.)", "MEASURE(75.)"], "× 75 mm"),
        (["MEASURE(11.)", "MEASURE(12.)"], "counterbore diameter 12 mm"),
        (["MEASURE(0.5)", "MEASURE(0.6)"], "0.6 rad"),
        (["'within a cylinder'", "'spherical'"], "S⌀0.8 mm"),
        // The drawing shows 6.00 for both.
        (["MEASURE(6.),", "MEASURE(6.001),"], "rounded from 6.001"),
    ] {
        assert_one_change(&pmi, replacement, wanted);
    }
    let meant = |replacement| differences(&pmi, &replaced(&pmi, &[replacement]))[0].clone();
    assert_eq!(
        meant(["'NR2 1.2'", "'NR2 1.3'"]),
        ["PL-1 Plate | diameter: 2X ⌀6.00 mm → 2X ⌀6.000 mm"]
    );
    assert_eq!(
        meant(["'maximum'", "'minimum'"]),
        ["PL-1 Plate | radius: R0.4 mm MAX → R0.4 mm MIN"]
    );
    assert_eq!(meant(["'composite'", "'precedence'"]).len(), 2);
}

#[test]
fn what_a_tolerance_or_a_datum_is_on_is_a_fact() {
    let pmi = fixture("pmi.stp");
    assert_one_change(
        &pmi,
        ["('',$,#141,#30)", "('',$,#141,#36)"],
        "⏤ 0.05 mm / 100 mm (on #20) → ⏤ 0.05 mm / 100 mm (on #",
    );
    assert_one_change(&pmi, ["('',$,#32,#50)", "('',$,#36,#50)"], "datum: A (on #21) → A (on #");
}

#[test]
fn each_value_is_compared_whatever_its_kind_and_its_owner() {
    let values = fixture("values.stp");
    for (replacement, wanted) in [
        (["MEASURE(50.)", "MEASURE(80.)"], "fits in a cube of edge: 50 mm → 80 mm"),
        (["'anodised'", "'painted'"], "anodised → painted"),
        (["MEASURE(0.35)", "MEASURE(0.4)"], "0.35 mm → 0.4 mm"),
        (["71.5", "72.5"], "71.5 → 72.5"),
        (["'nobody'", "'somebody'"], "nobody → somebody"),
        (["DATE(2031)", "DATE(2032)"], "2031-03-09 → 2032-03-09"),
        (["(14,5,7.,", "(14,5,8.,"], "14:05:08"),
        (["INT_LITERAL(8)", "INT_LITERAL(7)"], "3/8 → 3/7"),
        (["678901)", "678902)"], "→ 46070012345678902"),
        (["0.03,2.", "0.03,3."], "k = 3"),
        (["7850.", "7800."], "7800"),
        (["640.", "650."], "650"),
        (["(#174,#175)", "(#175,#174)"], "[7 mm; no] → [no; 7 mm]"),
        (["'Seals'", "'Gaskets'"], "Layer: “Seals”"),
        (["#307=INVISIBILITY((#306));", ""], "soft parts, hidden"),
        (
            [
                "#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design')",
                "#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'manufacturing')",
            ],
            "design → manufacturing",
        ),
        (["FORMATION('A',$", "FORMATION('A','for trials'"], "→ for trials"),
    ] {
        assert_one_change(&values, replacement, wanted);
    }
}

#[test]
fn whole_numbers_are_exact_and_reals_have_noise() {
    let with = |item: &str| {
        file(&format!("{COMMON}{}{}#40={item};", part(20, "P"), property(30, "code", 20, "#40")))
    };
    assert_one_change(
        &with("INTEGER_REPRESENTATION_ITEM('',4607001234567)"),
        ["567)", "568)"],
        "→ 4607001234568",
    );
    let [old, new] =
        ["0.30000000000001", "0.3"].map(|it| with(&format!("REAL_REPRESENTATION_ITEM('',{it})")));
    assert_eq!(differences(&old, &new).map(|it| it.len()), [0, 1]);
}

#[test]
fn a_grade_is_compared_where_its_description_stays() {
    let shackle = String::from_utf8(sample("shackle.stp")).unwrap();
    assert_one_change(&shackle, ["'1.4401'", "'1.4404'"], "→ 1.4404 (Stainless steel 316)");
}

#[test]
fn a_colour_is_compared_and_so_is_what_it_is_on() {
    let style = "#800=STYLED_ITEM('',(#801),#22); #801=PRESENTATION_STYLE_ASSIGNMENT((#802)); #802=SURFACE_STYLE_USAGE(.BOTH.,#803);
        #803=SURFACE_SIDE_STYLE('',(#804)); #804=SURFACE_STYLE_FILL_AREA(#805); #805=FILL_AREA_STYLE('',(#806));
        #806=FILL_AREA_STYLE_COLOUR('',#807); #807=COLOUR_RGB('',1.,0.,0.); #10=";
    let painted = replaced(&fixture("pmi.stp"), &[["#10=", style]]);
    assert_one_change(
        &painted,
        ["1.,0.,0.); #10", "1.,0.2,0.); #10"],
        "#FF0000 · 1 face → #FF3300 · 1 face",
    );
    assert_one_change(&painted, ["(#801),#22", "(#801),#23"], "#FF0000 · 1 face (on #22) →");
}

#[test]
fn what_has_no_meaning_here_is_counted_and_listed_by_its_record() {
    let values = fixture("values.stp");
    let others = |replacement| {
        let [meant, others] = differences(&values, &replaced(&values, &[replacement]));
        assert_eq!(meant, [""; 0]);
        Vec::from_iter(others.iter().map(|it| it.split_once(" | ").unwrap().1.to_owned()))
    };
    assert_eq!(
        others(["'mechanical'", "'electrical'"]),
        ["product_context.discipline_type: 'mechanical' → 'electrical'"]
    );
    assert_eq!(others(["#305=PLANE(''", "#305=PLANE('seat'"]), ["plane.name: '' → 'seat'"]);
    assert_eq!(others(["#10=", "#900=VENDOR_STAMP('x',2); #10="]), ["vendor_stamp: ∅ → ('x',2)"]);
}

#[test]
fn two_definitions_of_one_name_are_not_paired_crosswise() {
    let twins = |noise: &str| {
        let twin = |n: u64, size: &str| {
            format!(
                "#{n}=PRODUCT_DEFINITION('design',$,#22,#8); #{}=REAL_REPRESENTATION_ITEM('',{size}{noise});",
                n + 5
            ) + &property(n + 1, "pitch", n, &format!("#{}", n + 5))
        };
        file(
            &[COMMON, &part(20, "Pad"), &twin(30, "1.27"), &twin(40, "2.54"), &twin(50, "0.635")]
                .concat(),
        )
    };
    assert_eq!(differences(&twins("0000000001"), &twins(""))[0], [""; 0]);
}

#[test]
fn a_link_for_a_specified_occurrence_is_compared() {
    let machine = file(&[COMMON, &machine_with_a_specified_lever("#10")].concat());
    assert_one_change(&machine, ["200.,50.,0.", "200.,60.,0."], "(200, 60, 0)");
}
