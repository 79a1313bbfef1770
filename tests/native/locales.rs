//! The catalogs and the code agree, in both languages and in every crate.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use fluent_syntax::{
    ast::{Entry, Resource},
    parser, serializer,
};
use steplens_test_support::{files_under, path};

/// Families of keys that are looked up by a name that comes from a table or from the file.
const COMPUTED_KEYS: [&str; 2] = ["topic-", "term-"];

/// Each key with the arguments that its text uses.
type Catalog = BTreeMap<String, BTreeSet<String>>;

struct Crate {
    /// The name as code spells it, such as `steplens_model`.
    name: String,
    /// All of `src`, without its comments.
    code: String,
    english: Catalog,
    russian: Catalog,
}

impl Crate {
    fn read(folder: &Path) -> Self {
        let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap();
        let name = manifest.lines().find_map(|line| line.strip_prefix("name = ")).unwrap();
        let mut code = String::new();
        for file in files_under(&folder.join("src")) {
            if file.extension().is_some_and(|it| it == "rs") {
                let source = fs::read_to_string(file).unwrap();
                code.extend(source.lines().filter(|line| !line.trim_start().starts_with("//")));
            }
        }
        Self {
            name: name.trim_matches('"').replace('-', "_"),
            code,
            english: catalog(&folder.join("locales"), "en.ftl"),
            russian: catalog(&folder.join("locales"), "ru.ftl"),
        }
    }

    /// Whether its catalog falls back on that of `parent`: by `catalog!(parent)`, or spelled out.
    fn is_child_of(&self, parent: &Self) -> bool {
        self.code.split("catalog!(").skip(1).any(|rest| leading_name(rest) == parent.name)
            || self.code.contains(&format!("{}::CATALOG", parent.name))
    }

    /// The crate whose catalog gives this one `key`: itself, or the nearest ancestor that has it.
    fn provider<'a>(&'a self, key: &str, crates: &'a [Self]) -> Option<&'a Self> {
        if self.english.contains_key(key) {
            return Some(self);
        }
        let mut parents = crates.iter().filter(|it| it.name != self.name && self.is_child_of(it));
        parents.find_map(|parent| parent.provider(key, crates))
    }

    /// The keys that its code gives to the macros.
    fn literal_keys(&self) -> impl Iterator<Item = &str> {
        let calls = ["say!(", "message!("].into_iter().flat_map(|it| self.code.split(it).skip(1));
        calls.filter(|call| !call.starts_with('$')).map(|call| call.split('"').nth(1).unwrap())
    }
}

fn leading_name(text: &str) -> &str {
    text.split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap()
}

/// The messages of every file of this name in `locales`, or in a folder below it.
fn catalog(locales: &Path, file_name: &str) -> Catalog {
    let files = if locales.exists() { files_under(locales) } else { Vec::new() };
    let mut catalog = Catalog::new();
    for file in files.iter().filter(|file| file.ends_with(file_name)) {
        let resource = parser::parse(fs::read_to_string(file).unwrap())
            .unwrap_or_else(|(_, errors)| panic!("{file:?}: {errors:?}"));
        for entry in resource.body {
            let Entry::Message(message) = &entry else { continue };
            let key = message.id.name.clone();
            let text = serializer::serialize(&Resource { body: vec![entry] });
            let arguments = text.split('$').skip(1).map(leading_name).filter(|it| !it.is_empty());
            let earlier = catalog.insert(key.clone(), arguments.map(String::from).collect());
            assert!(earlier.is_none(), "{file:?} repeats {key}");
        }
    }
    catalog
}

/// The folders of the crates below `folder`.
fn crate_folders(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (name, inner) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        let is_ours = !name.starts_with('.') && name != "target" && name != "node_modules";
        if is_ours && entry.file_type().unwrap().is_dir() {
            found.extend(crate_folders(&inner));
            if inner.join("Cargo.toml").exists() && inner.join("src").exists() {
                found.push(inner);
            }
        }
    }
    found
}

fn crates() -> Vec<Crate> {
    let crates = Vec::from_iter(crate_folders(&path("")).iter().map(|it| Crate::read(it)));
    assert!(crates.iter().filter(|it| !it.english.is_empty()).count() >= 9);
    crates
}

#[test]
fn both_languages_have_the_same_keys_and_arguments() {
    for Crate { name, english, russian, .. } in crates() {
        for key in english.keys().chain(russian.keys()) {
            assert_eq!(english.get(key), russian.get(key), "{name}: {key}");
        }
    }
}

#[test]
fn every_key_in_the_code_is_in_the_catalog_of_its_crate_or_an_ancestor() {
    let (crates, mut missing) = (crates(), Vec::new());
    for user in &crates {
        let keys = user.literal_keys().filter(|key| user.provider(key, &crates).is_none());
        missing.extend(keys.map(|key| format!("{}: {key}", user.name)));
    }
    assert_eq!(missing, [""; 0]);
}

#[test]
fn every_key_in_a_catalog_is_used_by_its_crate_or_a_descendant() {
    let (crates, mut unused) = (crates(), Vec::new());
    for owner in &crates {
        for key in owner.english.keys() {
            let is_user = |user: &Crate| {
                user.code.contains(&format!("\"{key}\""))
                    && user.provider(key, &crates).is_some_and(|it| it.name == owner.name)
            };
            let is_computed = COMPUTED_KEYS.iter().any(|family| key.starts_with(family));
            if !is_computed && !crates.iter().any(is_user) {
                unused.push(format!("{}: {key}", owner.name));
            }
        }
    }
    assert_eq!(unused, [""; 0]);
}
