// Saves the 3D pane as a PNG, with its labels, its legend and its notes, and without its buttons.

/** What is painted over the model. */
const LAYERS = ".viewport-overlay, .viewport-panel, .viewport-notes";
const LEFT_OUT = "button, progress, option, .viewport-measure > p, details:not([open]) > :not(summary)";

/**
 * @param {HTMLElement} pane
 * @param {string} name The name of the model's file.
 */
export function savePicture(pane, name) {
  const [model, picture] = [pane.querySelector("canvas"), document.createElement("canvas")];
  const context = picture.getContext("2d");
  if (!model || !context) return;
  [picture.width, picture.height] = [model.width, model.height];
  const box = model.getBoundingClientRect();
  context.scale(model.width / box.width, model.height / box.height);
  context.translate(-box.x, -box.y);
  paint(context, model);
  context.drawImage(model, box.x, box.y, box.width, box.height);
  pane.querySelectorAll(LAYERS).forEach((layer) => paint(context, layer));
  const link = Object.assign(document.createElement("a"), { href: picture.toDataURL(), download: `${name.replace(/\.[^.]*$/, "")}.png` });
  link.click();
}

/**
 * Paints an element and all that is in it, where the page has them.
 * @param {CanvasRenderingContext2D} context
 * @param {Element} element
 */
function paint(context, element) {
  const [style, box] = [getComputedStyle(element), element.getBoundingClientRect()];
  if (element.matches(LEFT_OUT) || style.display === "none") return;
  context.save();
  context.globalAlpha *= Number(style.opacity);
  Object.assign(context, { font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`, textBaseline: "middle", lineCap: "round", lineJoin: "round" });
  if (element instanceof SVGGeometryElement || element instanceof SVGTextElement) {
    paintShape(context, element, style);
  } else {
    context.fillStyle = style.backgroundColor;
    context.fillRect(box.x, box.y, box.width, box.height);
    context.fillStyle = style.color;
    if (element instanceof HTMLSelectElement) context.fillText(element.selectedOptions[0]?.text ?? "", box.x + 4, box.y + box.height / 2, box.width);
    for (const child of element.childNodes) {
      if (child instanceof Element) paint(context, child);
      else if (child instanceof Text) paintText(context, child);
    }
  }
  context.restore();
}

/**
 * Letter by letter, since only the page knows where its lines break.
 * @param {CanvasRenderingContext2D} context
 * @param {Text} text
 */
function paintText(context, text) {
  const range = new Range();
  for (const { 0: letter, index } of text.data.matchAll(/\S/gu)) {
    range.setStart(text, index);
    range.setEnd(text, index + letter.length);
    const { x, y, height } = [...range.getClientRects()].at(-1) ?? { x: NaN, y: NaN, height: 0 };
    context.fillText(letter, x, y + height / 2 + 1);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {SVGGeometryElement | SVGTextElement} shape
 * @param {CSSStyleDeclaration} style
 */
function paintShape(context, shape, style) {
  const [{ a, b, c, d, e, f }, { x, y, width, height }] = [shape.getScreenCTM() ?? new DOMMatrix(), shape.getBBox()];
  const colour = (/** @type {string} */ value) => (value === "none" ? "transparent" : value.replace("currentcolor", style.color));
  context.transform(a, b, c, d, e, f);
  Object.assign(context, { fillStyle: colour(style.fill), strokeStyle: colour(style.stroke), lineWidth: parseFloat(style.strokeWidth), textAlign: "center" });
  if (shape instanceof SVGTextElement) {
    context.strokeText(shape.textContent ?? "", x + width / 2, y + height / 2 + 1);
    context.fillText(shape.textContent ?? "", x + width / 2, y + height / 2 + 1);
    return;
  }
  const path = new Path2D(shape.getAttribute("d") ?? "");
  if (shape instanceof SVGRectElement) path.rect(x, y, width, height);
  if (shape instanceof SVGCircleElement) path.arc(x + width / 2, y + height / 2, width / 2, 0, 2 * Math.PI);
  context.fill(path);
  context.stroke(path);
}
