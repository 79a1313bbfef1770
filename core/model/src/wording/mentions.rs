//! How a message names records and quotes text.

use steplens_base::Argument;

use crate::population::Instance;

/// An instance is mentioned as `#12 (product)`.
impl From<Instance<'_>> for Argument {
    fn from(instance: Instance) -> Self {
        Self::Text(match instance.layout().name.as_str() {
            "" => format!("#{}", instance.number()),
            name => format!("#{} ({name})", instance.number()),
        })
    }
}

/// A short list of instance numbers: `#1, #2, #3, …`
pub fn numbers<'a>(instances: impl IntoIterator<Item = Instance<'a>>) -> String {
    const SHOWN: usize = 5;
    let mut instances = instances.into_iter();
    let mut shown: Vec<String> =
        instances.by_ref().take(SHOWN).map(|it| format!("#{}", it.number())).collect();
    shown.extend(instances.next().map(|_| "…".to_owned()));
    shown.join(", ")
}

/// Text from the file, cut to what a message can hold.
pub fn truncated(text: &str) -> String {
    const SHOWN: usize = 80;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A list of names, of which the first dozen are spelled out.
pub fn listed(names: impl IntoIterator<Item = String>) -> String {
    const SHOWN: usize = 12;
    let mut names = names.into_iter();
    let shown = Vec::from_iter(names.by_ref().take(SHOWN));
    super::joined(shown.into_iter().chain(names.next().map(|_| "…".to_owned())), ", ")
}
