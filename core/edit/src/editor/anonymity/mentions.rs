//! Finds names, local paths and mail addresses within any text.

use std::cmp::Reverse;

use foldhash::HashSet;
use steplens_model::entities::is_placeholder;

use super::{Kind, fields::Fields};

/// A shorter name would be found in everything.
const MIN_LETTERS: usize = 3;
/// From this length on, a name is also found within a longer word.
const DISTINCTIVE_LETTERS: usize = 6;

/// What writers put for a name that they do not have. These are emptied, and not looked for elsewhere.
#[rustfmt::skip]
const NOT_NAMES: [&str; 30] = [
    "author", "user", "name", "first", "last", "admin", "administrator", "owner", "design", "designer", "creator",
    "person", "company", "organization", "organisation", "default", "the", "and", "not", "for", "step", "cad", "file",
    "model", "public", "specified", "автор", "пользователь", "организация", "администратор",
];

/// The folders whose subfolders are named after their users.
const HOMES: [&str; 4] = ["users", "home", "documents and settings", "пользователи"];
const SEPARATORS: [char; 2] = ['/', '\\'];

/// The names to remove, the longest first.
pub struct Names(Vec<Name>);

struct Name {
    letters: Vec<char>,
    is_organization: bool,
    /// What takes its place. Two designations that differed by their names must still differ.
    pseudonym: String,
}

fn lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

impl Names {
    /// The names in `fields`, and those of the users in whose folders the paths among `texts` lie.
    pub fn new(fields: &Fields, texts: impl Iterator<Item = String>) -> Self {
        let mut found = Vec::new();
        for field in fields.all().filter(|it| it.kind != Kind::Address && it.label != "description")
        {
            found.push((field.text.clone(), field.kind == Kind::Organization));
            // A person is also known by one of their names. A sentence in that field is none.
            let words = Vec::from_iter(
                field.text.split(|c: char| !c.is_alphabetic()).filter(|it| !it.is_empty()),
            );
            if field.kind == Kind::Person && words.len() <= 4 {
                found.extend(words.into_iter().map(|word| (word.to_owned(), false)));
            }
        }
        for text in texts.filter(|it| it.contains(SEPARATORS)) {
            let steps = Vec::from_iter(text.split(SEPARATORS).filter(|it| !it.is_empty()));
            let users =
                steps.array_windows().filter(|[home, _]| HOMES.contains(&&*home.to_lowercase()));
            found.extend(users.map(|[_, user]| ((*user).to_owned(), false)));
        }
        found.sort_by_key(|&(_, is_organization)| is_organization);
        let mut seen = HashSet::default();
        let names = found
            .into_iter()
            .map(|(name, it)| (String::from_iter(name.trim().chars().map(lower)), it));
        let names = names.filter(|(name, _)| is_name(name) && seen.insert(name.clone()));
        let mut names =
            Vec::from_iter(names.zip(1..).map(|((name, is_organization), number)| Name {
                letters: name.chars().collect(),
                is_organization,
                pseudonym: format!("anon{number}"),
            }));
        names.sort_by_key(|name| Reverse(name.letters.len()));
        Self(names)
    }

    /// `text` without folders, mail addresses and names. A header names the writer's maker, who is no secret.
    pub fn removed_from(&self, text: &str, is_of_header: bool) -> String {
        let text = without_mail(&without_folders(text));
        let letters = Vec::from_iter(text.chars());
        let (mut out, mut at) = (String::new(), 0);
        while let Some(&letter) = letters.get(at) {
            let mut names = self.0.iter().filter(|it| !(is_of_header && it.is_organization));
            match names.find(|name| name.is_at(&letters, at)) {
                Some(name) => {
                    out += &name.pseudonym;
                    at += name.letters.len();
                }
                None => {
                    out.push(letter);
                    at += 1;
                }
            }
        }
        out
    }
}

fn is_name(name: &str) -> bool {
    let mut words =
        name.split(|c: char| !c.is_alphabetic()).filter(|it| it.chars().count() >= MIN_LETTERS);
    // Two or three ideographs are a whole name.
    let is_ideographic = name.chars().filter(|&c| c >= '\u{2e80}').count() >= 2;
    is_ideographic
        || !is_placeholder(name) && words.any(|it| !NOT_NAMES.contains(&it) && !is_placeholder(it))
}

impl Name {
    fn is_at(&self, text: &[char], at: usize) -> bool {
        let end = at + self.letters.len();
        let is_edge =
            |before: usize| match (before.checked_sub(1).map(|it| text[it]), text.get(before)) {
                (Some(left), Some(right)) => {
                    !(left.is_lowercase() && right.is_lowercase()
                        || left.is_uppercase() && right.is_alphabetic())
                }
                _ => true,
            };
        text.get(at..end)
            .is_some_and(|found| found.iter().map(|&it| lower(it)).eq(self.letters.iter().copied()))
            && (self.letters.len() >= DISTINCTIVE_LETTERS || is_edge(at) && is_edge(end))
    }
}

/// Of a local path only the file's name stays, by which readers still find a referenced file.
fn without_folders(text: &str) -> String {
    let starts_path = |&(at, _): &(usize, char)| {
        let (before, rest) = text.split_at(at);
        let starts_word =
            !before.ends_with(|c: char| !c.is_whitespace() && !"=\"'(<,;".contains(c));
        let is_drive = matches!(rest.as_bytes(), [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic());
        let first_word = rest.split(' ').next().unwrap_or_default();
        let is_rooted = ["/", "~/", "../", "..\\", "file:"].iter().any(|it| rest.starts_with(it))
            && first_word.matches(SEPARATORS).count() > 1;
        is_drive && !before.ends_with(char::is_alphanumeric)
            || starts_word && (is_rooted || rest.starts_with("\\\\"))
    };
    let start = text.contains(SEPARATORS).then(|| text.char_indices().find(starts_path)).flatten();
    let Some((start, _)) = start else { return text.to_owned() };
    let last = text.rsplit(SEPARATORS).next().filter(|name| name.contains('.'));
    [&text[..start], last.unwrap_or_default()].concat()
}

fn without_mail(text: &str) -> String {
    let is_mail = |word: &&str| {
        let host = word.split_once('@').filter(|(user, _)| !user.is_empty()).map(|(_, host)| host);
        let ending = host
            .and_then(|it| it.trim_end_matches(|c: char| !c.is_alphanumeric()).rsplit_once('.'));
        // SolidWorks names a feature of a part as in "Fillet1@Bracket.Part".
        ending.is_some_and(|(_, it)| {
            (2..=4).contains(&it.len()) && it.chars().all(|c| c.is_ascii_lowercase())
        })
    };
    text.split_inclusive(char::is_whitespace).filter(|word| !is_mail(word)).collect()
}

#[test]
fn only_local_folders_and_mail_addresses_go() {
    for (text, left) in [
        (r"C:\Users\Ann Lee\shaft.stp", "shaft.stp"),
        (r"from \\server\cad\shaft.prt", "from shaft.prt"),
        ("file:///home/ann/shaft.stp", "shaft.stp"),
        ("/home/ann/work", ""),
        ("ask ann@example.org first", "ask first"),
    ] {
        assert_eq!(without_mail(&without_folders(text)), left);
    }
    for text in [
        "parts/shaft.stp",
        "1/4-20 UNC",
        "/NULL",
        "https://example.org/a/b",
        "D1@Sketch1@Bracket.Part",
    ] {
        assert_eq!(without_mail(&without_folders(text)), text);
    }
}
