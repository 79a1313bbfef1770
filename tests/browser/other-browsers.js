// What the element must do in the browsers that Playwright cannot drive.

import assert from "node:assert/strict";

export const PAGE = `<!doctype html><meta charset="utf-8"><script type="module" src="element.js"></script>
  <step-lens src="samples/bushing.stp" select="FB-28:material" style="height: 600px"></step-lens>`;

/** Runs in the page: uses the element as a page's script would, and gives what it saw. */
export async function exercise() {
  const lens = document.querySelector("step-lens");
  const found = async (selector, text = "") => {
    for (const deadline = Date.now() + 25_000; Date.now() < deadline; await new Promise((resolve) => setTimeout(resolve, 50))) {
      const match = [...(lens.shadowRoot?.querySelectorAll(selector) ?? [])].find((it) => it.textContent.includes(text));
      if (match) return match;
    }
    throw new Error(`no ${selector} with “${text}” in: ${lens.shadowRoot?.textContent}`);
  };
  const selected = (await found("[role=treeitem][aria-selected=true] .row-value")).textContent;

  let leakedKeys = 0;
  addEventListener("keydown", () => leakedKeys++);
  (await found(".search input")).dispatchEvent(new KeyboardEvent("keydown", { key: "n", bubbles: true, composed: true }));

  lens.view = "inspection";
  await found("[role=gridcell]", "⌖ ⌀0.2 mm | A | B");
  const context = document.createElement("canvas").getContext("2d");
  await document.fonts.load((context.font = "100px 'steplens symbols'"));

  Object.assign(lens, { select: "", bare: "3d", savedView: "Section" });
  await found(".viewport[aria-busy=false]");
  const hasWebGl = !(await found(".viewport [role=status]")).textContent.includes("WebGL");
  let cutShare = null;
  if (hasWebGl) {
    await found(".viewport output", "0 mm");
    await new Promise((resolve) => setTimeout(resolve, 2000));
    // The share of the picture that the part covers, which is all cap or bore from the front.
    const canvas = await found("canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    cutShare = data.filter((alpha, at) => at % 4 === 3 && alpha === 255).length / (data.length / 4);
  }
  return { selected, leakedKeys, symbolWidth: Math.round(context.measureText("⌖").width), cutShare };
}

/** A browser with no display may have no WebGL. The test then says that it has not seen the picture. */
export function assertExercised({ cutShare, ...seen }, context) {
  assert.deepEqual(seen, { selected: "CuSn12", leakedKeys: 0, symbolWidth: 100 });
  if (cutShare === null) context.diagnostic("no WebGL 2 here: the picture was not checked");
  else assert.ok(cutShare > 0.08 && cutShare < 0.3, `the part covers ${cutShare} of the picture`);
}
