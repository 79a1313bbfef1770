//! The tabs of the viewer, and their names in links.

use steplens_views::outline::{Icon, View};

use crate::locale::Locale;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Tree(View),
    Map,
    Table,
    Bill,
    Source,
    Inspection,
    Changes,
    Comparison,
}

/// Each tab with its name in links and attributes, and the key of its title.
pub(crate) const TABS: [(Tab, &str, &str); 11] = [
    (Tab::Tree(View::Properties), "properties", "view-properties"),
    (Tab::Tree(View::Contexts), "contexts", "view-contexts"),
    (Tab::Tree(View::Links), "links", "view-links"),
    (Tab::Map, "map", "view-map"),
    (Tab::Table, "table", "view-table"),
    (Tab::Bill, "bill", "view-bill"),
    (Tab::Tree(View::Findings), "findings", "view-findings"),
    (Tab::Source, "source", "view-source"),
    (Tab::Inspection, "inspection", "view-inspection"),
    (Tab::Changes, "changes", "view-changes"),
    (Tab::Comparison, "comparison", "view-comparison"),
];

impl Default for Tab {
    fn default() -> Self {
        Self::Tree(View::Properties)
    }
}

impl Tab {
    pub(crate) fn at(index: usize) -> Option<Self> {
        TABS.get(index).map(|&(tab, ..)| tab)
    }

    pub fn named(name: &str) -> Self {
        let found = TABS.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name));
        found.map_or_else(Self::default, |&(tab, ..)| tab)
    }

    /// The tab that best shows a row with this icon.
    pub(crate) fn home_of(icon: Icon) -> Self {
        match icon {
            Icon::Context | Icon::Representation => Self::Tree(View::Contexts),
            Icon::Link => Self::Tree(View::Links),
            Icon::Record | Icon::Shape => Self::Source,
            _ => Self::default(),
        }
    }

    pub(crate) fn is_available(self, counts: TabCounts) -> bool {
        match self {
            Self::Inspection => counts.has_pmi,
            Self::Changes => counts.changes.is_some(),
            Self::Comparison => counts.differences.is_some(),
            _ => true,
        }
    }

    pub(crate) fn index(self) -> usize {
        TABS.iter().position(|&(tab, ..)| tab == self).unwrap_or_default()
    }

    pub(crate) fn name(self) -> &'static str {
        let (_, name, _) = TABS[self.index()];
        name
    }

    pub(crate) fn title(self, locale: Locale) -> String {
        let (.., key) = TABS[self.index()];
        locale.text(if self == Self::Tree(View::Search) { "search-results" } else { key })
    }
}

/// What decides on the tabs that come and go. A list of changes has a tab only while it has a count.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct TabCounts {
    pub has_pmi: bool,
    pub changes: Option<usize>,
    pub differences: Option<usize>,
}
