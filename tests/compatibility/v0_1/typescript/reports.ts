// Every type of reports.d.ts, as the release has it. A type may gain fields, and a union of names may gain members.

import type * as R from "steplens";

import type { Changed, Lost, None } from "./expect.js";

type Matrix = [number, number, number, number, number, number, number, number, number, number, number, number, ...number[]];

export type Objects = [
  None<Changed<R.Address, { file: number; number: number }>>,
  None<Changed<R.Amount, { si: number | null; unit: string | null; value: number | null }>>,
  None<Changed<R.Annotation, {
    characteristic: string; datums: string[]; file?: number; instance: number; limits: [number, number, ...number[]] | null; of: number | null;
    si: number | null; targets: number[]; text: string;
  }>>,
  None<Changed<R.Answer, {
    contexts: number[]; distance: number | null; position: [number, number, number, ...number[]] | null; representations: [number, number, ...number[]];
    steps: R.RelationStep[]; transformation: Matrix | null;
  }>>,
  None<Changed<R.Bill, { format: number; mass: number | null; rows: R.BillRow[]; without_mass: R.BillRow[] }>>,
  None<Changed<R.BillRow, {
    definition: number; designators: string[]; file?: number; id: string; level: number; mass: number | null;
    mass_source: R.MassSource | null; material: string | null; name: string; properties: { [key: string]: string }; quantity: number;
    stated_mass: number | null; total_mass: number | null; unit: string | null;
  }>>,
  None<Changed<R.Change, {
    kind: R.ChangeKind; name: string; new: R.Side | null; old: R.Side | null; product: string; subject: string; topic: R.Topic;
  }>>,
  None<Changed<R.Changes, { changes: R.Change[]; format: number }>>,
  None<Changed<R.Check, { files: R.CheckedFile[]; findings: R.Finding[]; format: number }>>,
  None<Changed<R.CheckedFile, {
    checked: number; errors: number; evaluations: R.Evaluations | null; notes: number; path: string; schema: string | null;
    unchecked: string[]; unreadable: string | null; warnings: number;
  }>>,
  None<Changed<R.Connection, {
    contexts: [number | null, number | null, ...(number | null)[]]; definitional: boolean; file?: number; instance: number; kind: R.Joint;
    operator: number | null; pairs: [number | null, number | null, ...(number | null)[]][]; representations: [number | null, number | null, ...(number | null)[]];
    transformation: Matrix | null;
  }>>,
  None<Changed<R.Context, {
    context_type: string; dimension: number | null; file?: number; identifier: string; instance: number; island: number;
    length_unit: R.Unit | null; representations: number[]; uncertainties: R.Uncertainty[]; units: R.Unit[];
  }>>,
  None<Changed<R.Definition, {
    context: string; density: number | null; description: string; external_file: string | null; further_contexts: string[]; id: string;
    instance: number; life_cycle_stage: string; mass: number | null; material: string | null; original: R.Address | null; version: number;
  }>>,
  None<Changed<R.Entry, { name: string; value: string }>>,
  None<Changed<R.Evaluations, { completed: number; halted: R.Halted[] }>>,
  None<Changed<R.Excerpt, { after: string; before: string; column: number | null; line: number; marked: string }>>,
  None<Changed<R.Finding, {
    attribute: string | null; clause: string; consequence: boolean; excerpt: R.Excerpt | null; group: number; instance: number | null;
    line: number | null; mend: string; message: string; note: string | null; path: string; product: R.Owner | null; rule: string;
    severity: R.Severity;
  }>>,
  None<Changed<R.Founding, { context: number | null; representation: number; through: number[]; uncertainty: R.ItemUncertainty | null }>>,
  None<Changed<R.GeneralProperty, {
    description: string; file?: number; id: string; instance: number; name: string; objects: number[]; properties: number[];
    values: R.Value[];
  }>>,
  None<Changed<R.Halted, { count: number; instance: number | null; reason: string; rule: string }>>,
  None<Changed<R.Header, {
    author: string[]; authorization: string; description: string[]; implementation_level: string; name: string; organization: string[];
    originating_system: string; preprocessor_version: string; protocol: string | null; schemas: string[]; time_stamp: string;
  }>>,
  None<Changed<R.Inspection, {
    annotations: R.Annotation[]; connections: R.Connection[]; container: R.Container | null; contexts: R.Context[]; encoding: string;
    files: R.SourceFile[]; format: number; general_properties: R.GeneralProperty[]; header: R.Header; instances: number; links: R.Link[];
    occurrences: R.Occurrence[]; problems: R.Problem[]; products: R.Product[]; properties: R.Property[]; relationships: R.Relationship[];
    representations: R.Representation[]; roots: number[]; sections: R.Sections; shape_aspects: R.ShapeAspect[]; statements: R.Statement[];
    usages: R.Usage[];
  }>>,
  None<Changed<R.ItemReport, { entity: string; format: number; founded_in: R.Founding[]; instance: number; name: string }>>,
  None<Changed<R.ItemUncertainty, {
    instance: number; level: R.UncertaintyLevel; si: number | null; unit: string | null; value: number | null;
  }>>,
  None<Changed<R.Link, {
    assembly: R.LinkEnd; component: R.LinkEnd; definitional: boolean; file?: number; instance: number; items_swapped: boolean;
    kind: R.LinkKind; relationship: number | null; reversed: boolean; sub_element: number | null; transformation: Matrix | null;
    usage: number | null;
  }>>,
  None<Changed<R.LinkEnd, {
    context: number | null; frame: Matrix | null; item: number | null; representation: number | null; unit_assumed: boolean;
  }>>,
  None<Changed<R.Occurrence, { definition: number | null; files?: number[]; path: number[]; world: Matrix | null }>>,
  None<Changed<R.Owner, { id: string; instance: number; name: string }>>,
  None<Changed<R.PartCell, { si: number | null; text: string; unit: string | null; value: number | null }>>,
  None<Changed<R.PartColumn, { filled: number; heading: string; key: string }>>,
  None<Changed<R.PartRow, { cells: { [key: string]: R.PartCell }; definition: number; file?: number }>>,
  None<Changed<R.PartTable, { columns: R.PartColumn[]; format: number; parts: number; rows: R.PartRow[] }>>,
  None<Changed<R.Problem, {
    code: string; file?: number; instance: number | null; line: number | null; message: string; severity: R.Severity;
  }>>,
  None<Changed<R.Product, {
    categories: string[]; definitions: R.Definition[]; description: string; file?: number; id: string; instance: number; name: string;
    versions: R.Version[];
  }>>,
  None<Changed<R.Property, {
    defining: boolean; description: string; entity: string; file?: number; general_property: number | null; instance: number;
    meaning: R.Meaning | null; members: number[]; name: string; of: number | null; representations: number[]; values: R.Value[];
  }>>,
  None<Changed<R.Relation, { answers: R.Answer[]; comparable: boolean; cut_short: boolean; format: number; related: boolean }>>,
  None<Changed<R.RelationStep, { inverted: boolean; kind: R.Joint; usage: number | null; via: R.Address }>>,
  None<Changed<R.Relationship, {
    designator: string; file?: number; instance: number; kind: R.RelationshipKind; name: string; path: number[]; quantity: R.Amount | null;
    related: number | null; relating: number | null;
  }>>,
  None<Changed<R.Representation, {
    context: number | null; entity: string; file?: number; instance: number; name: string; shape_of: number | null;
    uncertainties: R.Uncertainty[];
  }>>,
  None<Changed<R.Rule, {
    checked_as: string | null; formal: boolean; id: string; meaning: string; mend: string; severity: R.Severity; source: string;
  }>>,
  None<Changed<R.Rules, { format: number; rules: R.Rule[] }>>,
  None<Changed<R.Sections, { anchors: R.Entry[]; data: string[]; references: R.Entry[]; signatures: number }>>,
  None<Changed<R.ShapeAspect, {
    entity: string; file?: number; instance: number; items: number[]; name: string; of: number | null; on_boundary: boolean | null;
  }>>,
  None<Changed<R.Side, { instance: number | null; line: number | null; si: number | null; text: string }>>,
  None<Changed<R.SourceFile, { encoding: string; instances: number; name: string }>>,
  None<Changed<R.Statement, {
    file?: number; instance: number; label: string; of: number; role: string; sources: number[]; subject: number | null; text: string;
    topic: string;
  }>>,
  None<Changed<R.Uncertainty, { instance: number; name: string; si: number | null; unit: string | null; value: number | null }>>,
  None<Changed<R.Unit, { instance: number; si: number | null; symbol: string }>>,
  None<Changed<R.Usage, {
    assembly: number | null; component: number | null; cyclic: boolean; designator: string; file?: number; id: string; instance: number;
    name: string; placed_by: number | null; quantity: R.Amount | null; selection: [number, number, ...number[]] | null; transformation: Matrix | null;
    unit_assumed: boolean;
  }>>,
  None<Changed<R.Value, {
    dimensions: [number, number, number, number, number, number, number, ...number[]] | null; false_density: boolean; item: number; kind: R.ValueKind;
    name: string; qualifiers: string[]; si: number | null; stands_for: number | null; text: string; uncertainty: R.ItemUncertainty | null;
    unit: string | null; value: R.Scalar | null; within: number | null;
  }>>,
  None<Changed<R.Version, { description: string; id: string; instance: number }>>,
];

export type Unions = [
  None<Lost<R.ChangeKind, "added" | "removed" | "changed" | "renamed">>,
  None<Lost<R.Container, "gzip" | "zip">>,
  None<Lost<R.Joint, "transformation" | "mapping" | "same_shape" | "association" | "relationship">>,
  None<Lost<R.LinkKind, "transformation" | "association" | "relationship">>,
  None<Lost<R.MassSource, "stated" | "computed" | "rolled_up" | "partial">>,
  None<Lost<R.Meaning, "material" | "density" | "volume" | "mass">>,
  None<Lost<R.RelationshipKind, "next" | "promissory" | "higher" | "geometrical" | "replacement" | "tool" | "make_from" | "other">>,
  None<Lost<R.Scalar, number | string>>,
  None<Lost<R.Severity, "error" | "warning" | "note">>,
  None<Lost<R.Topic, "part" | "id" | "name" | "description" | "version" | "property" | "annotation" | "unit" | "management" | "geometry" | "quantity" | "placement" | "schema" | "mend">>,
  None<Lost<R.UncertaintyLevel, "item" | "representation" | "context">>,
  None<Lost<R.ValueKind, "number" | "text" | "logical" | "compound" | "range" | "proxy" | "other">>,
];
