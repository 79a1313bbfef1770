// Shaded faces, the mesh workers behind them, and what else those work out.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

import { ACCENT, button, canvas, COVER, find, gone, LIT, near, open, PLUG, shown, status, until, WIDE } from "./pixels.js";
import { detail, fileWith, pick, row, sample, selected, seriousFaults, step, viewerTest } from "./support.js";

const [RED, GREEN, BLUE] = [0, 120, 240];

/** The corners of each face of a box, by the bits of their X, Y and Z. The top is the last. */
const SIDES = [[0, 2, 3, 1], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5], [4, 5, 7, 6]];

/** The faceted cube #n with its corner at `at`. Its faces are #n+10, #n+20 and so on. An open one has no top. */
function cube(n, at, side, { isOpen = false } = {}) {
  const points = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => `#${n + 2 + bits}=CARTESIAN_POINT('',(${at.map((it, axis) => (it + side * ((bits >> axis) & 1)).toFixed(1))}));`);
  const faces = SIDES.slice(0, isOpen ? 5 : 6).map((corners, index) => [n + 10 * (index + 1), corners.map((it) => `#${n + 2 + it}`)]);
  const loops = faces.map(([face, corners]) => `#${face}=FACE('',(#${face + 1})); #${face + 1}=FACE_OUTER_BOUND('',#${face + 2},.T.); #${face + 2}=POLY_LOOP('',(${corners}));`);
  const body = isOpen ? `SHELL_BASED_SURFACE_MODEL('',(#${n + 1})); #${n + 1}=OPEN_SHELL` : `FACETED_BREP('',#${n + 1}); #${n + 1}=CLOSED_SHELL`;
  return [...points, ...loops, `#${n}=${body}('',(${faces.map(([face]) => `#${face}`)}));`].join("\n");
}

/** Records from #n on that give `item` a colour. */
const paint = (n, item, colour, transparency = 0) => `#${n}=STYLED_ITEM('',(#${n + 1}),#${item}); #${n + 1}=PRESENTATION_STYLE_ASSIGNMENT((#${n + 2}));
  #${n + 2}=SURFACE_STYLE_USAGE(.BOTH.,#${n + 3}); #${n + 3}=SURFACE_SIDE_STYLE('',(#${n + 4})); #${n + 5}=DRAUGHTING_PRE_DEFINED_COLOUR('${colour}');
  #${n + 4}=SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#${n + 5},(#${n + 6})); #${n + 6}=SURFACE_STYLE_TRANSPARENT(${transparency.toFixed(1)});`;

const shape = (items, ...records) =>
  fileWith("shape.stp", step(`#1=SHAPE_REPRESENTATION('',(${items.map((it) => `#${it}`)}),#2); #2=GEOMETRIC_REPRESENTATION_CONTEXT('','',3); ${records.join("\n")}`));

/** The colour of the picture at a point. */
const colourAt = (page, x, y) => canvas(page).evaluate((it, [x, y]) => [...it.getContext("2d").getImageData(x, y, 1, 1).data], [x, y]);

/** The name and the bytes of an export. */
async function save(page, format) {
  await page.locator(".viewport").getByText("GLB, STL, STEP").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, new RegExp(`^${format}`)).click()]);
  return [download.suggestedFilename(), await readFile(await download.path())];
}

/** Has the page call `intercept(message, send)` for each body that it sends to be meshed. */
const interceptMeshing = (page, intercept) =>
  page.evaluate((source) => {
    const [intercept, { postMessage }] = [new Function(`return ${source}`)(), Worker.prototype];
    Worker.prototype.postMessage = function (message) {
      if (!message.Mesh) return postMessage.call(this, message);
      this.addEventListener("error", (event) => event.preventDefault());
      intercept(message, postMessage.bind(this));
    };
  }, intercept.toString());

