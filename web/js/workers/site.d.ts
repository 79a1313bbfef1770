/** Filled in by the bundler. The version changes with any file's content. */
declare const SITE: { version: string; files: string[]; onDemand: string[] };
