//! The diagram of a link, and the map of contexts. `core` lays both out.

mod drawing;
mod link;
mod map;

pub use link::link_diagram;
pub use map::ContextMap;
