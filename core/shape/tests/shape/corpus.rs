//! The 3D scene of real exports.

use std::fs;

use steplens_model::{Model, Reader, composed};
use steplens_shape::Scene;
use steplens_test_support::*;

use crate::support::{all_batches, bounds, place, strokes};

/// The numbers of each edge and of its two vertices, found without the reader's help.
fn edges(text: &str) -> Vec<[u64; 3]> {
    let numbers = |record: &str| {
        let mut numbers = record
            .split('#')
            .skip(1)
            .map(|rest| rest.split(|it: char| !it.is_ascii_digit()).next()?.parse().ok());
        Some([numbers.next()??, numbers.next()??, numbers.next()??])
    };
    let plain =
        text.split(';').filter(|it| it.contains("EDGE_CURVE") && it.matches('#').count() == 4);
    plain.filter_map(numbers).collect()
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn every_real_edge_runs_from_vertex_to_vertex_and_stays_near_its_solid() {
    let (mut faults, mut checked) = (Vec::new(), 0);
    for file in &real_files(u64::MAX) {
        let bytes = fs::read(file).unwrap();
        let edges = edges(&String::from_utf8_lossy(&bytes));
        let model = Model::open(bytes).unwrap();
        let mut scene = Scene::new(&model);
        let drawing = all_batches(&mut scene);
        assert!(!drawing.omissions.is_truncated, "{file:?}");
        let [low, high] = bounds(&strokes(&drawing.pieces));
        let size = low.distance(high);
        let highlighted = |number| strokes(&scene.highlight(&place(number, &[])).pieces);
        let mut vertices = Vec::new();
        for &[edge, start, end] in &edges {
            let [lines, starts, ends] = [edge, start, end].map(highlighted);
            let Some(((line, start), end)) = lines.first().zip(starts.first()).zip(ends.first())
            else {
                continue;
            };
            let misses = [(line.points[0], start), (line.points[line.points.len() - 1], end)];
            if misses.iter().any(|(at, vertex)| at.distance(vertex.points[0]) > 1e-4 * size) {
                faults.push(format!("{file:?}: #{edge} misses a vertex"));
            }
            vertices.extend(starts.into_iter().chain(ends));
            checked += 1;
        }
        // An arc that went the wrong way round would stand far out. Small round parts do so by right.
        let [low, high] = bounds(&vertices);
        if edges.len() > 100 && !(0.9..1.15).contains(&(size / low.distance(high))) {
            faults.push(format!("{file:?} is {size} across, its vertices {}", low.distance(high)));
        }
    }
    assert!(faults.is_empty() && checked > 10_000, "{checked}: {faults:#?}");
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn one_assembly_has_one_size_whoever_wrote_it() {
    let extent = |model: Model| {
        let [low, high] = bounds(&strokes(&all_batches(&mut Scene::new(&model)).pieces));
        high - low
    };
    let of_file = |name: &str| extent(Model::open(fs::read(corpus().join(name)).unwrap()).unwrap());
    let of_folder = |name: &str| {
        let files = files_under(&corpus().join(name));
        let names: Vec<_> = files.iter().map(|file| file.to_str().unwrap()).collect();
        extent(Reader::default().read_all(&names, composed, |name| fs::read(name).ok()).unwrap())
    };
    let [first, second] = ["occt-as1-oc-214.stp", "theorem-as1-tu-203.stp"].map(of_file);
    assert!(first.abs_diff_eq(second, 0.1), "{first} and {second}");
    // These two were modelled apart, and agree in length and height alone.
    let [first, second] = ["catia-s1-c5-214", "theorem-s1-tu-203"].map(of_folder);
    assert!(first.with_y(0.0).abs_diff_eq(second.with_y(0.0), 7.0), "{first} and {second}");
}
