//! The field for the density of parts that have none.

use steplens_base::{Language, say};
use steplens_model::computed::{Amount, DIGITS};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{density::TypedDensity, locale::Locale};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub density: TypedDensity,
    pub on_input: Callback<String>,
}

#[function_component]
pub fn DensityField(Props { language, density, on_input }: &Props) -> Html {
    let locale = Locale(*language);
    // Every text is incomplete while it is being typed, so it counts as wrong only afterwards.
    let is_typing = use_state_eq(|| false);
    let set_typing = |value| {
        let is_typing = is_typing.setter();
        move |_: FocusEvent| is_typing.set(value)
    };
    let is_wrong = density.error.is_some() && !*is_typing;
    let hint = density.error.as_ref().map(|error| match density.value {
        Some(kept) => {
            let kept = Amount::Density(kept.si());
            let kept = kept.text(kept.unit(), DIGITS, *language);
            say!(locale, "density-kept", cause = error.cause(*language), density = kept)
        }
        None => error.cause(*language),
    });
    let oninput = on_input
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <>
            <label title={say!(locale, "density-field-hint")}>
                { say!(locale, "density-field") }
                <input
                    class="density"
                    type="text"
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    placeholder={say!(locale, "density-example")}
                    value={density.text.clone()}
                    aria-invalid={is_wrong.to_string()}
                    aria-describedby="density-hint"
                    {oninput}
                    onfocus={set_typing(true)}
                    onblur={set_typing(false)}
                />
            </label>
            <p id="density-hint" class={classes!("density-hint", is_wrong.then_some("is-wrong"))} aria-live="polite">{ hint }</p>
        </>
    }
}
