//! The parts that the user has hidden, made see-through, or isolated.

use steplens_model::{Address, Place};
use steplens_views::outline::RowPart;

#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Solid,
    SeeThrough,
    Hidden,
}

#[derive(Clone, Default, PartialEq)]
pub struct Looks {
    /// Each rule is for a part or a usage, and all that is in it. Of two that apply, the later holds.
    pub rules: Vec<(Place, Look)>,
    /// Whether only the selection is drawn.
    pub is_isolated: bool,
}

#[derive(Clone)]
pub enum LookEvent {
    /// Gives a look to the part of a row, or else of the selection. One that has it becomes solid again.
    Toggle(Option<RowPart>, Look),
    /// Switches the isolation. With a place that is not selected, it selects and isolates that.
    Isolate(Option<Place>),
    ShowAll,
}

impl Looks {
    /// The look of what lies at the end of a chain of definitions and usages.
    pub fn of(&self, chain: &[Address]) -> Look {
        let applies =
            |place: &Place| place.path.iter().chain([&place.address]).all(|it| chain.contains(it));
        self.rules.iter().rfind(|(place, _)| applies(place)).map_or(Look::Solid, |&(_, look)| look)
    }

    pub fn toggle(&mut self, RowPart { place, chain }: RowPart, look: Look) {
        let wanted = if self.of(&chain) == look { Look::Solid } else { look };
        self.rules.retain(|(ruled, _)| *ruled != place);
        if self.of(&chain) != wanted {
            self.rules.push((place, wanted));
        }
    }
}
