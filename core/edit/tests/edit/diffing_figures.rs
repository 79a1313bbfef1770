//! The sizes, volumes and masses that `diff` gives for a part whose geometry differs.

use steplens_base::Language::English;
use steplens_edit::{build::Builder, changes::Topic, diff, diff_computed, diff_with};
use steplens_model::{
    Model,
    computed::{Computed, Densities},
};

use crate::support::change_lines;

/// A part of blocks, each given by its corner and its size.
fn blocks(unit: &str, blocks: &[[[f64; 3]; 2]], properties: &[(&str, &str)]) -> String {
    let mut file = Builder::new();
    let context = file.context(unit, 1e-7).unwrap();
    let part = file.part_in(context, "P", "P").unwrap();
    blocks.iter().for_each(|&[corner, size]| file.block(part, corner, size).unwrap());
    properties.iter().for_each(|&(name, value)| file.property(part, name, value).unwrap());
    file.finish()
}

fn plate(length: f64, properties: &[(&str, &str)]) -> String {
    blocks("mm", &[[[0.0; 3], [length, 50.0, 2.0]]], properties)
}

fn open(text: String) -> Model {
    Model::open(text.into()).unwrap()
}

fn figures(old: String, new: String, densities: &Densities) -> Vec<String> {
    let mut changes = diff_with(&open(old), &open(new), densities, English.into());
    assert!(changes.changes.iter().any(|it| it.topic == Topic::Geometry));
    changes.changes.retain(|it| [Topic::Size, Topic::Volume, Topic::Mass].contains(&it.topic));
    change_lines(changes).iter().map(|line| line.replace("P | ", "")).collect()
}

#[test]
fn a_changed_shape_gives_its_figures_in_one_unit() {
    let density = [("density", "8 g/cm3")];
    assert_eq!(
        figures(plate(126.0, &density), plate(118.0, &density), &Densities::default()),
        [
            "Size (computed): 126 × 50 × 2 mm → 118 × 50 × 2 mm",
            "Volume (computed): 12.6 cm³ → 11.8 cm³",
            "Mass (computed): 0.1008 kg → 0.0944 kg",
        ]
    );
    let changes = diff(&open(plate(121.0, &[])), &open(plate(118.0, &[])), English).changes;
    let [size, volume] = [1, 2].map(|index| changes[index].new.clone().unwrap());
    assert_eq!(
        (size.size, volume.si, volume.computed),
        (Some([118.0, 50.0, 2.0]), Some(1.18e-5), true)
    );
}

#[test]
fn a_small_change_is_printed_with_the_digits_that_show_it() {
    assert_eq!(
        figures(plate(100.0, &[]), plate(100.02, &[]), &Densities::default()),
        [
            "Size (computed): 100 × 50 × 2 mm → 100.02 × 50 × 2 mm",
            "Volume (computed): 10 cm³ → 10.002 cm³",
        ]
    );
}

#[test]
fn the_same_shape_described_otherwise_has_the_same_figures() {
    let halves =
        blocks("cm", &[[[1.0; 3], [0.2, 5.0, 4.0]], [[1.0, 1.0, 5.0], [0.2, 5.0, 6.000_001]]], &[]);
    assert_eq!(figures(plate(100.0, &[]), halves, &Densities::default()), [""; 0]);
}

#[test]
fn a_mass_says_whether_it_is_stated_or_assumed() {
    let mut densities = Densities::default();
    densities.set_default("2 g/cm3".parse().ok());
    let weighed = |length| plate(length, &[("mass", "30 g")]);
    assert_eq!(figures(weighed(100.0), weighed(90.0), &densities).len(), 2);
    assert_eq!(
        figures(weighed(100.0), plate(90.0, &[]), &densities)[2],
        "Mass (computed): 30 g (from the file) → 18 g (at an assumed 2 g/cm³)"
    );
}

#[test]
fn a_figure_that_is_lost_gives_the_reason() {
    let damaged = plate(100.0, &[]).replacen("=PLANE(", "=NO_SUCH_SURFACE(", 1);
    let lines = figures(plate(100.0, &[]), damaged, &Densities::default());
    let lost = "Volume (computed): 10 cm³ → not known (a solid has no volume that can be trusted)";
    assert!(lines.iter().any(|line| line == lost), "{lines:?}");
}

#[test]
fn without_measuring_only_the_geometry_has_changed() {
    let [old, new] = [100.0, 90.0].map(|length| open(plate(length, &[])));
    let changes = diff_computed(&old, &new, [Computed::none(); 2], English.into()).changes;
    assert_eq!(Vec::from_iter(changes.iter().map(|it| it.topic)), [Topic::Geometry]);
}
