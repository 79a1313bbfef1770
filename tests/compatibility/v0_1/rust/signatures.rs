//! What is not a report's data: every type with its traits, and every function with its signature.

#![allow(clippy::type_complexity)]

use std::{
    fmt::{Debug, Display},
    hash::Hash,
    panic::{RefUnwindSafe, UnwindSafe},
    process::Command,
    str::FromStr,
};

use steplens::{
    Address, Encoding, Error, Language, Mistake, Model, Reader, Schema, Settings,
    build::{Builder, Context, Owner, Part, Placement, Usage},
    edit::{Edit, Editor, Field, Value},
    report::{
        Bill, BillOptions, Changes, Check, Example, Header, Inspection, ItemReport, Problem,
        Relation, Rule, Rules, Severity,
    },
};

/// Compiles only if the type has these traits.
macro_rules! implements {
    ($type:ty: $($bound:path),+) => {
        const _: fn() = {
            fn check<T: $($bound +)+>() {}
            check::<$type>
        };
    };
}
pub(super) use implements;

pub trait Shared: Debug + Send + Sync + Unpin + 'static {}
impl<T: Debug + Send + Sync + Unpin + 'static> Shared for T {}

pub trait Plain: Shared + Clone + PartialEq + UnwindSafe + RefUnwindSafe {}
impl<T: Shared + Clone + PartialEq + UnwindSafe + RefUnwindSafe> Plain for T {}

implements!(Model: Shared);
implements!(Reader<'static>: Default, Unpin);
implements!(Schema: Shared, Clone);
implements!(Settings: Shared, Clone, Default, FromStr<Err = Error>, UnwindSafe, RefUnwindSafe);
implements!(Encoding: Plain, Copy, Eq, Display, FromStr<Err = Error>);
implements!(Error: Plain, std::error::Error);
implements!(Mistake: Plain, std::error::Error);

implements!(Editor: Shared);
implements!(Edit: Plain);
implements!(Field: Plain, Copy, Eq, Hash);
implements!(Value: Plain, From<f64>, From<bool>);
const _: fn(&str) -> Value = |typed| Value::from(typed);

implements!(Builder: Shared, Clone, Default, UnwindSafe, RefUnwindSafe);
implements!(Context: Plain, Copy, Default, Eq);
implements!(Part: Plain, Copy, Eq);
implements!(Usage: Plain, Copy, Eq);
implements!(Owner: Plain, Copy, Eq, From<Part>, From<Usage>);
implements!(Placement: Plain, Copy, Default);

type Fallible<T = ()> = Result<T, Error>;

const _: fn(Language) -> Rules = steplens::rules;
const _: fn(&str) -> Option<Example> = steplens::rule_example;
const _: for<'a> fn(&'a Rules, &str) -> Fallible<&'a Rule> = Rules::find;
const _: fn(&str, String) -> Check = Check::unreadable;

const _: fn(&str) -> Option<Language> = Language::from_tag;
const _: fn(Language) -> &'static str = Language::code;

const _: fn(&Error) -> &'static str = Error::code;
const _: fn(&Error) -> Option<usize> = Error::line;
const _: [fn(&Error, Language) -> String; 2] = [Error::cause, Error::message];

const _: fn(&Mistake) -> &str = Mistake::file;
const _: fn(&Mistake) -> usize = Mistake::line;
const _: fn(&Mistake) -> &'static str = Mistake::code;
const _: [fn(&Mistake, Language) -> String; 2] = [Mistake::cause, Mistake::message];

const _: fn(&Schema) -> &str = Schema::name;
const _: fn(&Schema) -> Vec<Mistake> = Schema::warnings;

const _: fn(Vec<u8>) -> Fallible<Model> = Model::open;
const _: fn(&Model) -> Header = Model::header;
const _: fn(&Model) -> Option<&Schema> = Model::schema;
const _: fn(&Model, usize) -> Option<&str> = Model::file_name;
const _: fn(&Model, Language) -> Vec<Problem> = Model::problems;
const _: fn(&Model, Language) -> Fallible<Inspection> = Model::inspect;
const _: fn(&Model, &Settings, Language) -> Check = Model::check;
const _: fn(&Model, &BillOptions, Language) -> Fallible<Bill> = Model::bill;
const _: fn(&Model, &Model, Language) -> Changes = Model::diff;

const _: fn(&[u8]) -> Fallible<Settings> = Settings::from_bytes;
const _: fn(&[u8], Option<&Schema>) -> Fallible<Settings> = Settings::for_schema;
const _: fn(&mut Settings, &str) -> Fallible = Settings::ignore;
const _: fn(&mut Settings, &str, Severity) -> Fallible = Settings::set_severity;

