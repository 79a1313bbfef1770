export type View = "properties" | "contexts" | "map" | "links" | "table" | "bill" | "findings" | "source" | "inspection" | "changes" | "comparison";

export interface StepLensEventMap extends Omit<HTMLElementEventMap, "load" | "select" | "error"> {
  /** The model has been read. */
  load: CustomEvent<{ name: string }>;
  /** The selection has changed. `select` can be given back as the attribute; with nothing selected it is empty. */
  select: CustomEvent<{ select: string; instance: number | null; entity: string; label: string; view: View }>;
  /** The model, or the viewer itself, could not be loaded, or the model lacks what `select` or `saved-view` names. */
  error: CustomEvent<{ message: string; code: string; line: number | null }>;
  /** The user has pressed Save. `preventDefault()` stops the download, for a page that stores the file itself. */
  save: CustomEvent<{ file: File }>;
}

/** `<step-lens>`. Each property but `text` reflects the attribute of its name. */
export class StepLensElement {
  src: string;
  /** The STEP text to show, in place of `src` or the children. */
  text: string | undefined;
  /** The addresses of EXPRESS schemas to read and check it by, with spaces between them. */
  schema: string;
  /** What to call the file. */
  name: string;
  /** Of raw non-ASCII text. By default it is detected. */
  encoding: string;
  view: View | "";
  /** A part, a usage or a property by its names, such as `BOLT-M8:mass`; an instance, such as `#747`; or an occurrence, such as `#1137/#751`. */
  select: string;
  theme: "light" | "dark" | "";
  /** The side panes to show: `details`, `3d`, both, or `none`. */
  panes: string;
  /** Shows only the model, or only the tree or the table that `view` names. `null` shows everything again. */
  bare: "3d" | "tree" | "" | null;
  /** A standard view such as `top`, or two angles in degrees. `perspective` and `y-up` may follow. */
  camera: string;
  /** The name of one of the file's saved views. Its attribute is `saved-view`. */
  savedView: string;
  /** What the findings and the badges are about. The default is `import`, or `standard` with a schema. */
  profile: "import" | "standard" | "";
  loading: "lazy" | "eager" | "";
  /** Offers editing and comparing. */
  editable: boolean;
}

export interface StepLensElement extends HTMLElement {
  addEventListener<K extends keyof StepLensEventMap>(type: K, listener: (this: StepLensElement, event: StepLensEventMap[K]) => unknown, options?: boolean | AddEventListenerOptions): void;
  addEventListener(type: string, listener: EventListenerOrEventListenerObject, options?: boolean | AddEventListenerOptions): void;
  removeEventListener<K extends keyof StepLensEventMap>(type: K, listener: (this: StepLensElement, event: StepLensEventMap[K]) => unknown, options?: boolean | EventListenerOptions): void;
  removeEventListener(type: string, listener: EventListenerOrEventListenerObject, options?: boolean | EventListenerOptions): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "step-lens": StepLensElement;
  }
}
