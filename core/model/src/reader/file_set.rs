//! Collects the files of one assembly, by following the references between them.
//!
//! It only ever asks for a relative path that stays inside the folder, so whoever supplies the
//! files is never led elsewhere.

use std::collections::VecDeque;

use bytes::Bytes;
use foldhash::{HashMap, HashSet};
use steplens_base::{Error, Message, limits, message, order::Order};
use steplens_p21::{Members, archive_members, is_step_name};

use crate::{
    entities::{
        Model,
        external::{self, Reference},
    },
    population::{Address, File, Population, Row},
};

pub type Parse<'a> = &'a mut dyn FnMut(String, Bytes) -> Result<File, Error>;
pub type Load<'a> = &'a mut dyn FnMut(&str) -> Option<Vec<u8>>;

/// Puts a name into Unicode's composed form, since macOS writes `й` as two characters. The caller gives
/// it, as a browser has the tables already.
pub type Compose = fn(&str) -> String;

/// The form in which names of files are compared: composed, and in lower case.
pub fn comparable_name(name: &str, compose: Compose) -> String {
    if name.is_ascii() { name.to_lowercase() } else { compose(name).to_lowercase() }
}

/// A parsed file, with its references to other files.
struct Member {
    file: File,
    references: Vec<Reference>,
}

impl Member {
    fn new(file: File) -> Self {
        let mut alone = Population::new(vec![file]);
        let references = external::references(&alone);
        Self { file: alone.files.swap_remove(0), references }
    }
}

/// A reference from one member to another.
struct MemberLink {
    from: usize,
    reference: Reference,
    to: usize,
}

/// The outcome of looking for a referenced file.
enum Lookup {
    Member(usize),
    Unreadable,
    Missing,
}

/// The files of an assembly that have been read so far.
pub struct FileSet<'a> {
    parse: Parse<'a>,
    compose: Compose,
    members: Vec<Member>,
    /// What archives have lost.
    losses: Vec<Message>,
    /// For each comparable path, the index of the member or the error of reading it.
    paths: HashMap<String, Result<usize, Error>>,
    /// Members by comparable file name, for an assembly whose folders were flattened or renamed.
    names: HashMap<String, usize>,
}

impl<'a> FileSet<'a> {
    pub fn new(parse: Parse<'a>, compose: Compose) -> Self {
        let (members, losses, paths, names) = Default::default();
        Self { parse, compose, members, losses, paths, names }
    }

    /// Adds one file, or every STEP file of an archive that has several.
    pub fn add(&mut self, path: &str, bytes: Bytes) {
        let Some(Members { files, losses }) = archive_members(&bytes) else {
            return self.add_one(path, bytes);
        };
        self.losses.extend(losses);
        files.into_iter().for_each(|(path, bytes)| self.add_one(&path, bytes.into()));
    }

    fn key(&self, path: &str) -> String {
        comparable_name(path, self.compose)
    }

    fn add_one(&mut self, path: &str, bytes: Bytes) {
        let parsed =
            (self.parse)(path.to_owned(), bytes).map(|file| self.members.push(Member::new(file)));
        let key = self.key(path);
        if parsed.is_ok() {
            self.names.entry(base_name(&key).to_owned()).or_insert(self.members.len() - 1);
        }
        self.paths.entry(key).or_insert(parsed.map(|()| self.members.len() - 1));
    }

    /// Follows the references and builds the model. If no file could be read, the error is that of
    /// `first`.
    pub fn finish(mut self, first: &str, load: Load) -> Result<Model, Error> {
        if self.members.is_empty() {
            let failure =
                self.paths.remove(&self.key(first)).or_else(|| self.paths.into_values().next());
            return Err(failure
                .and_then(Result::err)
                .unwrap_or_else(|| message!("no-step-files").into()));
        }
        let given = self.members.len();
        let links = self.follow(load);

        // The head of the assembly goes first: the given file that no other refers to and that refers to most.
        let referenced: HashSet<usize> =
            links.iter().filter(|link| link.from != link.to).map(|link| link.to).collect();
        let head = (0..given)
            .rev()
            .max_by_key(|index| {
                (!referenced.contains(index), self.members[*index].references.len())
            })
            .unwrap_or(0);
        self.members.swap(0, head);
        let index_after_swap = |index: usize| {
            if index == head {
                0
            } else if index == 0 {
                head
            } else {
                index
            }
        };

        let mut files: Vec<File> = self.members.into_iter().map(|member| member.file).collect();
        let mut failures: Vec<_> = self
            .paths
            .into_iter()
            .filter_map(|(path, outcome)| Some((path, outcome.err()?)))
            .collect();
        failures.order_by(|a, b| a.0.cmp(&b.0));
        for (path, error) in failures.into_iter().filter(|(path, _)| is_step_name(path)) {
            files[0].exchange.problems.error(
                None,
                None,
                message!("unreadable-part", name = path, cause = Message::from(error)),
            );
        }
        self.losses.into_iter().for_each(|loss| files[0].exchange.problems.error(None, None, loss));
        let links = links.into_iter().map(|link| MemberLink {
            from: index_after_swap(link.from),
            to: index_after_swap(link.to),
            ..link
        });
        Ok(Model::new(joined(files, links.collect())))
    }

