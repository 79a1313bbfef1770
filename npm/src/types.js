// Checks of arguments. Each gives a plain copy, so that no getter of the caller's runs inside the wasm.

import { Mistake } from "./errors.js";

/**
 * @template T
 * @typedef {(value: unknown, argument: string) => T} Check
 */

/**
 * @template T
 * @param {string} type As TypeScript spells it.
 * @param {(value: unknown) => value is T} isOfType
 * @returns {Check<T>}
 */
const primitive = (type, isOfType) => (value, argument) => (isOfType(value) ? value : refuse(argument, type));

/**
 * @param {string} argument
 * @param {string} type
 * @returns {never}
 */
export function refuse(argument, type) {
  throw new Mistake("wrong-type", argument, type);
}

export const string = primitive("string", (value) => typeof value === "string");
export const number = primitive("number", (value) => typeof value === "number");
export const boolean = primitive("boolean", (value) => typeof value === "boolean");

/** @type {Check<number>} */
export const index = (value, argument) =>
  typeof value === "number" && Number.isInteger(value) && value >= 0 && value < 2 ** 32 ? value : refuse(argument, "number (0, 1, 2, …)");

/** @type {Check<number | bigint>} */
export function instanceNumber(value, argument) {
  const isWhole = typeof value === "bigint" || (typeof value === "number" && Number.isSafeInteger(value));
  return isWhole && value >= 0 && value < 2n ** 64n ? value : refuse(argument, "number | bigint (0, 1, 2, …)");
}

/**
 * @template {string} T
 * @param {T[]} choices
 * @returns {Check<T>}
 */
export const oneOf = (...choices) => (value, argument) =>
  choices.find((choice) => choice === value) ?? refuse(argument, choices.map((choice) => `"${choice}"`).join(" | "));

/**
 * @template T
 * @param {Check<T>} check
 * @returns {Check<T | undefined>}
 */
export const optional = (check) => (value, argument) => (value === undefined || value === null ? undefined : check(value, argument));

/**
 * @template T
 * @param {Check<T>} check
 * @param {number} [length]
 * @returns {Check<T[]>}
 */
export const list = (check, length) => (value, argument) => {
  const members = isObject(value) && Symbol.iterator in value ? Array.from(/** @type {Iterable<unknown>} */ (value)) : undefined;
  if (!members || (length !== undefined && members.length !== length)) return refuse(argument, length ? `Array(${length})` : "Array");
  return members.map((member, at) => check(member, `${argument}[${at}]`));
};

/**
 * An object or a Map with any names.
 * @template T
 * @param {Check<T>} check
 * @returns {Check<Record<string, T>>}
 */
export const record = (check) => (value, argument) => {
  const entries = value instanceof Map ? [...value] : Object.entries(plainObject(value, argument));
  return Object.fromEntries(entries.map(([name, member]) => [name, check(member, `${argument}[${JSON.stringify(String(name))}]`)]));
};

/**
 * An object with these names and no others, so that a misspelt one is not passed over.
 * @template {Record<string, Check<unknown>>} S
 * @param {S} shape
 * @returns {Check<{ [K in keyof S]: ReturnType<S[K]> }>}
 */
export const object = (shape) => (value, argument) => {
  const given = plainObject(value, argument);
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(shape, name) && given[name] !== undefined);
  if (unknown !== undefined) throw new Mistake("unknown-option", `${argument}.${unknown}`, Object.keys(shape).join(", "));
  const entries = Object.entries(shape).map(([name, check]) => [name, check(given[name], `${argument}.${name}`)]);
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined));
};

/**
 * An object that may be left out, as may each of its members.
 * @template {Record<string, Check<unknown>>} S
 * @param {S} shape
 */
export function options(shape) {
  const members = Object.entries(shape).map(([name, check]) => [name, optional(check)]);
  return /** @type {Check<{ [K in keyof S]?: ReturnType<S[K]> } | undefined>} */ (optional(object(Object.fromEntries(members))));
}

/**
 * @param {unknown} value
 * @returns {value is object}
 */
export const isObject = (value) => typeof value === "object" && value !== null;

/** @type {Check<Record<string, unknown>>} */
export const plainObject = (value, argument) =>
  isObject(value) && !(Symbol.iterator in value) && !(value instanceof Promise) ? /** @type {Record<string, unknown>} */ (value) : refuse(argument, "object");
