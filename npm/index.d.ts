import type { Bill, Check, Inspection, ItemReport, Relation, Rules } from "./reports.js";

export type * from "./reports.js";

/** The bytes of a STEP file: plain, gzip or zip. A Node.js `Buffer` and a `File` will do. */
export type Content = ArrayBufferView | ArrayBuffer | Blob;

export interface Options {
  /** Of raw non-ASCII text, such as `windows-1251`. By default it is detected. */
  encoding?: string;
  /** Of messages. By default it is English. */
  language?: "en" | "ru";
}

export interface BillOptions {
  /** One row for each leaf part, with its quantity in the whole. */
  flat?: boolean;
  /** The names of the properties to add. */
  columns?: string[];
  /** Keeps what is in effect on this day, such as `2024-03-05`. */
  date?: string;
  /** Keeps what is in effect for this serial number. */
  serial?: string;
  /** Keeps what is in effect for this lot. */
  lot?: string;
  /** Converts the columns' values to SI. */
  si?: boolean;
}

/** An instance's number. With several files open, `file` is an index into `inspect().files`. */
export type InstanceAddress = number | bigint | { file: number; number: number | bigint };

/** What is thrown when a file, or a question about it, is refused. */
export interface StepError extends Error {
  /** A stable name for the cause. */
  code: string;
  line: number | null;
}

/** A STEP file, read. Each method gives the object that the command of its name prints with `--json`. */
export interface Model {
  inspect(): Inspection;
  /** `config` is the text of a `steplens.toml`. */
  check(options?: { config?: string }): Check;
  bom(options?: BillOptions): Bill;
  item(item: InstanceAddress): ItemReport;
  relate(first: InstanceAddress, second: InstanceAddress): Relation;
  /** Frees the model now, and not when it is collected as garbage. */
  free(): void;
}

/** Reads a file. It rejects with a {@link StepError} only if nothing can be read. */
export function open(content: Content, options?: Options): Promise<Model>;

/** Reads the files of an assembly, given by their paths, into one model. */
export function openAll(files: Record<string, Content>, options?: Options): Promise<Model>;

/** The rules that `check` knows. */
export function rules(options?: Pick<Options, "language">): Promise<Rules>;
