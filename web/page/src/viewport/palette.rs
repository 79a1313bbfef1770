//! The theme's colours, which `viewport.css` hands over as properties of the canvas.

use web_sys::Element;

pub type Rgb = [f32; 3];

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Palette {
    pub surface: Rgb,
    pub ink: Rgb,
    pub accent: Rgb,
    pub highlight: Rgb,
    pub alarm: Rgb,
}

impl Palette {
    pub fn of(canvas: &Element) -> Option<Self> {
        let style = web_sys::window()?.get_computed_style(canvas).ok()??;
        // The style sheet sees to it that each reads `color(srgb 1 0.5 0)`.
        let read = |property: &str| {
            let value = style.get_property_value(property).unwrap_or_default();
            let mut channels = value.trim_end_matches(')').split(' ').skip(1);
            [(); 3].map(|()| channels.next().and_then(|text| text.parse().ok()).unwrap_or(0.5))
        };
        Some(Self {
            surface: read("background-color"),
            ink: read("color"),
            accent: read("caret-color"),
            highlight: read("column-rule-color"),
            alarm: read("text-decoration-color"),
        })
    }
}
