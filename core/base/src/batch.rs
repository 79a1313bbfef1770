//! The answers of several models to one question.

use std::collections::BTreeMap;

/// What each model of a batch has given, in the order of their paths.
pub struct Batch<T> {
    /// The path of every file that was read. A model has several if it follows references.
    pub files: Vec<String>,
    /// Each answer, after the index in `files` of its model's first file.
    pub answers: Vec<(usize, T)>,
    /// Why the others gave none, by their paths.
    pub unreadable: BTreeMap<String, String>,
}

impl<T> Default for Batch<T> {
    fn default() -> Self {
        Self { files: Vec::new(), answers: Vec::new(), unreadable: BTreeMap::new() }
    }
}

impl<T> Batch<T> {
    pub fn filter_map<U>(self, mut convert: impl FnMut(T) -> Option<U>) -> Batch<U> {
        let answers =
            self.answers.into_iter().filter_map(|(file, answer)| Some((file, convert(answer)?)));
        Batch { files: self.files, answers: answers.collect(), unreadable: self.unreadable }
    }
}
