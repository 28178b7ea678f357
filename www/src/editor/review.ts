/** Has the module judge a draft. */
import type { Field, Form, Revision } from "../engine/types.ts";
import type { Wasm } from "../engine/wasm.ts";
import { fieldOf } from "../lab/form.ts";
import type { Draft } from "./draft.ts";

export type Mistake = NonNullable<Revision["error"]> & {
  /** The formula to which `place` and `fixes` refer. */
  text?: string;
};

export interface Review {
  /** The canonical link, if the draft is valid. */
  link?: string;
  mistake?: Mistake;
  /** The controls that the draft adds, such as the sliders of new names. */
  added: Field[];
  typeset: Revision["typeset"];
}

export function isFormula(field: Field): boolean {
  return field.kind === "formula";
}

/** The text in each formula's field. */
export function textsOf(form: Form, draft: Draft): Map<string, string> {
  const linked = form.fields.filter(isFormula).map(({ key, value }) => [key, value] as const);
  return new Map([...linked, ...draft.texts]);
}

export function review(wasm: Wasm, form: Form, draft: Draft): Review {
  const texts = textsOf(form, draft);
  const revise = (restored: [string, string][]) => {
    const revision = wasm.revise(draft.link, [...texts, ...restored, ...draft.changes]);
    const { fields } = wasm.form(revision.link ?? revision.attempt);
    return { ...revision, added: fields.filter(({ key }) => !fieldOf(form, key)) };
  };
  const first = revise([]);
  const restored = [...draft.lost].filter(([lost]) => first.added.some(({ key }) => key === lost));
  const { link, error, added, typeset } = restored.length > 0 ? revise(restored) : first;
  return {
    link: link ?? undefined,
    mistake: error ? { ...error, text: texts.get(error.key ?? "") } : undefined,
    // Until the text is understood, any name in it could pass for a parameter.
    added: error?.place ? added.filter(({ kind }) => kind !== "number") : added,
    typeset,
  };
}
