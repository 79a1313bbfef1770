import type { Address, Bill, Changes, Check, Declaration, Inspection, InspectionList, InstanceReport, ItemReport, Measures, Part, PartTable, Relation, Rules } from "./reports.js";

export type * from "./reports.js";

/** The bytes of a STEP file: plain, gzip or zip. A Node.js `Buffer` and a `File` will do. */
export type Content = ArrayBufferView | ArrayBuffer | Blob;

export interface Options {
  /** Of raw non-ASCII text, such as `windows-1251`. By default it is detected. */
  encoding?: string;
  /** Of messages. By default it is English. */
  language?: "en" | "ru";
}

export interface OpenOptions extends Options {
  /** An EXPRESS schema to read and check by: its text, or several files by their names. */
  schema?: string | Content | Record<string, string | Content>;
}

/** Densities for the parts whose file gives none. Each is a text such as `"7.85 g/cm3"`. */
export interface DensityOptions {
  /** For the parts that have no other. */
  density?: string;
  /** By material, in any letter case. `*` stands for any text, and the more exact pattern wins. */
  densities?: Record<string, string>;
}

export interface BillOptions extends DensityOptions {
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
  /** Measures no shape. That is faster, and leaves only the masses that follow from stated values. */
  no_measure?: boolean;
  /** Starts at this subassembly. It is named as in {@link MeasureOptions}. */
  part?: string;
}

export interface TableOptions extends DensityOptions {
  /** The names of the columns to give after the part's name. By default there are all. */
  columns?: string[];
  /** One value to a row, with its property, its number and its unit in columns of their own. */
  long?: boolean;
  /** Gives texts in SI. */
  si?: boolean;
  /** Measures no shape. */
  no_measure?: boolean;
}

export interface MeasureOptions extends DensityOptions {
  /** Only this part and all that is in it: a product's id or name, `ID/USAGE`, or an instance such as `"#12"`. */
  part?: string;
}

export interface ExportOptions {
  /** Only this part, in its own coordinates. It is named as in {@link MeasureOptions}. */
  part?: string;
  /** The greatest distance between the mesh and the surface, in millimetres. By default it is 0.1% of each body's diagonal. */
  tolerance?: number;
}

/** Something that an export leaves out or assumes. */
export interface Omission {
  /** A stable name for its kind, such as `failed-face`, or `nothing-to-export` for a model without a shape. */
  code: string;
  /** For a failed face or a repaired body, a stable name for the cause. */
  cause?: string;
  /** The record concerned. */
  instance: number | null;
  /** An index into `inspect().files`. It is left out when it is 0. */
  file?: number;
  message: string;
}

/** An exported file, which is valid even if it has nothing in it, and what it lacks. */
export interface Export {
  bytes: Uint8Array;
  omissions: Omission[];
}

/** An instance's number. With several files open, `file` is an index into `inspect().files`. */
export type InstanceAddress = number | bigint | { file: number; number: number | bigint };

/** What is thrown when a file, or a question about it, is refused. */
export interface StepError extends Error {
  /** A stable name for the cause. */
  code: string;
  line: number | null;
  /**
   * With the codes `wrong-type`, `unknown-option` and `freed`, the argument at fault, such as `options.density`.
   * Those errors are `TypeError`s.
   */
  argument?: string;
}

/** A STEP file, read. Each method gives the object that the command of its name prints with `--json`. */
export interface Model {
  /** `measure` adds the `computed` size, volume and mass of each definition. */
  inspect(options?: { measure?: boolean } & DensityOptions): Inspection;
  /** `config` is the text of a `steplens.toml`. The profile `import` says whether the file will import intact. */
  check(options?: { config?: string; profile?: "standard" | "import" } & DensityOptions): Check;
  bom(options?: BillOptions): Bill;
  /** Parts against their properties. */
  table(options?: TableOptions): PartTable;
  /** Any record with its named attributes and its neighbours, as `steplens show` has it. */
  instance(at: InstanceAddress): InstanceReport;
  /** The instances of an entity and its subtypes. `*` in its name stands for any text. */
  instances(entity: string): Address[];
  declaration(entity: string): Declaration;
  /** The definitions that no assembly uses, from which {@link Model.part} leads down. */
  roots(): Address[];
  /** One part, with its properties and the usages of its direct components. Nothing else is worked out. */
  part(definition: InstanceAddress): Part;
  /** One part or subassembly as a STEP file of its own. It is named as in {@link MeasureOptions}. */
  extract(part: string): { bytes: Uint8Array; warnings: string[] };
  /** The size, volume, area and centroid of each solid, part and assembly, computed from the geometry. */
  measure(options?: MeasureOptions): Measures;
  /** The assembly as binary glTF, with its names, colours and properties, in metres and with Y up. */
  toGlb(options?: ExportOptions): Export;
  /** The triangles of every occurrence as binary STL, in millimetres. */
  toStl(options?: ExportOptions): Export;
  item(item: InstanceAddress): ItemReport;
  /** The inspection list: numbered dimensions and tolerances, with their limits in millimetres and degrees. */
  pmi(): InspectionList;
  relate(first: InstanceAddress, second: InstanceAddress): Relation;
  /** What is different in `newer`, by meaning. `all` adds every other difference between the records. */
  diff(newer: Model, options?: { all?: boolean } & DensityOptions): Changes;
  /** Frees the model now, and not when it is collected as garbage. Any later call but this one throws. */
  free(): void;
}

