//! The keys that move through a tree.

use steplens_views::outline::Action;
use yew::KeyboardEvent;

/// `screenful` is the number of rows that a page key moves by.
pub fn key_action(event: &KeyboardEvent, screenful: i32) -> Option<Action> {
    if event.alt_key() || event.ctrl_key() || event.meta_key() {
        return None;
    }
    Some(match event.key().as_str() {
        "ArrowDown" => Action::Step(1),
        "ArrowUp" => Action::Step(-1),
        "PageDown" => Action::Step(screenful),
        "PageUp" => Action::Step(-screenful),
        "End" => Action::Step(i32::MAX),
        "Home" => Action::Step(i32::MIN),
        "ArrowRight" => Action::Expand,
        "ArrowLeft" => Action::Collapse,
        "Enter" | " " => Action::ToggleCursor,
        "*" => Action::OpenAll,
        _ => return None,
    })
}
