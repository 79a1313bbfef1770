//! Damaged copies of sound files and schemas. Each question about them must be answered or refused.

use std::{
    collections::BTreeMap,
    fs,
    panic::catch_unwind,
    path::{Path, PathBuf},
};

use fastrand::Rng;
use steplens_base::Language::English;
use steplens_fuzz::{Damage, ask_everything, damage, edit_and_compare, inspect_and_check};
use steplens_model::Model;
use steplens_test_support::*;

use crate::views::assert_reachable;

/// Keeps a file that fails, so that it can be opened by hand.
fn assert_survives(document: &Document, name: &str) {
    let bytes = document.bytes();
    let exercise = || {
        Model::open(bytes.clone()).iter().for_each(ask_everything);
        edit_and_compare(&bytes);
    };
    if catch_unwind(exercise).is_err() {
        let kept = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("mutation.stp");
        fs::write(&kept, bytes).unwrap();
        panic!("{name}, saved as {}", kept.display());
    }
}

/// The indexes of the records of each entity, so that a rare one is damaged as often as a point.
fn by_entity(document: &Document) -> Vec<Vec<usize>> {
    let mut all = BTreeMap::<_, Vec<_>>::new();
    for (index, record) in document.records.iter().enumerate() {
        all.entry(record.name()).or_default().push(index);
    }
    all.into_values().collect()
}

fn damage_in_every_way(file: &Path, kinds: &[Damage], seed: u64) {
    let (mut document, mut random) =
        (Document::new(&fs::read(file).unwrap()), Rng::with_seed(seed));
    let mut entities = by_entity(&document);
    entities.retain(|_| random.u8(..4) == 0);
    for indexes in entities {
        let (index, kind) = (*random.choice(&indexes).unwrap(), *random.choice(kinds).unwrap());
        damage(&mut document, index, kind, &mut random);
    }
    assert_survives(&document, &format!("{}, seed {seed}", file.display()));
}

const CYCLES: [Damage; 3] = [Damage::Confuse, Damage::Loop, Damage::Reverse];

#[test]
fn every_record_of_every_entity_may_lead_back_to_itself() {
    let sound = Document::new(&fs::read(path("tests/fixtures/every-entity.stp")).unwrap());
    let mut random = Rng::with_seed(1);
    for kind in CYCLES {
        // A record's neighbours stay sound, or nothing would lead to it.
        for first in 0..16 {
            let mut document = sound.clone();
            let indexes = (first..sound.records.len()).step_by(16);
            let done = indexes.filter_map(|index| damage(&mut document, index, kind, &mut random));
            assert!(done.count() > 0);
            assert_survives(&document, &format!("{kind:?} from {first}"));
        }
    }
}

#[test]
fn the_samples_survive_damage_of_every_kind() {
    for file in own_files().into_iter().filter(|it| !it.ends_with("every-entity.stp")) {
        (0..8).for_each(|seed| damage_in_every_way(&file, &Damage::ALL, seed));
    }
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn real_files_survive_cycles_and_damage_of_every_kind() {
    for file in real_files(400_000) {
        for seed in 0..rounds() {
            damage_in_every_way(&file, &CYCLES, seed);
            damage_in_every_way(&file, &Damage::ALL, seed);
        }
    }
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn a_real_file_that_is_cut_says_so() {
    let mut random = Rng::with_seed(1);
    for file in real_files(400_000) {
        let bytes = fs::read(&file).unwrap();
        let end = bytes.windows(7).rposition(|it| it == b"END-ISO").unwrap_or(bytes.len());
        for length in (0..4 * rounds()).map(|_| random.usize(..end)) {
            let Ok(model) = Model::open(bytes[..length].to_vec()) else { continue };
            inspect_and_check(&model);
            edit_and_compare(&bytes[..length]);
            let codes = Vec::from_iter(
                steplens_report::problems(&model, English).into_iter().map(|it| it.code),
            );
            let reports_cut =
                |code: &String| code.starts_with("truncated") || code == "damaged-archive";
            assert!(codes.iter().any(reports_cut), "{file:?} at {length}: {codes:?}");
        }
    }
}

#[test]
fn references_that_lead_anywhere_break_nothing() {
    let mut seed = 0x2545_f491_4f6c_dd1d_u64;
    let mut random = move |below: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) % below
    };
    for round in 0..300 {
        let text =
            String::from_utf8(sample(["shackle.stp", "faulty-export.stp"][round % 2])).unwrap();
        let mut pieces = text.split('#');
        let mut mutated = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            let is_retargeted = !rest.starts_with('=') && random(8) == 0;
            mutated +=
                &if is_retargeted { format!("#{}{rest}", random(95)) } else { format!("#{piece}") };
        }
        let model = Model::open(mutated.into()).unwrap();
        assert!(json_of(&model)["instances"].as_u64() >= Some(53));
        assert_reachable(&model, &format!("round {round}"));
    }
}

#[test]
fn no_rewording_of_a_schema_makes_a_check_panic() {
    let seeds = ["tests/schemas/fasteners.exp", "fuzz/every_construct.exp"];
    let seeds = seeds.map(|name| fs::read_to_string(path(name)).unwrap());
    assert!(seeds.iter().all(|seed| steplens_fuzz::load_and_check(seed.as_bytes())));
    let (mut random, mut text, mut loaded) = (fastrand::Rng::with_seed(10303), String::new(), 0);
    for round in 0..1_000 * rounds() {
        if round.is_multiple_of(50) {
            text.clone_from(&seeds[random.usize(..seeds.len())]);
        }
        let reworded = steplens_fuzz::reword(&text, &mut random);
        if steplens_fuzz::load_and_check(reworded.as_bytes()) {
            (text, loaded) = (reworded, loaded + 1);
        }
    }
    assert!(loaded > 200, "{loaded}");
}
