//! No crate has a cycle between its top-level modules. The compiler holds only the layers of crates.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use petgraph::{algo::tarjan_scc, graphmap::DiGraphMap};
use proc_macro2::{TokenStream, TokenTree};
use steplens_test_support::{files_under, path};

/// Stands for the items that `lib.rs` or `main.rs` defines itself. It counts as using every module.
const ROOT: &str = "(root)";

/// A crate's source texts, by their paths within `src`.
type Sources = BTreeMap<String, String>;

fn tokens(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

fn is(token: Option<&TokenTree>, text: &str) -> bool {
    token.is_some_and(|token| !matches!(token, TokenTree::Group(_)) && token.to_string() == text)
}

/// The first name of a path, or of each path in braces.
fn heads(token: Option<&TokenTree>) -> Vec<String> {
    match token {
        Some(TokenTree::Group(group)) => tokens(group.stream())
            .split(|token| is(Some(token), ","))
            .flat_map(|path| heads(path.first()))
            .collect(),
        other => Vec::from_iter(other.map(ToString::to_string)),
    }
}

/// The names that code `depth` modules down takes from the crate's root.
fn names_from_root(code: &[TokenTree], depth: usize) -> Vec<String> {
    let mut names = Vec::new();
    for (at, token) in code.iter().enumerate() {
        let before = at.checked_sub(1).map(|at| &code[at]);
        let steps_up = code[at..].iter().step_by(3).take_while(|it| is(Some(it), "super")).count();
        match token {
            TokenTree::Group(_) if is(before, "tests") => {}
            TokenTree::Group(group) => {
                names.extend(names_from_root(&tokens(group.stream()), depth))
            }
            // `$crate` is used by a macro's caller, and `pub(crate)` uses nothing.
            _ if is(before, "$") || !is(code.get(at + 1), ":") => {}
            _ if is(Some(token), "crate") => names.extend(heads(code.get(at + 3))),
            _ if steps_up == depth => names.extend(heads(code.get(at + 3 * depth))),
            _ => {}
        }
    }
    names
}

/// The module of each name that the root imports or exports from one.
fn reexports(root: &[TokenTree]) -> BTreeMap<String, String> {
    let statements = root.split(|token| is(Some(token), ";"));
    let paths = statements.filter_map(|it| it.split(|token| is(Some(token), "use")).nth(1));
    paths
        .flat_map(|path| heads(path.last()).into_iter().map(|name| (name, path[0].to_string())))
        .collect()
}

/// Each set of top-level modules that use one another.
fn cycles(sources: &Sources) -> Vec<BTreeSet<String>> {
    let code = |text: &String| tokens(text.parse().unwrap());
    let is_root = |file: &str| ["lib.rs", "main.rs"].contains(&file);
    let root = sources.iter().filter(|(file, _)| is_root(file)).flat_map(|(_, text)| code(text));
    let reexports = reexports(&Vec::from_iter(root));
    let module_of = |file: &'_ str| file.split(['/', '.']).next().unwrap().to_owned();
    let files = || sources.iter().filter(|(file, _)| !is_root(file) && !file.starts_with("bin/"));
    let modules = BTreeSet::from_iter(files().map(|(file, _)| module_of(file)));

    let mut graph = DiGraphMap::<&str, ()>::from_edges(modules.iter().map(|it| (ROOT, &**it)));
    for (file, text) in files() {
        let depth = file.trim_end_matches("/mod.rs").split('/').count();
        for name in names_from_root(&code(text), depth).iter().filter(|name| *name != "CATALOG") {
            let used = modules.get(name).or(reexports.get(name)).map_or(ROOT, String::as_str);
            graph.add_edge(modules.get(&module_of(file)).unwrap(), used, ());
        }
    }
    let groups = tarjan_scc(&graph).into_iter().filter(|group| group.len() > 1);
    groups.map(|group| group.into_iter().map(str::to_owned).collect()).collect()
}

fn sources(folder: &Path) -> Sources {
    let files = files_under(folder).into_iter().filter(|it| it.extension().unwrap() == "rs");
    let name =
        |file: &Path| file.strip_prefix(folder).unwrap().to_str().unwrap().replace('\\', "/");
    files.map(|file| (name(&file), fs::read_to_string(&file).unwrap())).collect()
}

#[test]
fn no_crate_has_a_cycle_of_modules() {
    let manifest: toml::Table = fs::read_to_string(path("Cargo.toml")).unwrap().parse().unwrap();
    let members = manifest["workspace"]["members"].as_array().unwrap();
    let members = members.iter().map(|member| member.as_str().unwrap());
    let mut found = Vec::from_iter(members.map(|it| (it, cycles(&sources(&path(it).join("src"))))));
    assert!(found.len() > 10);
    found.retain(|(_, cycles)| !cycles.is_empty());
    assert_eq!(found, []);
}

#[test]
fn a_cycle_is_found_by_any_form_of_path() {
    let has_cycle = |back: &str| {
        let files = [
            ("lib.rs", "mod a; mod b; pub use a::{First, Second}; fn helper() {}"),
            ("a.rs", "use crate::{b::Thing, CATALOG};"),
            ("b/inner.rs", back),
        ];
        !cycles(&files.map(|(file, text)| (file.into(), text.into())).into()).is_empty()
    };
    let uses_a = [
        "use crate::a::First;",
        "use crate::{b, Second};",
        "use super::super::a;",
        "fn f() { println!(\"{}\", crate::helper()) }",
    ];
    assert_eq!(uses_a.map(has_cycle), [true; 4]);
    let does_not = ["use super::a;", "pub(crate) fn a() {}", "mod tests { use crate::a; }"];
    assert_eq!(does_not.map(has_cycle), [false; 3]);
}
