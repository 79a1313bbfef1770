// What each argument of the package may be. `index.d.ts` says the same to TypeScript.

import { boolean, index, instanceNumber, isObject, list, number, object, oneOf, options, plainObject, record, refuse, string } from "./types.js";

/** @import { Check } from "./types.js" */

const language = oneOf("en", "ru");
const densities = { density: string, densities: record(string) };

/** @type {Check<Uint8Array | Blob>} */
const text = (value, argument) => (typeof value === "string" ? new TextEncoder().encode(value) : content(value, argument));

/** @type {Check<Record<string, Uint8Array | Blob>>} */
function schema(value, argument) {
  const isOneText = typeof value === "string" || value instanceof Blob || value instanceof ArrayBuffer || ArrayBuffer.isView(value);
  return isOneText ? { "schema.exp": text(value, argument) } : record(text)(value, argument);
}

export const openOptions = options({ encoding: string, language, schema });
export const editOptions = options({ encoding: string, language, config: string });
export const buildOptions = options({ name: string, timeStamp: string, language });
export const rulesOptions = options({ language });
export const inspectOptions = options({ measure: boolean, ...densities });
export const checkOptions = options({ config: string, profile: oneOf("standard", "import"), ...densities });
export const tableOptions = options({ columns: list(string), long: boolean, si: boolean, no_measure: boolean, ...densities });
export const billOptions = options({ flat: boolean, columns: list(string), date: string, serial: string, lot: string, part: string, si: boolean, no_measure: boolean, ...densities });
export const measureOptions = options({ part: string, ...densities });
export const exportOptions = options({ part: string, tolerance: number });
export const diffOptions = options({ all: boolean, ...densities });

/** @type {Check<Uint8Array | Blob>} */
export function content(value, argument) {
  if (value instanceof Blob) return value;
  const view = value instanceof ArrayBuffer ? { buffer: value, byteOffset: 0, byteLength: value.byteLength } : value;
  try {
    if (view !== value || ArrayBuffer.isView(view)) {
      const { buffer, byteOffset, byteLength } = /** @type {ArrayBufferView} */ (view);
      return new Uint8Array(buffer, byteOffset, byteLength);
    }
  } catch {
    // The buffer has been transferred to another thread, and has no bytes left.
  }
  return refuse(argument, "Uint8Array | ArrayBuffer | Blob");
}

export const files = record(content);

/** @type {Check<import("../index.js").InstanceAddress>} */
export const address = (value, argument) => (isObject(value) ? object({ file: index, number: instanceNumber }) : instanceNumber)(value, argument);

/** @type {Check<unknown>} */
export function propertyValue(value, argument) {
  if (["string", "number", "boolean"].includes(typeof value)) return value;
  if (!isObject(value)) return refuse(argument, "string | number | boolean | { value, unit } | { text }");
  return object("text" in value ? { text: string } : { value: number, unit: string })(value, argument);
}

const valued = { name: string, value: propertyValue };
const OPERATIONS = { set: valued, add: valued, rename: { name: string, to: string }, remove: { name: string }, setId: { to: string }, setName: { to: string } };
const operation = oneOf(.../** @type {(keyof typeof OPERATIONS)[]} */ (Object.keys(OPERATIONS)));

export const edits = list((value, argument) => {
  const op = operation(plainObject(value, argument).op, `${argument}.op`);
  return { ...object({ op: operation, of: string, ...OPERATIONS[op] })(value, argument), op };
});

export const point = list(number, 3);
export const pairs = list(list(point, 2));
export const placement = options({ at: point, axis: point, degrees: number });

/**
 * A handle that the builder gave. It says itself if that is of another kind than it needs.
 * @type {Check<object>}
 */
export function handle(value, argument) {
  const given = plainObject(value, argument);
  const kind = ["part", "usage", "context"].find((name) => name in given) ?? refuse(argument, "BuiltPart | BuiltUsage | BuiltContext");
  return object({ [kind]: index })(given, argument);
}
