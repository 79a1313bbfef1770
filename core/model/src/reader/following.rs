//! Gathers the files of one assembly, by following the references between them.
//!
//! It only ever asks for a relative path that stays inside the folder, so whoever supplies the
//! files is never led elsewhere.

use std::collections::VecDeque;

use bytes::Bytes;
use foldhash::{HashMap, HashSet};
use steplens_base::{Error, Message, limits, message};
use steplens_p21::archive_members;

use crate::{
    Model,
    entities::{external, external::Reference},
    population::{Address, File, Population},
};

pub type Parse<'a> = &'a mut dyn FnMut(String, Bytes) -> Result<File, Error>;
pub type Load<'a> = &'a mut dyn FnMut(&str) -> Option<Vec<u8>>;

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

pub struct Gathering<'a> {
    parse: Parse<'a>,
    members: Vec<Member>,
    /// By lower-case path: the member, or why the file is none.
    paths: HashMap<String, Result<usize, Error>>,
    /// By lower-case name alone, for an assembly whose folders were flattened or renamed.
    names: HashMap<String, usize>,
}

impl<'a> Gathering<'a> {
    pub fn new(parse: Parse<'a>) -> Self {
        Self { parse, members: Vec::new(), paths: HashMap::default(), names: HashMap::default() }
    }

    /// Takes in one file, or every STEP file of an archive that has several.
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

    /// `first` names the file whose error is given if none could be read.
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
        let is_part: HashSet<usize> =
            links.iter().filter(|(from, .., to)| from != to).map(|(.., to)| *to).collect();
        let head = (0..given)
            .rev()
            .max_by_key(|index| (!is_part.contains(index), self.members[*index].references.len()))
            .unwrap_or(0);
        self.members.swap(0, head);
        let moved = |index: usize| {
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
        let links = links
            .into_iter()
            .map(|(from, number, to)| (Address { file: moved(from), number }, moved(to)));
        population.set_stand_ins(external::stand_ins(&population, links));
        Ok(Model::new(population))
    }

    /// For each reference that leads to a file: the member that has it, its stand-in, and the member that it names.
    fn follow(&mut self, load: Load) -> Vec<(usize, u64, usize)> {
        let mut links = Vec::new();
        let mut pending: VecDeque<usize> = (0..self.members.len()).collect();
        let mut missing = HashSet::default();
        while let Some(index) = pending.pop_front() {
            for reference in self.members[index].references.clone() {
                let known = self.members.len();
                let candidates = candidates(&self.members[index].file.name, &reference.name);
                match self.find(&candidates, load) {
                    Some(found) => {
                        links.extend(found.map(|target| (index, reference.stand_in, target)))
                    }
                    None if missing.insert(reference.name.clone()) => {
                        let message = message!("missing-file", name = reference.name);
                        self.members[index].file.exchange.problems.error(
                            reference.offset,
                            Some(reference.document),
                            message,
                        );
                    }
                    None => {}
                }
                pending.extend(known..self.members.len());
            }
        }
        links
    }

    /// `Some(None)` for a file that is there and cannot be read.
    fn find(&mut self, candidates: &[String], load: Load) -> Option<Option<usize>> {
        for path in candidates {
            let is_wanted = !self.paths.contains_key(&path.to_lowercase())
                && self.paths.len() < limits::FOLLOWED_FILES;
            if is_wanted && let Some(bytes) = load(path) {
                self.add_one(path, bytes.into());
            }
            if let Some(outcome) = self.paths.get(&path.to_lowercase()) {
                return Some(outcome.as_ref().ok().copied());
            }
        }
        self.names.get(base_name(&candidates.last()?.to_lowercase())).map(|&index| Some(index))
    }
}

fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\', ':']).next().unwrap_or(path)
}

/// Where a file that `referrer` calls `name` may be: at that relative path, or else beside the referrer.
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
