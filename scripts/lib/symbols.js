// Draws the symbols of ISO 1101 and ASME Y14.5 as a small font, since most systems have none with them all.

import opentype from "opentype.js";

/** @typedef {[x: number, y: number]} Point */
/** @typedef {Point[]} Stroke A line through points. Capital letters are 720 high, and 360 is their middle. */

const PEN = 66;

/**
 * Part of an ellipse, between two angles in degrees.
 * @type {(centre: Point, across: number, up: number, from?: number, to?: number) => Stroke}
 */
function arc([x, y], across, up, from = 0, to = 360) {
  const steps = Math.ceil(Math.abs(to - from) / (across > 250 ? 18 : 36));
  const angles = Array.from({ length: steps + 1 }, (_, step) => ((from + ((to - from) * step) / steps) * Math.PI) / 180);
  return angles.map((angle) => [x + across * Math.cos(angle), y + up * Math.sin(angle)]);
}

/** @type {(...coordinates: number[]) => Stroke} */
const line = (...coordinates) => coordinates.flatMap((x, index) => (index % 2 ? [] : [/** @type {Point} */ ([x, coordinates[index + 1]])]));

/** @param {number} radius */
const circle = (radius) => arc([500, 360], radius, radius);

/** @param {number} x Where it starts. */
const arrow = (x) => [line(x, 0, x + 380, 700), line(x + 150, 490, x + 380, 700, x + 330, 390)];

/** @type {Stroke} The bowl of a P or an R. */
const BOWL = [[380, 130], [380, 580], ...arc([520, 460], 130, 120, 90, -90), [380, 340]];

/** @type {Record<string, Stroke[]>} The letters that stand in a circle. */
const LETTERS = {
  A: [line(320, 150, 500, 600, 680, 150), line(380, 290, 620, 290)],
  C: [arc([510, 360], 185, 230, 45, 315)],
  E: [line(650, 580, 370, 580, 370, 140, 650, 140), line(370, 365, 610, 365)],
  F: [line(660, 580, 390, 580, 390, 120), line(390, 365, 620, 365)],
  G: [[...arc([500, 360], 190, 230, 45, 360), [510, 360]]],
  I: [line(500, 120, 500, 600)],
  L: [line(390, 600, 390, 150, 670, 150)],
  M: [line(300, 150, 300, 570, 500, 230, 700, 570, 700, 150)],
  N: [line(340, 140, 340, 580, 660, 140, 660, 580)],
  P: [BOWL],
  R: [BOWL, line(510, 340, 660, 130)],
  S: [[...arc([500, 475], 145, 115, 20, 270), ...arc([500, 245], 150, 115, 90, -160).slice(1)]],
  T: [line(310, 570, 690, 570), line(500, 570, 500, 110)],
  U: [[[340, 590], ...arc([500, 290], 160, 160, 180, 360), [660, 590]]],
  X: [line(330, 140, 670, 580), line(330, 580, 670, 140)],
};

/** @type {Record<string, Stroke[]>} */
const SYMBOLS = {
  "⏤": [line(80, 360, 920, 360)],
  "⏥": [line(70, 110, 690, 110, 930, 610, 310, 610, 70, 110)],
  "○": [circle(350)],
  "⌭": [circle(260), line(60, 70, 380, 770), line(620, -50, 940, 650)],
  "⌒": [arc([500, 150], 410, 420, 0, 180)],
  "⌓": [[...arc([500, 150], 410, 420, 0, 180), [910, 150]]],
  "∥": [line(190, 0, 520, 720), line(480, 0, 810, 720)],
  "⟂": [line(120, 30, 880, 30), line(500, 30, 500, 730)],
  "∠": [line(860, 640, 110, 60, 890, 60)],
  "⌖": [circle(270), line(70, 360, 930, 360), line(500, -70, 500, 790)],
  "◎": [circle(385), circle(205)],
  "⌯": [line(70, 360, 930, 360), line(260, 580, 740, 580), line(260, 140, 740, 140)],
  "↗": arrow(300),
  "⌰": [...arrow(100), ...arrow(520), line(100, 0, 520, 0)],
  "⌀": [circle(300), line(230, -30, 770, 750)],
  "□": [line(190, 50, 810, 50, 810, 670, 190, 670, 190, 50)],
  "≳": [line(200, 730, 800, 520, 200, 310), [...arc([350, 70], 150, 75, 180, 0), ...arc([650, 70], 150, 75, 180, 360).slice(1)]],
  ...Object.fromEntries(Object.entries(LETTERS).map(([letter, strokes]) => [String.fromCodePoint(0x24b6 + letter.charCodeAt(0) - 65), [circle(440), ...strokes]])),
};

/** @type {Record<string, Stroke[]>} These are less than half as wide. */
const BRACKETS = { "⟨": [line(320, 800, 110, 330, 320, -140)], "⟩": [line(100, 800, 310, 330, 100, -140)] };

/**
 * The outline of a stroke: out along its right side, and back along its left.
 * @param {Stroke} stroke
 * @returns {Point[]}
 */
function outline(stroke) {
  const last = stroke.length - 1;
  const isClosed = Math.hypot(stroke[0][0] - stroke[last][0], stroke[0][1] - stroke[last][1]) < 1;
  const heading = (/** @type {number} */ from) => Math.atan2(stroke[from + 1][1] - stroke[from][1], stroke[from + 1][0] - stroke[from][0]);
  const side = (/** @type {number} */ sign) =>
    stroke.map(([x, y], index) => {
      const before = heading(index > 0 ? index - 1 : isClosed ? last - 1 : 0);
      const after = heading(index < last ? index : isClosed ? 0 : last - 1);
      const half = Math.atan2(Math.sin(after - before), Math.cos(after - before)) / 2;
      // A sharp corner is cut short, or its point would reach far out.
      const reach = (sign * PEN) / 2 / Math.max(Math.cos(half), 0.45);
      return /** @type {Point} */ ([Math.round(x + reach * Math.sin(before + half)), Math.round(y - reach * Math.cos(before + half))]);
    });
  return [...side(1), ...side(-1).reverse()];
}

/** @type {(symbols: Record<string, Stroke[]>, advanceWidth: number) => opentype.Glyph[]} */
const glyphs = (symbols, advanceWidth) =>
  Object.entries(symbols).map(([symbol, strokes]) => {
    const [path, unicode] = [new opentype.Path(), symbol.charCodeAt(0)];
    for (const [first, ...rest] of strokes.map(outline)) {
      path.moveTo(...first);
      rest.forEach((point) => path.lineTo(...point));
      path.close();
    }
    return new opentype.Glyph({ name: `uni${unicode.toString(16).toUpperCase()}`, unicode, advanceWidth, path });
  });

/** The bytes of the font. */
export function symbolFont() {
  const missing = new opentype.Glyph({ name: ".notdef", advanceWidth: 500, path: new opentype.Path() });
  const all = [...glyphs(SYMBOLS, 1000), ...glyphs(BRACKETS, 420)].sort((a, b) => Number(a.unicode) - Number(b.unicode));
  const font = new opentype.Font({ familyName: "steplens symbols", styleName: "Regular", unitsPerEm: 1000, ascender: 850, descender: -200, glyphs: [missing, ...all] });
  return new Uint8Array(font.toArrayBuffer());
}
