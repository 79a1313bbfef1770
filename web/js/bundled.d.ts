/** The bundler gives a style sheet as its text. */
declare module "#styles" {
  const text: string;
  export default text;
}

/** Whether the site is built with its manual. */
declare const HAS_MANUAL: boolean;