const _: fn(Vec<u8>) -> Fallible<Editor> = Editor::open;
const _: fn(&Editor) -> &Model = Editor::model;
const _: fn(&mut Editor, &[Edit]) -> Fallible = Editor::apply;
const _: fn(&mut Editor) -> Fallible = Editor::fix;
const _: [fn(&mut Editor) -> Fallible<bool>; 2] = [Editor::undo, Editor::redo];
const _: fn(&Editor, Language) -> Changes = Editor::changes;
const _: fn(&Editor) -> Fallible<Vec<u8>> = Editor::save;

const _: [fn(String) -> Value; 2] = [Value::Typed, Value::Text];
const _: fn(f64) -> Value = Value::Number;
const _: fn(f64, String) -> Value = Value::Measure;
const _: fn(bool) -> Value = Value::Boolean;

const _: fn() -> Builder = Builder::new;
const _: fn(&mut Builder, &str, &str) -> Fallible = Builder::header;
const _: fn(&mut Builder, &str, f64) -> Fallible<Context> = Builder::context;
const _: fn(&mut Builder, &str, &str) -> Fallible<Part> = Builder::part;
const _: fn(&mut Builder, Context, &str, &str) -> Fallible<Part> = Builder::part_in;
const _: fn(&mut Builder, Part, [f64; 3], [f64; 3]) -> Fallible = Builder::block;
const _: fn(&mut Builder, Part, Part, Placement) -> Fallible<Usage> = Builder::place;
const _: fn(&mut Builder, Part, Part, &[[[f64; 3]; 2]]) -> Fallible<Usage> = Builder::associate;
const _: fn(&mut Builder, &str, &str, &str) -> Fallible = Builder::general_property;
const _: fn(&Builder) -> String = Builder::finish;
const _: fn([f64; 3]) -> Placement = Placement::at;
const _: fn(Placement, [f64; 3], f64) -> Placement = Placement::turned;
const _: fn(Part) -> Owner = Owner::Part;
const _: fn(Usage) -> Owner = Owner::Usage;

/// The generic functions. Each parameter has the release's bounds and no more, so a new bound fails.
#[expect(dead_code, reason = "it only has to compile")]
fn generic<'a, Text, Bytes, Owned, Place, Given, Holder, Load, Progress>(
    (texts, files): (&[Text], &[(Text, Bytes)]),
    (owned, place): (fn() -> Owned, fn() -> Place),
    (given, holder): (fn() -> Given, fn() -> Holder),
    (load, progress): (fn() -> Load, Progress),
    (model, settings, builder): (&Model, &mut Settings, &mut Builder),
) where
    Text: AsRef<str>,
    Bytes: AsRef<[u8]>,
    Owned: AsRef<[u8]> + Send + 'static,
    Place: Into<Address>,
    Given: Into<Value>,
    Holder: Into<Owner>,
    Load: FnMut(&str) -> Option<Vec<u8>>,
    Progress: FnMut(f32) + 'a,
{
    let reader: fn() -> Reader<'a> = Reader::new;
    let _: fn(Reader<'a>, Encoding) -> Reader<'a> = Reader::encoding;
    let _: fn(Reader<'a>, &Schema) -> Reader<'a> = Reader::schema;
    let _: Reader<'a> = reader().on_progress(progress);
    let _: Fallible<Model> = reader().read(owned());
    let _: Fallible<Editor> = reader().edit(owned());
    let _: Fallible<Model> = reader().read_following("", owned(), load());
    let _: Fallible<Model> = reader().read_all(texts, load());
    let _: Result<Schema, Vec<Mistake>> = Schema::load(files);
    let _: Fallible = settings.select(texts);
    let _: Fallible<ItemReport> = model.item(place());
    let _: Fallible<Relation> = model.relate(place(), 12);
    let _: Fallible<Relation> = model.relate(12, place());
    let _: Edit = Edit::set("", "", given());
    let _: Fallible = builder.property(holder(), "", given());
}

#[test]
fn the_crate_has_its_features() {
    let flags = ["metadata", "--no-deps", "--offline", "--format-version", "1"];
    let output = Command::new(env!("CARGO")).args(flags).output().unwrap();
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let features = &packages.find(|it| it["name"] == "steplens").unwrap()["features"];
    assert!(features["js"].is_array() && features["json-schema"].is_array(), "{features}");
}