/** Reads a file. It rejects with a {@link StepError} only if nothing can be read. */
export function open(content: Content, options?: OpenOptions): Promise<Model>;

/** Reads the files of an assembly, given by their paths, into one model. */
export function openAll(files: Record<string, Content>, options?: OpenOptions): Promise<Model>;

/**
 * A value must fit the type of its property: the catalogue's, or else that of the values that the file has.
 * Where there is none, a string is what it looks like: `"2.5 kg"` is a measure, and `"Steel 45"` a text.
 */
export type PropertyValue = string | number | boolean | { value: number; unit: string } | { text: string };

/** `of` is a product's id, `ID/USAGE`, `ID/ASPECT`, or an instance such as `"#12"`. */
export type Edit =
  | { op: "set" | "add"; of: string; name: string; value: PropertyValue }
  | { op: "rename"; of: string; name: string; to: string }
  | { op: "remove"; of: string; name: string }
  | { op: "setId" | "setName"; of: string; to: string };

/** A STEP file and its edits. What no edit is about stays byte for byte. */
export interface Editor {
  /** Makes all the edits as one step, or throws a {@link StepError} and makes none. */
  apply(edits: Edit[]): void;
  /** Fixes what has one right answer, as one step. */
  fix(): void;
  /** Removes people, organisations, local paths and comments, as one step. {@link Editor.changes} lists them. */
  anonymize(): void;
  /** Each says whether there was a step. */
  undo(): boolean;
  redo(): boolean;
  changes(): Changes;
  /** The file as it now is. Later edits do not change that model. */
  model(): Model;
  save(): Uint8Array;
  free(): void;
}

export interface EditOptions extends Options {
  /** The text of a `steplens.toml`, whose catalogue the edits are held to. */
  config?: string;
}

/** Reads a file in order to change it. It rejects as {@link open} does. */
export function edit(content: Content, options?: EditOptions): Promise<Editor>;

export type Point = [x: number, y: number, z: number];
export interface BuiltContext { readonly context: number }
export interface BuiltPart { readonly part: number }
export interface BuiltUsage { readonly usage: number }

/** Makes an AP242 file from nothing. Each method throws a {@link StepError} for what would make it invalid. */
export interface Builder {
  /** A length unit such as `"in"`, and an uncertainty in it. */
  context(unit: string, uncertainty: number): BuiltContext;
  /** Without a context it is in millimetres, ±0.001. */
  part(id: string, name: string, context?: BuiltContext): BuiltPart;
  /** Gives a part a solid: a box along its own axes. */
  block(part: BuiltPart, corner: Point, size: Point): void;
  /** A definitional link. `at` is in the assembly's unit, and `axis` is Z unless given. */
  place(assembly: BuiltPart, component: BuiltPart, placement?: { at?: Point; axis?: Point; degrees?: number }): BuiltUsage;
  /** An associative link, which places nothing. */
  associate(assembly: BuiltPart, component: BuiltPart, pairs: [ofComponent: Point, ofAssembly: Point][]): BuiltUsage;
  /** Describes a type of property. One that is not described has only its name. */
  generalProperty(id: string, name: string, description: string): void;
  property(owner: BuiltPart | BuiltUsage, name: string, value: PropertyValue): void;
  /** The text of the file, which is all ASCII. */
  finish(): string;
  free(): void;
}

/** `timeStamp` is of the form `2026-03-05T14:30:00`. By default it is now. */
export function build(options?: { name?: string; timeStamp?: string; language?: "en" | "ru" }): Promise<Builder>;

/** The rules that `check` knows. */
export function rules(options?: Pick<Options, "language">): Promise<Rules>;
