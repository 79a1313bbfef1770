// Turns each code block that opens with ```step into a live model whose text can be edited.
// A git host shows the same block as plain text. Words such as view=links become attributes.

const DARK_THEMES = ["coal", "navy", "ayu"];

/** In milliseconds. A model that is being typed is seldom a whole one. */
const TYPING_PAUSE = 400;

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function enliven(code) {
  const text = code.textContent;
  const lens = make("step-lens", { text, profile: "standard" });
  for (const [name, value] of [...code.classList].map((word) => word.split("="))) {
    if (value) lens.setAttribute(name, value);
  }
  const editor = make("textarea", { value: text, spellcheck: false, wrap: "off", rows: text.split("\n").length });
  const reset = make("button", { type: "button", disabled: true }, "Undo my changes");
  const show = () => {
    lens.text = editor.value;
    reset.disabled = editor.value === text;
  };
  let pause;
  editor.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(show, TYPING_PAUSE);
  });
  reset.addEventListener("click", () => {
    editor.value = text;
    show();
  });
  const label = make("label", {}, "The whole file. Edit it, and the view follows.", editor);
  code.closest("pre").replaceWith(make("div", { className: "live" }, lens, make("div", {}, label, reset)));
}

function followTheme() {
  const isDark = DARK_THEMES.some((name) => document.documentElement.classList.contains(name));
  for (const lens of document.querySelectorAll("step-lens")) lens.setAttribute("theme", isDark ? "dark" : "light");
}

document.querySelectorAll("code.language-step").forEach(enliven);
// The book would turn the page on an arrow key, and start its own search on a slash.
for (const lens of document.querySelectorAll("step-lens")) lens.addEventListener("keydown", (event) => event.stopPropagation());
followTheme();
new MutationObserver(followTheme).observe(document.documentElement, { attributeFilter: ["class"] });