viewerTest("a click selects the face out of the mesh that is there, and its part is one click further", async (page) => {
  await open(page);
  await row(page, /^Size.*mm/).waitFor();
  const cover = await shown(page, COVER);
  await interceptMeshing(page, () => (window.hasMeshedAgain = true));
  const rim = { x: cover.left + 25, y: cover.top + cover.height / 2 };
  await canvas(page).click({ position: rim });
  await detail(page).getByText(/^advanced_face #\d+$/).waitFor();
  await selected(page, /^Крышка/);
  await page.waitForURL(/select=\d+\/\d+$/);
  const face = await until(page, LIT, ({ count }) => count > 2000);
  assert.ok((await find(page, COVER)).count > 1000);
  assert.equal(await page.evaluate(() => window.hasMeshedAgain), undefined);

  await detail(page).locator(".facts > div").filter({ hasText: /^Part/ }).getByRole("link").click();
  await detail(page).getByRole("heading", { name: /^Крышка/ }).waitFor();
  await gone(page, LIT);
  await page.goBack();
  await until(page, LIT, ({ count }) => count === face.count);

  await canvas(page).click({ position: rim, modifiers: ["Shift"] });
  await detail(page).getByText(/^next_assembly_usage_occurrence/).waitFor();
  await until(page, ACCENT, ({ count }) => count > 5000);
}, WIDE);

viewerTest("a face has its own colour, and a solid shows through a transparent one only", async (page) => {
  const nested = (transparency) => shape([100, 200], cube(100, [0, 0, 0], 10), cube(200, [3, 3, 3], 4), paint(300, 100, "blue", transparency), paint(310, 200, "red"), paint(320, 160, "green"));
  await open(page, nested(0));
  const [top] = [await shown(page, GREEN), await shown(page, BLUE)];
  assert.ok(top.count > 5000 && (await find(page, RED)).count === 0);

  await page.reload();
  await open(page, nested(0.9));
  await until(page, RED, ({ count }) => count > 3000);
  assert.ok(near((await find(page, GREEN)).width, top.width));
}, WIDE);

viewerTest("a mirrored copy, and the inside of an open shell, are lit like an outside", async (page) => {
  const mirror = `#10=SOLID_REPLICA('',#100,#11); #11=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,#13,#14,#12,1.,#15); #12=CARTESIAN_POINT('',(10.,0.,0.));
    #13=DIRECTION('',(-1.,0.,0.)); #14=DIRECTION('',(0.,1.,0.)); #15=DIRECTION('',(0.,0.,1.));`;
  const sides = async (file) => {
    await page.reload();
    await open(page, file);
    const { left, top, width, height } = await find(page);
    const at = (across, down) => colourAt(page, left + across * width, top + down * height);
    return { front: await at(0.3, 0.6), right: await at(0.85, 0.6), farLeft: await at(0.3, 0.14), farRight: await at(0.6, 0.16) };
  };
  const plain = await sides(shape([100], cube(100, [0, 0, 0], 10)));
  assert.ok(plain.front[1] > plain.right[1] + 15 && plain.farLeft[1] > plain.front[1] + 15, JSON.stringify(plain));
  assert.deepEqual(await sides(shape([10], cube(100, [0, 0, 0], 10), mirror)), plain);
  const inside = await sides(shape([100], cube(100, [0, 0, 0], 10, { isOpen: true })));
  assert.deepEqual([inside.farRight, inside.farLeft], [plain.front, plain.right]);
}, WIDE);

viewerTest("a failed face and an unread solid are counted, and named with their causes", async (page) => {
  const damaged = cube(100, [0, 0, 0], 10).replace("#160=FACE('',(#161))", "#160=ADVANCED_FACE('',(#161),#9,.T.)");
  await open(page, shape([100, 10], damaged, "#9=SURFACE(''); #10=CSG_SOLID('',#11); #11=SPHERE('',1.,#102);"));
  await page.locator(".viewport").getByText("1 face is not shaded. 1 solid is not read.").click();
  const gaps = page.locator(".viewport").getByRole("listitem");
  assert.match((await gaps.allTextContents()).join("\n"), /its surface cannot be read: #160\n.*CSG.*: #10$/);
  assert.deepEqual(await seriousFaults(page), []);
  const edges = await shown(page, 3);
  await gaps.getByRole("link", { name: "#160" }).click();
  await until(page, LIT, ({ width }) => near(width, edges.width));
}, WIDE);

viewerTest("a mesh worker that crashes costs one body", async (page) => {
  await interceptMeshing(page, (message, send) => send((window.bodies = (window.bodies ?? 0) + 1) === 2 ? "garbage" : message));
  await open(page);
  await page.locator(".viewport").getByText("1 body is not drawn.").waitFor();
  await shown(page, COVER);
  await shown(page, PLUG);
  await row(page, /^Крышка/).click();
  await selected(page, /^Крышка/);
}, WIDE);

viewerTest("parts appear as they are ready and can be turned, and the next file stops their workers", async (page) => {
  await interceptMeshing(page, (message, send) => (window.bodies = (window.bodies ?? 0) + 1) !== 2 && !window.isStuck ? send(message) : (window.isStuck = true));
  await pick(page, sample("hatch.stp"));
  const first = await shown(page);
  await page.getByRole("progressbar", { name: "Drawing the shapes…" }).waitFor();
  await canvas(page).press("ArrowDown");
  await until(page, undefined, ({ height }) => height > first.height + 5);
  await row(page, /^Крышка/).click();
  await selected(page, /^Крышка/);
  assert.equal(await page.locator(".viewport").getAttribute("aria-busy"), "true");

  await pick(page, sample("shackle.stp"));
  await row(page, /^Bow shackle/).waitFor();
  // The new model's worker and the spare one are left.
  while (page.workers().length > 2) await page.waitForTimeout(50);
}, WIDE);

viewerTest("a large scene is shown in a draft and then smoothed, and a small one is drawn once", async (page) => {
  // Only a smooth picture has pixels that are partly covered.
  await page.evaluate(() => {
    const { drawImage } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.drawImage = function (...image) {
      drawImage.apply(this, image);
      const { data } = this.getImageData(0, 0, this.canvas.width, this.canvas.height);
      window.pictures.push(data.some((alpha, at) => at % 4 === 3 && alpha % 255) ? "smooth" : "draft");
    };
  });
  const pictures = async (cubes) => {
    const numbers = Array.from({ length: cubes }, (_, index) => 1000 + 3 * index);
    const replica = (n, index) => `#${n}=SOLID_REPLICA('',#100,#${n + 1}); #${n + 1}=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,$,#${n + 2},1.,$);
      #${n + 2}=CARTESIAN_POINT('',(${2 * (index % 40)}.,${2 * Math.floor(index / 40)}.,0.));`;
    await page.evaluate(() => (window.pictures = []));
    await pick(page, shape(numbers, cube(100, [0, 0, 0], 1), ...numbers.map(replica)));
    await page.waitForFunction(() => window.pictures.includes("smooth"));
    // The rest of the page changes, and the picture has no cause to.
    await page.getByRole("tab", { name: /^Contexts/ }).click();
    await page.getByRole("tab", { name: /^Properties/ }).click();
    await page.waitForTimeout(500);
    return page.evaluate(() => window.pictures);
  };
  assert.deepEqual(await pictures(4), ["smooth"]);
  assert.deepEqual((await pictures(1600)).slice(-2), ["draft", "smooth"]);
}, WIDE);

viewerTest("sizes come with the 3D pane closed, and without WebGL", async (page) => {
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.reload();
  await pick(page, sample("hatch.stp"));
  await status(page, /needs WebGL 2/);
  await row(page, /^Size.*110 × 110 × 57.95 mm/).waitFor();

  await page.getByRole("button", { name: "3D" }).click();
  await page.reload();
  await pick(page, sample("hatch.stp"));
  await row(page, /^Size.*110 × 110 × 57.95 mm/).waitFor();
  assert.equal(await page.locator(".viewport").count(), 0);
}, WIDE);

viewerTest("the shapes are saved as GLB and as STL, and an export says what it lacks", async (page) => {
  await open(page);
  const [name, glb] = await save(page, "GLB");
  assert.deepEqual([name, glb.toString("latin1", 0, 4), glb.readUInt32LE(8)], ["hatch.glb", "glTF", glb.length]);
  assert.ok(glb.includes("Крышка"));

  await pick(page, shape([100, 10], cube(100, [0, 0, 0], 10), "#10=CSG_SOLID('',#11); #11=SPHERE('',1.,#102);"));
  await page.getByRole("heading", { name: "shape.stp" }).first().waitFor();
  const [, stl] = await save(page, "STL");
  assert.deepEqual([stl.readUInt32LE(80), stl.length], [12, 84 + 12 * 50]);
  await status(page, /#10/);
  assert.deepEqual(await seriousFaults(page), []);
}, WIDE);

viewerTest("an edit is in the export, and a comparison has the volumes of both models", async (page) => {
  await open(page);
  await page.getByRole("button", { name: "Edit", exact: true }).click();
  await page.getByRole("button", { name: "Save", exact: true }).waitFor();
  await row(page, /^Литера/).click();
  await page.getByRole("textbox", { name: "Value", exact: true }).fill("Изменено");
  await page.keyboard.press("Enter");
  await row(page, /^Литера Изменено/).waitFor();
  assert.ok((await save(page, "GLB"))[1].includes("Изменено"));

  const thicker = (await readFile(sample("hatch.stp"), "latin1")).replaceAll(",10.))", ",12.))");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Compare", exact: true }).click()]);
  await chooser.setFiles(fileWith("thicker.stp", thicker));
  await page.getByRole("tabpanel").getByText(/cm³/).first().waitFor();
}, WIDE);
