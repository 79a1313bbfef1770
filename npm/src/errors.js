// The errors of a call that was made wrongly. Each has a `code`, and names its `argument`.

/** @typedef {keyof typeof MESSAGES} Language */

const MESSAGES = {
  en: {
    "wrong-type": "{argument} must be {detail}",
    "unknown-option": "{argument} is not known. The names are: {detail}",
    freed: "{argument} has been freed",
    crashed: "steplens stopped in {argument}, most likely because it ran out of memory",
  },
  ru: {
    "wrong-type": "{argument}: ожидается {detail}",
    "unknown-option": "{argument}: неизвестное имя. Допустимы: {detail}",
    freed: "{argument}: объект уже освобождён",
    crashed: "{argument}: steplens остановился; скорее всего, не хватило памяти",
  },
};

/** A mistake that is put into words once the language of the call is known. */
export class Mistake extends Error {
  /**
   * @param {keyof typeof MESSAGES.en} code
   * @param {string} argument Its name, and the path within it, as in `edits[0].value`.
   */
  constructor(code, argument, detail = "") {
    super(code);
    this.code = code;
    this.argument = argument;
    this.detail = detail;
  }
}

/**
 * The error to throw for `error`, which the function `name` has met.
 * @param {unknown} error
 * @param {string} name
 * @param {Language} language
 */
export function worded(error, name, language) {
  const mistake = error instanceof WebAssembly.RuntimeError ? new Mistake("crashed", name) : error;
  if (!(mistake instanceof Mistake)) return error;
  const { code, argument, detail } = mistake;
  const text = MESSAGES[language][code].replace(/\{(\w+)\}/g, (_, key) => (key === "argument" ? argument : detail));
  const thrown = code === "crashed" ? new Error(text, { cause: error }) : new TypeError(`${name}: ${text}`);
  return Object.assign(thrown, { code, argument, line: null });
}
