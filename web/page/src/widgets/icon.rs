//! Line icons on a 16 × 16 grid.

use steplens_p21::Severity;
use steplens_views::outline::Icon;
use yew::prelude::*;

pub const CHEVRON: &str = "M6 4l4 4-4 4";
pub const BACK: &str = "M13 8H3m4-4L3 8l4 4";
pub const FORWARD: &str = "M3 8h10M9 4l4 4-4 4";
pub const SEARCH: &str = "M7 2.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9zm3.3 7.8L14 14";
pub const HELP: &str =
    "M8 1.5a6.5 6.5 0 100 13 6.5 6.5 0 000-13zM6.2 6.3A1.8 1.8 0 118 8.2v1m0 2v.01";
pub const SIDE_PANE: &str = "M2 3h12v10H2zm7.5 0v10";
pub const CLOSE: &str = "M4 4l8 8m0-8l-8 8";
pub const WARNING: &str = "M8 2l6.5 11.5h-13zM8 6.5v3m0 2v.01";
pub const OPEN: &str = "M2 12.5v-9h4L7.5 5H13v2M2 12.5L4 7h10.5l-2 5.5z";
pub const DOWNLOAD: &str = "M8 2v8M5 7l3 3 3-3M3 11v2.5h10V11";
pub const ISOLATE: &str =
    "M5.5 5.5h5v5h-5zM2 2h.01M8 2h.01M14 2h.01M2 8h.01M14 8h.01M2 14h.01M8 14h.01M14 14h.01";
pub const LOCK: &str = "M3.5 7.5h9v6h-9zm2 0V5a2.5 2.5 0 015 0v2.5";
pub const LOGO: &str = "M7 1.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM11 11l3.5 3.5M4 9h2V7h2V5h2";

/// An icon from its SVG path.
pub fn glyph(class: &'static str, path: &'static str) -> Html {
    html! { <svg class={classes!("icon", class)} viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

/// The icon of a kind of row.
pub fn icon(icon: Icon) -> Html {
    let (class, path) = match icon {
        Icon::File => ("icon-quiet", "M3.5 1.5h6l3 3v10h-9zm6 0v3h3"),
        Icon::Assembly => ("icon-product", "M5.5 2h5v5h-5zM2 9h5v5H2zm7 0h5v5H9z"),
        Icon::Part => {
            ("icon-product", "M8 1.5l5.5 3v7l-5.5 3-5.5-3v-7zm-5.5 3l5.5 3 5.5-3M8 7.5v7")
        }
        Icon::Folder => ("icon-quiet", "M2 3.5h4L7.5 5H14v7.5H2z"),
        Icon::Property => ("icon-property", "M2.5 2.5h5L14 9l-5 5-6.5-6.5zm3 3v.01"),
        Icon::Value => ("icon-property", "M4 6h8m-8 4h8"),
        Icon::Shape => ("icon-shape", "M8 2l6 4.5-2.3 7H4.3L2 6.5z"),
        Icon::Representation => ("icon-shape", "M8 2.5l6 3-6 3-6-3zm-6 7l6 3 6-3"),
        Icon::Context => {
            ("icon-context", "M6 10V2m0 8h8m-8 0l-4 4M4.5 3.5L6 2l1.5 1.5m5 5L14 10l-1.5 1.5")
        }
        Icon::Link => ("icon-link", "M3.5 6a2 2 0 100 4 2 2 0 000-4zm2 2H14m-3-3l3 3-3 3"),
        Icon::Statement => ("icon-context", "M3.5 2h9v12h-9zm2.5 6l1.5 1.5L10.5 6"),
        Icon::Annotation => ("icon-link", "M2 4v8m12-8v8M2 8h12M4.5 6L2.5 8l2 2m7-4l2 2-2 2"),
        Icon::Finding(Severity::Error) => {
            ("is-error", "M8 2a6 6 0 100 12A6 6 0 008 2zM6 6l4 4m0-4l-4 4")
        }
        Icon::Finding(Severity::Warning) => ("is-warning", WARNING),
        Icon::Finding(_) => ("is-note", "M8 2a6 6 0 100 12A6 6 0 008 2zm0 5.5V11m0-6v.01"),
        Icon::Passed => ("is-held", "M3.5 8.5l3 3 6-7"),
        Icon::Record => ("icon-quiet", "M6.5 3l-1 10m5-10l-1 10M3.5 6H13M3 10h9.5"),
    };
    glyph(class, path)
}

/// The CSS class that gives a severity its colour.
pub fn severity_class(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "is-error",
        Severity::Warning => "is-warning",
        _ => "is-note",
    }
}
