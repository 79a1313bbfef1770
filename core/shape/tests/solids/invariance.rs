//! A rigid motion, a change of unit and a renumbering change no measure.

use std::fs;

use glam::{DAffine3, DQuat, DVec3};
use steplens_brep::{Measure, Tolerance};
use steplens_model::Model;
use steplens_shape::Measurements;
use steplens_test_support::{Document, Piece, Record, files_under, for_all, path, real_files};

use crate::support::{assert_all_close, assert_close, is_closed, only_body};

fn documents() -> Vec<Document> {
    let files = files_under(&path("tests/shapes"))
        .into_iter()
        .filter(|it| it.extension().unwrap() == "stp");
    files.map(|file| Document::new(&fs::read(file).unwrap())).collect()
}

fn measure(document: &Document) -> Measure {
    let body = only_body(&Model::open(document.bytes()).unwrap());
    assert!(is_closed(&body.mesh(Tolerance::default())));
    body.measure()
}

/// Changes the real numbers of a record.
fn change(record: &mut Record, change: impl FnOnce(&mut [f64])) {
    let real = |piece: &Piece| if let Piece::Word(word) = piece { word.parse().ok() } else { None };
    let mut numbers = Vec::from_iter(record.body.iter().filter_map(real));
    change(&mut numbers);
    let places = record.body.iter_mut().filter(|piece| real(piece).is_some());
    places.zip(numbers).for_each(|(piece, number)| *piece = Piece::Word(format!("{number:.17E}")));
}

#[track_caller]
fn assert_same(got: &Measure, wanted: &Measure, motion: DAffine3) {
    assert_close(got.volume.unwrap(), wanted.volume.unwrap());
    assert_close(got.area.unwrap(), wanted.area.unwrap());
    let centroid = motion.transform_point3(wanted.centroid.unwrap().into());
    assert_all_close(&got.centroid.unwrap(), &centroid.to_array(), wanted.size.unwrap()[0]);
}

#[test]
fn a_rigid_motion_moves_the_centroid_and_no_more() {
    for document in documents() {
        let (before, unit) =
            (measure(&document), only_body(&Model::open(document.bytes()).unwrap()).millimetres);
        for_all(
            4,
            (
                std::array::from_fn::<_, 3, _>(|_| -3.0..3.0),
                std::array::from_fn::<_, 3, _>(|_| -1e3..1e3),
            ),
            |(turn, shift)| {
                let motion = DAffine3::from_rotation_translation(
                    DQuat::from_scaled_axis(turn.into()),
                    shift.into(),
                );
                let mut moved = document.clone();
                for record in &mut moved.records {
                    let shift = match record.name() {
                        "CARTESIAN_POINT" => motion.translation / unit,
                        "DIRECTION" => DVec3::ZERO,
                        _ => continue,
                    };
                    change(record, |it| {
                        (motion.matrix3 * DVec3::from_slice(it) + shift).write_to_slice(it)
                    });
                }
                let after = measure(&moved);
                assert_same(&after, &before, motion);
                // The box may be another, but one that is clearly larger would have been turned.
                let [before, after] =
                    [&before, &after].map(|it| it.size.unwrap().iter().product::<f64>());
                assert!(
                    (0.84..1.19).contains(&(after / before)),
                    "a box of {before} became {after}"
                );
            },
        );
    }
}

#[test]
fn a_change_of_unit_changes_nothing() {
    for document in documents() {
        let before = measure(&document);
        for_all(2, -4.0..4.0f64, |exponent| {
            let (mut scaled, factor) = (document.clone(), 10f64.powf(exponent));
            for record in &mut scaled.records {
                let lengths = match record.name() {
                    "CARTESIAN_POINT" => 3,
                    "ELLIPSE" | "TOROIDAL_SURFACE" => 2,
                    "CIRCLE"
                    | "VECTOR"
                    | "CYLINDRICAL_SURFACE"
                    | "CONICAL_SURFACE"
                    | "SPHERICAL_SURFACE"
                    | "OFFSET_SURFACE" => 1,
                    _ => continue,
                };
                change(record, |numbers| {
                    numbers[..lengths].iter_mut().for_each(|it| *it *= factor)
                });
            }
            let mut body = only_body(&Model::open(scaled.bytes()).unwrap());
            body.millimetres /= factor;
            let after = body.measure();
            assert_same(&after, &before, DAffine3::IDENTITY);
            assert_all_close(
                &after.bounds.unwrap(),
                &before.bounds.unwrap(),
                before.size.unwrap()[0],
            );
        });
    }
}

#[test]
fn a_renumbering_changes_nothing() {
    for document in documents() {
        assert_eq!(measure(&document.clone().shuffled()), measure(&document));
    }
}

#[test]
#[ignore = "needs STEPLENS_CORPUS"]
fn a_renumbering_of_real_files_changes_no_volume() {
    let volumes = |bytes: Vec<u8>| {
        let figures = Measurements::of(&Model::open(bytes).ok()?, |_| {});
        let mut volumes =
            Vec::from_iter(figures.bodies.iter().map(|it| it.volume.map(f64::to_bits)));
        volumes.sort();
        Some(volumes)
    };
    let mut solids = 0;
    for file in real_files(500_000).iter().filter(|it| it.extension().is_some_and(|it| it != "gz"))
    {
        let document = Document::new(&fs::read(file).unwrap());
        let before = volumes(document.bytes());
        solids += before.iter().flatten().flatten().count();
        assert_eq!(volumes(document.shuffled().bytes()), before, "{file:?}");
    }
    assert!(solids > 50);
}
