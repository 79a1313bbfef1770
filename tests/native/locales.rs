//! The catalogs and the code agree, in both languages.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use fluent_syntax::{ast::Entry, parser, serializer};

use crate::support::{files_under, path};

/// Each key with the arguments that its text uses.
fn catalog(path: &Path) -> BTreeMap<String, BTreeSet<String>> {
    let file = path.display();
    let resource = parser::parse(fs::read_to_string(path).unwrap())
        .unwrap_or_else(|(_, errors)| panic!("{file}: {errors:?}"));
    let mut messages = BTreeMap::new();
    for entry in resource.body {
        let Entry::Message(message) = &entry else { continue };
        let key = message.id.name.clone();
        let text = serializer::serialize(&fluent_syntax::ast::Resource { body: vec![entry] });
        let name = |rest: &str| {
            rest.chars().take_while(|&it| it.is_alphanumeric() || it == '_').collect::<String>()
        };
        let arguments = text.split('$').skip(1).map(name).filter(|name| !name.is_empty());
        assert!(
            messages.insert(key.clone(), arguments.collect()).is_none(),
            "{file} has {key} twice"
        );
    }
    messages
}

#[test]
fn every_key_is_used_and_translated_with_the_same_arguments() {
    for name in ["core", "cli", "web/page"] {
        let [english, russian] = ["en.ftl", "ru.ftl"].map(|language| {
            let files = files_under(&path(name).join("locales")).into_iter();
            let files = files.filter(|file| file.ends_with(language));
            files.flat_map(|file| catalog(&file)).collect::<BTreeMap<_, _>>()
        });
        for key in english.keys().chain(russian.keys()) {
            assert_eq!(english.get(key), russian.get(key), "{name}: {key}");
        }

        let sources = files_under(&path(name).join("src"))
            .into_iter()
            .filter(|file| file.extension().unwrap() == "rs");
        let source: String = sources.map(|file| fs::read_to_string(file).unwrap()).collect();
        let code: String =
            source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        let calls =
            ["say!(", "message!("].into_iter().flat_map(|opening| code.split(opening).skip(1));
        for call in calls.filter(|call| !call.starts_with('$')) {
            let key = call.split('"').nth(1).unwrap();
            assert!(english.contains_key(key), "{name} lacks {key}");
        }
        // These two families are looked up by a name that comes from a table or from the file.
        for key in
            english.keys().filter(|key| !key.starts_with("topic-") && !key.starts_with("term-"))
        {
            assert!(code.contains(&format!("\"{key}\"")), "{name} never uses {key}");
        }
    }
}
