/** The description of a link's controls. `qmc_lab::link::Form` defines and documents it. */
import { useMemo } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";

export interface Form {
  link: string | null;
  error: { key: string | null; message: string } | null;
  repaired: string;
  notices: string[];
  embed: boolean;
  title: string;
  system: string;
  systems: Choice[];
  formulas: Formula[];
  groups: { id: Group; label: string }[];
  fields: Field[];
  scans: Scan[];
}

export type Group = "system" | "trial" | "method" | "optimizer" | "sampling";

export interface Choice {
  value: string;
  label: string;
  help: string;
}

export interface Formula {
  group: Group;
  label: string;
  help: string;
  mathml: string;
  text: string;
}

export interface Field {
  key: string;
  symbol: string;
  label: string;
  help: string;
  unit: string;
  group: Group;
  kind: "choice" | "number" | "integer" | "text" | "set";
  value: string;
  default: string;
  given: boolean;
  invalid: boolean;
  allowed: string;
  choices: Choice[];
  auto: boolean;
  slider: SliderRange | null;
  scan: string | null;
  scanned: boolean;
  per_point: boolean;
}

export interface SliderRange {
  min: number;
  max: number;
  step: number;
  log: boolean;
}

export interface Scan {
  key: "scan" | "scan2";
  over: string;
  value: string;
  values: string;
  points: number;
}

/** Sets a key; an empty value resets it. `sliding` marks the later steps of one gesture. */
export type Edit = (key: string, value: string, options?: { sliding: boolean }) => void;

export function useForm(link: string): Form {
  const wasm = useWasm();
  return useMemo(() => wasm.form(link), [wasm, link]);
}

export function fieldOf(form: Form, key: string): Field | undefined {
  return form.fields.find((field) => field.key === key);
}

/** Whether each point of a scan has its own default. What was typed wrongly stays in view. */
export function variesByPoint(field: Field): boolean {
  return field.per_point && !field.invalid;
}

/** The field's value as its control shows it: a choice by its label. */
export function shownValue(field: Field): string {
  return field.choices.find(({ value }) => value === field.value)?.label ?? field.value;
}
