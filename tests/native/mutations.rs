//! Damaged copies of sound files. Each question about them must be answered or refused.

use std::{
    collections::BTreeMap,
    fs,
    panic::catch_unwind,
    path::{Path, PathBuf},
};

use fastrand::Rng;
use steplens::{Language::English, Model};
use steplens_fuzz::{
    Damage, Document, ask_everything, damage, edit_and_compare, inspect_and_check,
};

use crate::support::*;

/// Keeps a file that fails, so that it can be opened by hand.
fn survive(document: &Document, name: &str) {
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
    survive(&document, &format!("{}, seed {seed}", file.display()));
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
            survive(&document, &format!("{kind:?} from {first}"));
        }
    }
}

#[test]
fn the_samples_survive_damage_of_every_kind() {
    for file in files_under(&path("www/samples")) {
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
            let codes = Vec::from_iter(model.problems(English).into_iter().map(|it| it.code));
            let says_so =
                |code: &String| code.starts_with("truncated") || code == "damaged-archive";
            assert!(codes.iter().any(says_so), "{file:?} at {length}: {codes:?}");
        }
    }
}
