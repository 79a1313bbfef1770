//! The colours of the parts by a property, and the panel that explains them.

use steplens_base::say;
use steplens_views::table::Legend;
use steplens_web_protocol::scene::Colouring;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::commands::Command;
use crate::locale::Locale;

/// Hues that differ in lightness too. None is grey, which is for the parts with no value.
const CLASSES: [u32; 10] = [
    0x2f7fd1, 0xf2b31c, 0x2fa36b, 0xd9485f, 0x8e63ce, 0x52cfe0, 0x9a6233, 0xf291c4, 0xb5d13c,
    0x27407d,
];

/// The stops of a scale, from the least value to the greatest.
const SCALE: [u32; 4] = [0x39429e, 0x2a9d9a, 0x8fcf4c, 0xfbe03a];

const NO_VALUE: u32 = 0xc4c4c4;

fn rgb(colour: u32) -> [u8; 3] {
    let [_, red, green, blue] = colour.to_be_bytes();
    [red, green, blue]
}

fn colour(legend: &Legend, class: Option<usize>) -> [u8; 3] {
    let Some(class) = class else { return rgb(NO_VALUE) };
    if !legend.is_scale {
        return rgb(CLASSES[class % CLASSES.len()]);
    }
    let along = (class * (SCALE.len() - 1)) as f32 / (legend.classes.len().max(2) - 1) as f32;
    let [from, to] =
        [along.floor(), along.ceil()].map(|stop| rgb(SCALE[stop as usize]).map(f32::from));
    [0, 1, 2].map(|channel| (from[channel] + along.fract() * (to[channel] - from[channel])) as u8)
}

/// The colour of each occurrence.
pub fn colours(Colouring { legend, classes, .. }: &Colouring) -> Vec<[u8; 3]> {
    classes.iter().map(|class| colour(legend, class.map(usize::from))).collect()
}

pub fn legend_panel(
    Colouring { columns, chosen, legend, .. }: &Colouring,
    locale: Locale,
    on_command: &Callback<Command>,
) -> Html {
    let entry = |class, label: &str, count: usize| {
        let [red, green, blue] = colour(legend, class);
        html! {
            <li>
                <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><rect width="16" height="16" fill={format!("rgb({red} {green} {blue})")} /></svg>
                <span>{ label }</span>{ " " }<span class="count">{ count }</span>
            </li>
        }
    };
    let mut entries = Vec::from_iter(
        legend
            .classes
            .iter()
            .enumerate()
            .map(|(class, (label, count))| entry(Some(class), label, *count)),
    );
    entries.extend((legend.gaps > 0).then(|| entry(None, &say!(locale, "gap"), legend.gaps)));
    let option = |(index, (key, heading)): (usize, &(String, String))| html! { <option value={key.clone()} selected={index == *chosen}>{ heading }</option> };
    let onchange = on_command.reform(|event: Event| {
        Command::ColourBy(event.target_unchecked_into::<HtmlSelectElement>().value())
    });
    html! {
        <section class="viewport-panel viewport-legend" tabindex="0" aria-label={say!(locale, "legend")}>
            <select aria-label={say!(locale, "colour-property")} {onchange}>{ for columns.iter().enumerate().map(option) }</select>
            if entries.is_empty() {
                <p>{ say!(locale, "no-parts-to-colour") }</p>
            }
            <ul>{ entries }</ul>
        </section>
    }
}