    /// Loads every referenced file, and returns the references that led to one.
    fn follow(&mut self, load: Load) -> Vec<MemberLink> {
        let mut links = Vec::new();
        let mut pending: VecDeque<usize> = (0..self.members.len()).collect();
        let mut missing = HashSet::default();
        while let Some(index) = pending.pop_front() {
            for reference in self.members[index].references.clone() {
                let count_before = self.members.len();
                let candidates = candidates(&self.members[index].file.name, &reference.name);
                match self.find(&candidates, load) {
                    Lookup::Member(to) => links.push(MemberLink { from: index, reference, to }),
                    Lookup::Missing if missing.insert(reference.name.clone()) => {
                        let message = message!("missing-file", name = reference.name);
                        self.members[index].file.exchange.problems.error(
                            reference.offset,
                            Some(reference.document),
                            message,
                        );
                    }
                    Lookup::Missing | Lookup::Unreadable => {}
                }
                pending.extend(count_before..self.members.len());
            }
        }
        links
    }

    /// Tries each candidate path in turn, and then the bare file name.
    fn find(&mut self, candidates: &[String], load: Load) -> Lookup {
        for path in candidates {
            let key = self.key(path);
            let is_wanted =
                !self.paths.contains_key(&key) && self.paths.len() < limits::FOLLOWED_FILES;
            if is_wanted && let Some(bytes) = load(path) {
                self.add_one(path, bytes.into());
            }
            if let Some(outcome) = self.paths.get(&key) {
                return outcome.as_ref().map_or(Lookup::Unreadable, |&index| Lookup::Member(index));
            }
        }
        let by_name = candidates.last().and_then(|path| self.names.get(base_name(&self.key(path))));
        by_name.map_or(Lookup::Missing, |&index| Lookup::Member(index))
    }
}

/// One population of the files, in which anchors and stand-ins lead across.
fn joined(files: Vec<File>, links: Vec<MemberLink>) -> Population {
    let mut population = Population::new(files);
    let (mut anchors, mut anchored) = (HashMap::default(), HashMap::<Row, Row>::default());
    let mut whole_files = Vec::new();
    for MemberLink { from, reference, to } in links {
        let stand_in = Address { file: from, number: reference.stand_in };
        let Some(anchor) = reference.anchor else {
            whole_files.push((stand_in, to));
            continue;
        };
        let numbers: &HashMap<String, u64> = (anchors.entry(to))
            .or_insert_with(|| population.files[to].exchange.anchored_instances().collect());
        let target = numbers.get(&anchor).map(|&number| Address { file: to, number });
        match [Some(stand_in), target].map(|it| Some(population.get(it?)?.row())) {
            [Some(entry), Some(target)] => _ = anchored.insert(entry, target),
            _ => population.files[from].exchange.problems.error(
                reference.offset,
                Some(reference.stand_in),
                message!("missing-anchor", name = reference.name, anchor = anchor),
            ),
        }
    }
    // An anchor may name an entry of its own file's REFERENCE section.
    let last_of_chain = |first: Row| {
        let chain = std::iter::successors(Some(first), |row| anchored.get(row).copied());
        Some((first, chain.take(limits::REFERENCE_CHAIN).last()?))
    };
    population.set_anchored(anchored.keys().copied().filter_map(last_of_chain).collect());
    population.set_stand_ins(external::stand_ins(&population, whole_files.into_iter()));
    population
}

fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\', ':']).next().unwrap_or(path)
}

/// The paths to try for a file that `referrer` calls `name`: that relative path, then beside the
/// referrer.
///
/// Of an absolute path, a URL or a path that leaves the folder, only the last name is used.
fn candidates(referrer: &str, name: &str) -> Vec<String> {
    let from_folder = |relative: &str| {
        let mut path: Vec<&str> = referrer.split('/').collect();
        path.pop();
        for step in relative.split(['/', '\\']) {
            match step {
                "" | "." => {}
                ".." => _ = path.pop()?,
                _ => path.push(step),
            }
        }
        Some(path.join("/"))
    };
    let is_relative = !name.contains(':') && !name.starts_with(['/', '\\']);
    let mut paths: Vec<String> = is_relative
        .then_some(name)
        .into_iter()
        .chain([base_name(name)])
        .filter_map(from_folder)
        .collect();
    paths.dedup();
    paths
}
