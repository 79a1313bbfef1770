// The model, the editor and the builder. A call reaches the wasm only with a live object and sound
// arguments: an exception inside it would leave its stack and its borrows behind for good.

import * as checks from "./arguments.js";
import { Mistake, worded } from "./errors.js";
import { number, optional, refuse, string } from "./types.js";

/** @import { Language } from "./errors.js" */
/** @import { Check } from "./types.js" */
/** @typedef {{ free(): void }} Pointer An object of the wasm. */
/** @typedef {Record<string, Record<string, Check<unknown>>>} Methods The checks of each method's parameters, by their names. */

/**
 * What stands behind each object that the package has given out. A freed one has no pointer.
 * @type {WeakMap<object, { pointer?: Pointer, language: Language }>}
 */
const states = new WeakMap();

class Freeable {
  /**
   * @param {Pointer} pointer
   * @param {Language} language
   */
  constructor(pointer, language) {
    states.set(this, { pointer, language });
  }

  /** A second call does nothing. */
  free() {
    const state = states.get(this);
    state?.pointer?.free();
    delete state?.pointer;
  }
}

if ("dispose" in Symbol) Reflect.set(Freeable.prototype, /** @type {symbol} */ (Symbol.dispose), Freeable.prototype.free);

export class Model extends Freeable {}
export class Editor extends Freeable {}
export class Builder extends Freeable {}

/**
 * @param {typeof Freeable} type
 * @param {string} name Its name, which a minifier does not keep.
 * @returns {Check<Pointer>}
 */
const pointerOf = (type, name) => (value, argument) => {
  const state = value instanceof type ? states.get(value) : undefined;
  if (state && !state.pointer) throw new Mistake("freed", argument);
  return state?.pointer ?? refuse(argument, name);
};

/**
 * Gives `type` methods that check their arguments, and call the wasm's of the same names.
 * @param {typeof Freeable} type
 * @param {string} typeName
 * @param {Methods} methods
 */
function define(type, typeName, methods) {
  const own = pointerOf(type, typeName);
  for (const [name, parameters] of Object.entries(methods)) {
    /**
     * @this {Freeable}
     * @param {unknown[]} given
     */
    const method = function (...given) {
      const language = states.get(this)?.language ?? "en";
      try {
        // A getter in an argument may free an object, so pointers are taken last.
        const values = Object.entries(parameters).map(([argument, check], at) => check(given[at], argument));
        const pointers = values.map((value) => (typeof value === "function" ? value() : value));
        const pointer = own(this, typeName.toLowerCase());
        const result = Reflect.get(pointer, name).apply(pointer, pointers);
        return type === Editor && name === "model" ? new Model(result, language) : result;
      } catch (error) {
        throw worded(error, name, language);
      }
    };
    Object.defineProperty(type.prototype, name, { value: method, writable: true, configurable: true });
  }
}

define(Model, "Model", {
  inspect: { options: checks.inspectOptions },
  check: { options: checks.checkOptions },
  bom: { options: checks.billOptions },
  measure: { options: checks.measureOptions },
  table: { options: checks.tableOptions },
  pmi: {},
  instance: { at: checks.address },
  instances: { entity: string },
  declaration: { entity: string },
  roots: {},
  part: { definition: checks.address },
  extract: { part: string },
  toGlb: { options: checks.exportOptions },
  toStl: { options: checks.exportOptions },
  item: { item: checks.address },
  relate: { first: checks.address, second: checks.address },
  diff: { newer: (value, argument) => () => pointerOf(Model, "Model")(value, argument), options: checks.diffOptions },
});

define(Editor, "Editor", { apply: { edits: checks.edits }, fix: {}, anonymize: {}, undo: {}, redo: {}, changes: {}, model: {}, save: {} });

define(Builder, "Builder", {
  context: { unit: string, uncertainty: number },
  part: { id: string, name: string, context: optional(checks.handle) },
  block: { part: checks.handle, corner: checks.point, size: checks.point },
  place: { assembly: checks.handle, component: checks.handle, placement: checks.placement },
  associate: { assembly: checks.handle, component: checks.handle, pairs: checks.pairs },
  generalProperty: { id: string, name: string, description: string },
  property: { owner: checks.handle, name: string, value: checks.propertyValue },
  finish: {},
});
