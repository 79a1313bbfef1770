//! An STL, read as a slicer reads it.

use glam::{DVec3, Vec3};
use steplens_model::Model;
use steplens_shape::export::{self, Options};
use steplens_test_support::*;

use super::{Triangle, bounds, is_closed, of_part, omitted, two_wedges, volume, wedge};
use crate::support::{STICK, assert_near};

/// The triangles, each of which must have the normal that its winding gives.
pub fn read(bytes: &[u8]) -> Vec<Triangle> {
    let (records, rest) = bytes[84..].as_chunks::<50>();
    assert!(rest.is_empty() && !bytes.starts_with(b"solid"));
    assert_eq!(bytes[80..84], (records.len() as u32).to_le_bytes());
    let triangle = |record: &[u8; 50]| {
        let numbers = Vec::from_iter(record.as_chunks().0.iter().map(|&it| f32::from_le_bytes(it)));
        let [normal, a, b, c] =
            [0, 3, 6, 9].map(|at| DVec3::from(Vec3::from_slice(&numbers[at..])));
        assert!(normal.abs_diff_eq((b - a).cross(c - a).normalize_or_zero(), 1e-6));
        [a, b, c]
    };
    records.iter().map(triangle).collect()
}

#[test]
fn each_occurrence_is_in_the_world_and_faces_outwards_even_when_mirrored() {
    let model = open(&two_wedges());
    let triangles = read(&export::stl(&model, &Options::default()).unwrap().bytes);
    let (turned, mirrored) = triangles.split_at(4);
    assert_near(bounds(turned), &[[98., 0., 0.], [100., 1., 3.]]);
    assert_near(bounds(mirrored), &[[0., -2., 50.], [1., 0., 53.]]);
    assert!([turned, mirrored].iter().all(|it| is_closed(it) && (volume(it) - 1.0).abs() < 1e-4));

    let alone = read(&export::stl(&model, &of_part(&model, 200)).unwrap().bytes);
    assert_near(bounds(&alone), &[[0., 0., 0.], [1., 2., 3.]]);
}

#[test]
fn a_specified_occurrence_is_where_its_own_link_puts_it() {
    let model = open(&(machine_with_a_specified_lever("#300") + &wedge(300, 0.0)));
    let triangles = read(&export::stl(&model, &Options::default()).unwrap().bytes);
    assert_near(bounds(&triangles), &[[110., 0., 0.], [201., 52., 3.]]);
}

#[test]
fn an_assembly_of_curved_parts_is_watertight_and_has_the_measured_volume() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let options = Options { tolerance: Some(0.005), ..Options::default() };
    let triangles = read(&export::stl(&model, &options).unwrap().bytes);
    let root = model.structure().roots().next().unwrap().address();
    let exact = steplens_shape::Measurements::of(&model, |_| {}).part(root).unwrap().volume;
    assert!(is_closed(&triangles) && (volume(&triangles) / exact.unwrap() - 1.0).abs() < 1e-3);
}

#[test]
fn what_the_format_cannot_hold_is_said() {
    let stl = |data: String| export::stl(&open(&data), &Options::default()).unwrap();
    let curves = stl([STICK, &shaped_part(200, "Stick", "#20", "#1")].concat());
    assert_eq!(omitted(&curves), [("curves-in-stl", None), ("nothing-to-export", None)]);
    assert!(read(&curves.bytes).is_empty());

    let far = stl(wedge(1000, 1e6) + &shaped_part(200, "Far", "#1000", "#1"));
    assert_eq!(omitted(&far), [("far-from-origin", None)]);
    assert!(far.omissions[0].message.contains("0.0625 mm"));
}
