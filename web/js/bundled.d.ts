/** The bundler gives a style sheet as its text. */
declare module "#styles" {
  const text: string;
  export default text;
}

/** And the font of the symbols of tolerances as its bytes. */
declare module "#symbols" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** Whether the site is built with its manual. */
declare const HAS_MANUAL: boolean;
