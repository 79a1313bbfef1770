//! What a task produces.

pub struct Generated {
    /// The file's path from the project's root.
    pub path: String,
    pub content: String,
}
