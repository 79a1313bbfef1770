/** The bundler gives a style sheet as its text. */
declare module "#styles" {
  const text: string;
  export default text;
}
