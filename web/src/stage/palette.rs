//! The theme's colours, which `stage.css` hands over as properties of the canvas.

use web_sys::Element;

use super::renderer::Rgb;

#[derive(Default)]
pub struct Palette {
    pub surface: Rgb,
    pub ink: Rgb,
    pub accent: Rgb,
    pub lit: Rgb,
}

impl Palette {
    pub fn of(canvas: &Element) -> Option<Self> {
        let style = web_sys::window()?.get_computed_style(canvas).ok()??;
        // The style sheet sees to it that each reads `color(srgb 1 0.5 0)`.
        let read = |property: &str| {
            let value = style.get_property_value(property).unwrap_or_default();
            let mut shares = value.split(' ').skip(1).map(js_sys::parse_float);
            [(); 3].map(|()| shares.next().unwrap_or(0.5) as f32)
        };
        Some(Self {
            surface: read("background-color"),
            ink: read("color"),
            accent: read("caret-color"),
            lit: read("column-rule-color"),
        })
    }
}
