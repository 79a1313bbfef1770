//! Measuring by clicks, which must agree with `relate`, and colouring by a property.

use glam::DVec3;
use steplens_base::Language::English;
use steplens_brep::Kind;
use steplens_model::{Address, Model, Place, computed::Computed, entities::item::Item};
use steplens_shape::{Bookmark, Click, Gauge, Hit, Scene, separation};
use steplens_test_support::*;
use steplens_views::{
    outline::{Content, Detail},
    table::{Legend, Table},
};

use crate::support::text;

/// The scene, and each face of each occurrence.
fn scene(model: &Model) -> (Scene<'_>, Vec<(u32, Address)>) {
    let (mut scene, mut faces, mut next) =
        (Scene::new(model), Vec::new(), Some(Bookmark::default()));
    while let Some(batch) = next.and_then(|from| scene.batch(from)) {
        for layout in batch.bodies.iter().map(|it| &it.layout) {
            faces.extend(
                layout
                    .copies
                    .iter()
                    .flat_map(|copy| layout.faces.iter().map(|&face| (copy.occurrence, face))),
            );
        }
        next = batch.next;
    }
    (scene, faces)
}

fn lines(detail: Detail) -> Vec<String> {
    let facts = detail
        .sections
        .into_iter()
        .flat_map(|it| if let Content::Facts(facts) = it.content { facts } else { Vec::new() });
    facts.map(|fact| format!("{}: {}", fact.label, text(&fact.value))).collect()
}

/// A click on a face, far from its edges.
fn click((occurrence, face): (u32, Address)) -> Click {
    Click { occurrence, face, origin: DVec3::splat(1e3), direction: DVec3::X, reach: 0.1 }
}

#[test]
fn two_clicks_across_occurrences_and_units_give_what_relate_does() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let (scene, faces) = scene(&model);
    let has_radius = |face: Address, wanted: f64| {
        let gauge =
            Gauge::of(&model, model.instance(face).unwrap().cast::<Item>().unwrap()).unwrap();
        matches!(gauge.form().kind, Kind::Cylinder { radius } if (radius - wanted).abs() < 1e-9)
    };
    let walls =
        |radius| Vec::from_iter(faces.iter().copied().filter(|it| has_radius(it.1, radius)));
    // The plug is the one part in inches. The first wall of a bolt faces away from the middle.
    let (plug, bolts) = (*walls(6.35).last().unwrap(), walls(4.0));
    let mut distances = Vec::new();
    for (first, second, offset) in [
        (plug, bolts[0], 45.0),
        (bolts[0], bolts[2], 45.0 * 2f64.sqrt()),
        (bolts[0], bolts[4], 90.0),
    ] {
        let picks = [first, second].map(|it| scene.pick(click(it)).unwrap());
        let measured = separation(picks.each_ref());
        assert!(
            (measured.offset.unwrap().1 - offset).abs() < 1e-9
                && measured.uncertainty == Some(0.005)
        );

        let places = [first, second]
            .map(|(occurrence, face)| scene.place_of(occurrence, Hit::Face(face)).unwrap());
        let [answer] =
            &steplens_report::relate_places(&model, places.each_ref()).unwrap().answers[..]
        else {
            panic!("{places:?}")
        };
        assert!((answer.distance.unwrap() - measured.distance().unwrap()).abs() < 1e-6);
        let by_clicks = lines(Detail::of_picks(&model, &picks, Some(&measured), English.into()));
        let related =
            lines(Detail::of_relation(&model, places.each_ref(), English.into()).unwrap());
        assert!(
            by_clicks[..4].iter().all(|line| related.contains(line)),
            "{by_clicks:?} {related:?}"
        );
        distances.push(answer.distance.unwrap());
    }
    assert_eq!((distances[0], distances[2]), (45.0 - 4.0 - 6.35, 90.0 - 8.0));
    let plug =
        lines(Detail::of_picks(&model, &[scene.pick(click(plug)).unwrap()], None, English.into()));
    assert_eq!(plug[1], "Diameter: 12.7 mm = 0.5 in");
}

#[test]
fn a_click_beside_an_edge_means_the_edge_and_one_beside_its_end_the_corner() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let (scene, faces) = scene(&model);
    // The top of the plug's head is a hexagon, 0.75 in across its flats and 17.95 mm up.
    let corner = DVec3::new(0.75 * 25.4 / 3f64.sqrt(), 0.0, 17.95);
    let form_at = |face, origin| {
        scene.pick(Click { origin, direction: DVec3::NEG_Z, ..click(face) }).unwrap()
    };
    let is_top = |&face: &(u32, Address)| {
        let pick = scene.pick(click(face)).unwrap();
        let form = pick.gauge.form().transformed(&pick.world);
        form.kind == Kind::Plane
            && form.axis.z.abs() == 1.0
            && (form.origin.z - corner.z).abs() < 1e-9
    };
    let top = faces.into_iter().find(is_top).unwrap();
    let picks = [DVec3::ZERO, DVec3::Y * 9.5, corner + 0.05].map(|at| form_at(top, at));
    assert_eq!(
        picks.each_ref().map(|it| it.gauge.form().kind),
        [Kind::Plane, Kind::Line, Kind::Point]
    );
    assert!((picks[1].gauge.length().unwrap() - corner.x).abs() < 1e-6);
    assert!((separation([&picks[1], &picks[2]]).offset.unwrap().1 - 9.525).abs() < 1e-6);
}

#[test]
fn a_path_that_is_no_occurrence_is_an_error() {
    let model = open(&(tower(2, 1) + &shape(20, "#10", "#1")));
    let backwards = Place::parse("210/110/10").unwrap();
    let error = steplens_report::relate_places(&model, [&backwards; 2]).unwrap_err();
    assert_eq!(error.code(), "no-such-occurrence");
}

fn legend(model: &Model, parts: impl Iterator<Item = Address>, heading: &str) -> Legend {
    let table = Table::of_parts(model, Computed::none(), English.into()).unwrap();
    table.legend(&table.columns[table.find(heading).unwrap()].key, &parts.collect(), English).0
}

#[test]
fn a_legend_counts_the_drawn_parts_by_value_and_those_that_have_none() {
    let model = Model::open(sample("hatch.stp")).unwrap();
    let of = |heading| legend(&model, scene(&model).0.parts().into_iter().flatten(), heading);
    let materials = of("Material");
    assert_eq!(
        (Vec::from_iter(materials.classes.iter().map(|it| it.1)), materials.gaps),
        (vec![1, 1, 2, 2], 0)
    );
    assert_eq!((of("Литера").classes.len(), of("Литера").gaps), (0, 6));
}

#[test]
fn many_numbers_become_ascending_ranges_whatever_their_units() {
    let one = |index: u64| {
        let (n, (value, unit)) = (100 * index, if index == 1 { (1, 2) } else { (index, 1) });
        part(n, "P")
            + &property(n + 10, "width", n, &format!("#{}", n + 20))
            + &format!(
                "#{}=MEASURE_REPRESENTATION_ITEM('',LENGTH_MEASURE({value}.),#{unit});",
                n + 20
            )
    };
    let model = open(&(1..=12).map(one).collect::<String>());
    let Legend { classes, is_scale, .. } =
        legend(&model, (1..=12).map(|it| (100 * it).into()), "width");
    assert!(is_scale && classes.len() == 6);
    assert_eq!([&classes[0], &classes[5]].map(|it| it.0.as_str()), ["2 mm … 3 mm", "12 mm … 1 in"]);
}
