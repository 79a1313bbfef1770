//! No value of a representation item is dropped: change it, and what `inspect` prints changes.

use std::{cell::LazyCell, collections::HashSet, fs, path::Path};

use steplens_base::Language::English;
use steplens_model::{
    Model,
    computed::Computed,
    dictionary::{attribute, entity},
    population::Instance,
};
use steplens_test_support::*;
use steplens_views::outline::{self, View};

/// The trees that `inspect` prints.
fn trees(model: &Model) -> String {
    let listing = |view| {
        outline::listing(
            model,
            Computed::none(),
            view,
            English.into(),
            outline::ListingOptions { is_unfolded: true, depth: None },
        )
    };
    let captions = View::OF_MODEL.into_iter().flat_map(listing).map(|row| row.caption);
    captions.map(|it| format!("{} {} {}\n", it.label, it.value, it.note)).collect()
}

/// The items that are no geometry and no style, with the qualifiers, literals and dates that they are made of.
fn holders_of_values(model: &Model, document: &Document) -> HashSet<u64> {
    let is_any = |record: Instance, kinds: &[_]| kinds.iter().any(|&kind| record.is_a(kind));
    let drawn = [
        entity!(geometric_representation_item),
        entity!(topological_representation_item),
        entity!(mapped_item),
        entity!(styled_item),
    ];
    let details = [
        entity!(uncertainty_qualifier),
        entity!(precision_qualifier),
        entity!(type_qualifier),
        entity!(value_format_type_qualifier),
        entity!(generic_expression),
        entity!(date),
        entity!(local_time),
        entity!(coordinated_universal_time_offset),
    ];
    let records = document.records.iter().filter_map(|it| model.instance(it.number.into()));
    let (mut holders, mut others) = (HashSet::new(), Vec::new());
    for record in records {
        let is_listed =
            || record.used_in::<Instance>(attribute!(representation.items)).next().is_some();
        // An entity that no schema has is an item if a representation lists it.
        if record.is_a(entity!(representation_item))
            || record.layout().slots().is_empty() && is_listed()
        {
            holders.extend((!is_any(record, &drawn)).then(|| record.number()));
        } else if is_any(record, &details) {
            others.push(record);
        }
    }
    // A time's offset is two steps from its item.
    for _ in 0..2 {
        let is_held = |it: &&Instance| it.referrers().any(|user| holders.contains(&user.number()));
        holders.extend(Vec::from_iter(others.iter().filter(is_held).map(|it| it.number())));
    }
    holders
}

/// A change of one value to another of its type.
#[derive(Clone)]
struct Mutation {
    record: usize,
    piece: usize,
    word: String,
    /// What the output has if it shows the new value as written.
    mark: String,
}

impl Mutation {
    fn new(document: &Document, record: usize, piece: usize, serial: usize) -> Option<Self> {
        let Piece::Word(old) = &document.records[record].body[piece] else { return None };
        let number = (7_000_000 + serial).to_string();
        let (word, mark) = match old.as_str() {
            ".T." => (".F.".into(), number),
            ".F." | ".U." => (".T.".into(), number),
            _ if old.starts_with('\'') => (format!("'z{number}'"), format!("z{number}")),
            _ => match old.parse::<i64>() {
                Ok(whole) => ((whole + 1).to_string(), number),
                Err(_) => old.parse::<f64>().ok().map(|_| (format!("{number}."), number))?,
            },
        };
        Some(Self { record, piece, word, mark })
    }

    /// Whether it is the first attribute of a simple record, or that of representation_item in a complex one.
    fn is_of_name(&self, document: &Document) -> bool {
        let before = &document.records[self.record].body[self.piece - 2];
        self.word.starts_with('\'')
            && (self.piece == 2 || *before == Piece::Word("REPRESENTATION_ITEM".into()))
    }
}

/// The mutations that leave the output as it was.
///
/// Printing a file anew for each of its values would take hours. So one value of every record is changed at
/// once, and only one whose mark is not printed is then changed alone.
fn unseen(
    sound: &Document,
    mutations: Vec<Mutation>,
    print: fn(&Model) -> String,
) -> Vec<Mutation> {
    let printed = |mutations: &[Mutation]| {
        let mut document = sound.clone();
        for it in mutations {
            document.records[it.record].body[it.piece] = Piece::Word(it.word.clone());
        }
        print(&Model::open(document.bytes()).unwrap())
    };
    let by_record = Vec::from_iter(mutations.chunk_by(|a, b| a.record == b.record));
    let rounds =
        (0..).map(|nth| Vec::from_iter(by_record.iter().filter_map(|it| it.get(nth).cloned())));
    let (before, mut unseen) = (LazyCell::new(|| printed(&[])), Vec::new());
    for round in rounds.take_while(|round| !round.is_empty()) {
        let after = printed(&round);
        let words = HashSet::<&str>::from_iter(after.split(|it: char| !it.is_alphanumeric()));
        let unmarked = round.into_iter().filter(|it| !words.contains(it.mark.as_str()));
        unseen.extend(unmarked.filter(|it| printed(std::slice::from_ref(it)) == *before));
    }
    unseen
}

/// How many values the items of a file hold, and those that do not show. The trees leave out a name that only
/// gives an item's role in a callout, such as `nominal value`, so a name may show in the JSON alone.
fn blind_spots(file: &Path) -> (usize, Vec<String>) {
    let model = Model::open(fs::read(file).unwrap()).unwrap();
    let sound = Document::new(model.files()[0].exchange.text());
    let holders = holders_of_values(&model, &sound);
    let records = sound.records.iter().enumerate().filter(|(_, it)| holders.contains(&it.number));
    let places =
        records.flat_map(|(at, record)| (2..record.body.len()).map(move |piece| (at, piece)));
    let all = Vec::from_iter(
        places
            .enumerate()
            .filter_map(|(serial, (at, piece))| Mutation::new(&sound, at, piece, serial)),
    );
    let count = all.len();
    let (names, values) = all.into_iter().partition(|it| it.is_of_name(&sound));
    let names = unseen(&sound, names, |model| trees(model) + &json_of(model).to_string());
    let place = |it: Mutation| {
        let record = &sound.records[it.record];
        format!(
            "{}: #{} {} {:?}",
            file.display(),
            record.number,
            record.name(),
            record.body[it.piece]
        )
    };
    (count, unseen(&sound, values, trees).into_iter().chain(names).map(place).collect())
}

fn assert_none_is_dropped(files: &[impl AsRef<Path>], at_least: usize) {
    let (counts, unseen): (Vec<_>, Vec<_>) =
        files.iter().map(|it| blind_spots(it.as_ref())).unzip();
    let (count, unseen) = (counts.iter().sum::<usize>(), unseen.concat());
    println!("{count} values of items");
    assert!(
        unseen.is_empty(),
        "{} of {count} values do not show:\n{}",
        unseen.len(),
        unseen.join("\n")
    );
    assert!(count >= at_least, "{count}");
}

#[test]
fn each_value_of_each_item_shows() {
    assert_none_is_dropped(&own_files(), 100);
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn so_it_does_in_real_files() {
    assert_none_is_dropped(&real_files(u64::MAX), 1_000);
}
