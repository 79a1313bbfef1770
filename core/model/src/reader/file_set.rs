//! Collects the files of one assembly, by following the references between them.
//!
//! It only ever asks for a relative path that stays inside the folder, so whoever supplies the
//! files is never led elsewhere.

use std::collections::VecDeque;

use bytes::Bytes;
use foldhash::{HashMap, HashSet};
use steplens_base::{Error, Message, limits, message};
use steplens_p21::archive_members;

use crate::{
    entities::{
        Model,
        external::{self, Reference},
    },
    population::{Address, File, Population},
};

pub type Parse<'a> = &'a mut dyn FnMut(String, Bytes) -> Result<File, Error>;
pub type Load<'a> = &'a mut dyn FnMut(&str) -> Option<Vec<u8>>;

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
    /// The instance number of the stand-in definition in `from`.
    stand_in: u64,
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
    members: Vec<Member>,
    /// For each lower-case path, the index of the member or the error of reading it.
    paths: HashMap<String, Result<usize, Error>>,
    /// Members by lower-case file name, for an assembly whose folders were flattened or renamed.
    names: HashMap<String, usize>,
}

impl<'a> FileSet<'a> {
    pub fn new(parse: Parse<'a>) -> Self {
        Self { parse, members: Vec::new(), paths: HashMap::default(), names: HashMap::default() }
    }

    /// Adds one file, or every STEP file of an archive that has several.
    pub fn add(&mut self, path: &str, bytes: Bytes) {
        match archive_members(&bytes) {
            Some(members) => {
                members.into_iter().for_each(|(path, bytes)| self.add_one(&path, bytes.into()))
            }
            None => self.add_one(path, bytes),
        }
    }

    fn add_one(&mut self, path: &str, bytes: Bytes) {
        let parsed =
            (self.parse)(path.to_owned(), bytes).map(|file| self.members.push(Member::new(file)));
        let key = path.to_lowercase();
        if parsed.is_ok() {
            self.names.entry(base_name(&key).to_owned()).or_insert(self.members.len() - 1);
        }
        self.paths.entry(key).or_insert(parsed.map(|()| self.members.len() - 1));
    }

    /// Follows the references and builds the model. If no file could be read, the error is that of
    /// `first`.
    pub fn finish(mut self, first: &str, load: Load) -> Result<Model, Error> {
        if self.members.is_empty() {
            let failure = self
                .paths
                .remove(&first.to_lowercase())
                .or_else(|| self.paths.into_values().next());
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
        failures.sort_by(|a, b| a.0.cmp(&b.0));
        for (path, error) in failures.into_iter().filter(|(path, _)| external::is_step_name(path)) {
            files[0].exchange.problems.error(
                None,
                None,
                message!("unreadable-part", name = path, cause = Message::from(error)),
            );
        }
        let mut population = Population::new(files);
        let links = links.into_iter().map(|link| {
            let file = index_after_swap(link.from);
            (Address { file, number: link.stand_in }, index_after_swap(link.to))
        });
        population.set_stand_ins(external::stand_ins(&population, links));
        Ok(Model::new(population))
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
                    Lookup::Member(to) => {
                        links.push(MemberLink { from: index, stand_in: reference.stand_in, to })
                    }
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
            let is_wanted = !self.paths.contains_key(&path.to_lowercase())
                && self.paths.len() < limits::FOLLOWED_FILES;
            if is_wanted && let Some(bytes) = load(path) {
                self.add_one(path, bytes.into());
            }
            if let Some(outcome) = self.paths.get(&path.to_lowercase()) {
                return outcome.as_ref().map_or(Lookup::Unreadable, |&index| Lookup::Member(index));
            }
        }
        let by_name =
            candidates.last().and_then(|path| self.names.get(base_name(&path.to_lowercase())));
        by_name.map_or(Lookup::Missing, |&index| Lookup::Member(index))
    }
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
