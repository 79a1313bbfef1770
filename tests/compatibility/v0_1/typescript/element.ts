// Every type of element.d.ts. Both paths of the element are also imported on a server, where there is no DOM.

import { StepLensElement, type StepLensEventMap, type View } from "steplens/element";
import "steplens/element.js";

import type { Changed, Lost, None } from "./expect.js";

type Detail<Name extends "load" | "select" | "error" | "save"> = StepLensEventMap[Name]["detail"];

export type Kept = [
  None<Lost<View, "properties" | "contexts" | "map" | "links" | "table" | "bill" | "findings" | "source" | "changes" | "comparison">>,
  None<Lost<StepLensElement["theme"], "light" | "dark" | "">>,
  None<Lost<StepLensElement["loading"], "lazy" | "eager" | "">>,
  None<Changed<StepLensElement, {
    src: string; text: string | undefined; schema: string; name: string; encoding: string; view: View | ""; select: string; panes: string; editable: boolean;
  }>>,
  None<Changed<Detail<"load">, { name: string }>>,
  None<Changed<Detail<"select">, { select: string; instance: number | null; entity: string; label: string; view: View }>>,
  None<Changed<Detail<"error">, { message: string; code: string; line: number | null }>>,
  None<Changed<Detail<"save">, { file: File }>>,
];

export function embed(parent: HTMLElement): boolean {
  const lens: StepLensElement = document.createElement("step-lens");
  lens.src = lens.text = lens.schema = lens.name = lens.encoding = lens.select = lens.panes = lens.lang = "";
  [lens.view, lens.theme, lens.loading, lens.editable] = ["links", "dark", "eager", true];

  function onSave(this: StepLensElement, event: CustomEvent<{ file: File }>) {
    event.preventDefault();
    this.name = event.detail.file.name;
  }
  lens.addEventListener("save", onSave, { once: true });
  lens.removeEventListener("save", onSave, false);
  lens.addEventListener("select", ({ detail }) => (lens.select = detail.select));
  lens.addEventListener("click", (event) => event.clientX);
  lens.addEventListener("own-event", { handleEvent() {} });
  lens.removeEventListener("own-event", { handleEvent() {} });
  return parent.appendChild(lens) instanceof StepLensElement;
}
