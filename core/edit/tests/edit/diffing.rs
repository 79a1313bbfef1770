//! Two revisions are compared by what they mean.

use steplens_base::Language::English;
use steplens_edit::build::{Builder, Placement};
use steplens_model::Model;
use steplens_test_support::*;

use crate::support::change_lines;

fn diff(old: impl Into<Vec<u8>>, new: impl Into<Vec<u8>>) -> Vec<String> {
    let new = Document::new(&new.into()).shuffled().bytes();
    change_lines(steplens_edit::diff(
        &Model::open(old.into()).unwrap(),
        &Model::open(new).unwrap(),
        English,
    ))
}

#[derive(Clone)]
struct Furniture {
    top: [&'static str; 2],
    leg: [&'static str; 2],
    /// The leg's length unit, and its size in millimetres.
    unit: (&'static str, f64),
    height: f64,
    mass: &'static str,
    legs: Vec<f64>,
    degrees: f64,
}

fn table() -> Furniture {
    let (top, leg, legs) = (["T-1", "Table"], ["L-1", "Leg"], vec![0.0, 500.0, 1000.0]);
    Furniture { top, leg, unit: ("mm", 1.0), height: 700.0, mass: "250 g", legs, degrees: 0.0 }
}

/// The differences between the table and a copy to which `change` was done.
fn changed(change: impl Fn(&mut Furniture)) -> Vec<String> {
    let [old, new] = [false, true].map(|is_new| {
        let mut it = table();
        if is_new {
            change(&mut it);
        }
        let mut file = Builder::new();
        let context = file.context(it.unit.0, 0.01 / it.unit.1).unwrap();
        let top = file.part(it.top[0], it.top[1]).unwrap();
        let leg = file.part_in(context, it.leg[0], it.leg[1]).unwrap();
        file.block(leg, [0.0; 3], [40.0, 40.0, it.height].map(|size| size / it.unit.1)).unwrap();
        file.property(leg, "mass", it.mass).unwrap();
        for x in it.legs {
            let degrees = if x == 0.0 { it.degrees } else { 0.0 };
            file.place(top, leg, Placement::at([x, 0.0, 0.0]).turned([1.0, 0.0, 0.0], degrees))
                .unwrap();
        }
        file.finish()
    });
    diff(old, new)
}

#[test]
fn values_are_compared_after_unit_conversion() {
    assert_eq!(changed(|it| it.mass = "0.25 kg"), [""; 0]);
    assert_eq!(changed(|it| it.mass = "250 kg"), ["L-1 Leg | mass: 250 g → 250 kg"]);
    let [old, new] = ["250 g", "0.25 m"].map(|value| {
        let mut file = Builder::new();
        let leg = file.part("L-1", "Leg").unwrap();
        file.property(leg, "load", value).unwrap();
        file.finish()
    });
    assert_eq!(diff(old, new), ["L-1 Leg | load: 250 g → 0.25 m"]);
}

#[test]
fn geometry_is_compared_in_millimetres_and_within_the_uncertainty() {
    assert_eq!(changed(|it| it.unit = ("in", 25.4)), ["L-1 Leg | Length unit: mm → in"]);
    assert_eq!(changed(|it| it.height += 0.005), [""; 0]);
    assert_eq!(
        changed(|it| it.height += 0.05),
        [
            "L-1 Leg | Geometry: 1 solid, 6 faces, with a point at (0, 0, 700) mm → 1 solid, 6 faces, with a point at (0, 0, 700.05) mm",
            "L-1 Leg | Size (computed): 700 × 40 × 40 mm → 700.05 × 40 × 40 mm",
            "L-1 Leg | Volume (computed): 1120 cm³ → 1120.08 cm³",
        ]
    );
}

#[test]
fn placements_count_beyond_the_uncertainty_and_in_any_order() {
    assert_eq!(changed(|it| it.legs = vec![1000.0, 0.0005, 500.0]), [""; 0]);
    assert_eq!(
        changed(|it| it.legs = vec![1000.0, 500.002, 0.0]),
        ["T-1 Table | Placement of Leg: move (500, 0, 0) mm → move (500.002, 0, 0) mm"]
    );
    // At the leg's far end, these are 0.0006 mm and 0.012 mm.
    assert_eq!(changed(|it| it.degrees = 5e-5), [""; 0]);
    assert_eq!(
        changed(|it| it.degrees = 1e-3),
        ["T-1 Table | Placement of Leg: in place → turn 0.001° about X"]
    );
}

#[test]
fn another_quantity_moves_nothing() {
    assert_eq!(
        changed(|it| it.legs = vec![0.0, 1000.0]),
        ["T-1 Table | Quantity of L-1 Leg: 3 → 2"]
    );
    assert_eq!(changed(|it| it.legs.insert(0, 7.0)), ["T-1 Table | Quantity of L-1 Leg: 3 → 4"]);
}

#[test]
fn a_renamed_part_is_known_by_its_id_its_name_its_shape_or_its_components() {
    assert_eq!(changed(|it| it.leg[1] = "Post"), ["L-1 Post | Name: Leg → Post"]);
    assert_eq!(changed(|it| it.leg[0] = "L-2"), ["L-2 Leg | Designation: L-1 → L-2"]);
    assert_eq!(
        changed(|it| (it.top, it.leg) = (["D", "Desk"], ["P", "Post"])),
        [
            "D Desk | Designation: T-1 → D",
            "D Desk | Name: Table → Desk",
            "P Post | Designation: L-1 → P",
            "P Post | Name: Leg → Post"
        ]
    );
}

#[test]
fn letter_case_and_dashes_do_not_make_another_part() {
    let changes = changed(|it| (it.leg, it.height) = (["l_1", "Post"], 900.0));
    assert_eq!((changes.len(), &*changes[0]), (5, "l_1 Post | Designation: L-1 → l_1"));
}

#[test]
fn a_part_that_has_nothing_of_the_old_one_replaces_it() {
    assert_eq!(
        changed(|it| (it.leg, it.height) = (["P", "Post"], 900.0)),
        [
            "L-1 Leg | Part: Leg → ∅",
            "P Post | Part: ∅ → Post",
            "T-1 Table | Quantity of L-1 Leg: 3 → ∅",
            "T-1 Table | Quantity of P Post: ∅ → 3"
        ]
    );
}

#[test]
fn twins_are_told_apart_by_where_they_are() {
    let twins = |marked: u64| {
        let mut data = part(20, "Top") + &property(90, "note", marked, "#93");
        data += "#93=DESCRIPTIVE_REPRESENTATION_ITEM('','x');";
        for (n, name) in [(30, "left"), (50, "right")] {
            data += &(part(n, "Bolt")
                + &usage(n + 10, 20, n).replace("('','',", &format!("('{name}','',")));
        }
        file(&format!("{COMMON}{data}"))
    };
    assert_eq!(diff(twins(30), twins(30)), [""; 0]);
    assert_eq!(diff(twins(20), twins(50)), ["Bolt | note: ∅ → x", "Top | note: x → ∅"]);
}

#[test]
fn management_data_and_tolerances_are_compared() {
    for (name, from, to, wanted) in [
        (
            "management.stp",
            "APPROVAL_STATUS('approved')",
            "APPROVAL_STATUS('withdrawn')",
            "Approval: approved",
        ),
        ("tolerances.stp", "LENGTH_MEASURE(25.)", "LENGTH_MEASURE(26.)", "→ ⌀26"),
    ] {
        let old = String::from_utf8(sample(name)).unwrap();
        let changes = diff(&*old, old.replace(from, to));
        assert!(changes.len() == 1 && changes[0].contains(wanted), "{changes:?}");
    }
}

#[test]
fn geometry_that_no_part_owns_and_cycles_are_compared_too() {
    let loose = |x: &str| {
        let curves = format!(
            "#30=TRIMMED_CURVE('',#30,(#31),(#10),.T.,.CARTESIAN.); #31=CARTESIAN_POINT('',({x},0.,0.));"
        );
        file(&format!("{COMMON}{}{curves}", shape(20, "#30", "#1")))
    };
    assert_eq!(diff(loose("1."), loose("1.0000000001")), [""; 0]);
    assert_eq!(
        diff(loose("1."), loose("2.")),
        [
            " | Geometry: 1 curve, with a point at (1, 0, 0) mm → 1 curve, with a point at (2, 0, 0) mm"
        ]
    );
}

#[test]
fn a_changed_size_is_shown_before_a_changed_point() {
    let circles = |radius: &str, x: &str| {
        let curves = format!(
            "#30=CIRCLE('',#31,{radius}); #33=CIRCLE('',#31,2.5);
             #31=AXIS2_PLACEMENT_3D('',#32,$,$); #32=CARTESIAN_POINT('',({x},0.,0.));"
        );
        file(&format!("{COMMON}{}{curves}", shape(20, "#30,#33", "#1")))
    };
    assert_eq!(
        diff(circles("2.5", "1."), circles("3.", "2.")),
        [" | Geometry: 2 curves, with radius 2.5 mm → 2 curves, with radius 3 mm"]
    );
}

#[test]
fn annotations_of_one_name_are_listed_in_the_order_of_the_file() {
    let plate = part(20, "Plate") + "#29=SHAPE_ASPECT('hole',$,#23,.T.);";
    let sizes: String =
        (30..40).map(|n| format!("#{n}=DIMENSIONAL_SIZE(#29,'diameter');")).collect();
    let [old, new] = [plate.clone() + &sizes, plate].map(|data| open(&data));
    let changes = steplens_edit::diff(&old, &new, English).changes;
    let records = changes.iter().map(|change| change.old.as_ref().unwrap().instance.unwrap());
    assert_eq!(Vec::from_iter(records), Vec::from_iter(30..40));
}
