/** The description of a link's controls, which comes from the list of systems. */
import { useMemo } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import type { Field, Form } from "../engine/types.ts";

/** Sets a key; an empty value resets it. `sliding` marks the later steps of one gesture. */
export type Edit = (key: string, value: string, options?: { sliding: boolean }) => void;

export function useForm(link: string): Form {
  const wasm = useWasm();
  return useMemo(() => {
    const form = wasm.form(link);
    // A typed link that lacks only its parameters' values gets them.
    const completed = form.typed && !form.link && wasm.revise(link, []).link;
    return completed ? { ...wasm.form(completed), embed: form.embed } : form;
  }, [wasm, link]);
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

/** Of a canonical link. That of a scan over systems names none. */
export function systemOf(link: string): string {
  return /(?:^|&)system=([\w-]+)/.exec(link)?.[1] ?? "";
}
