/** What the controls show of a draft. */
import type { Field, Form } from "../engine/types.ts";
import { fieldOf } from "../lab/form.ts";
import type { Held } from "../settings/editing.ts";
import type { Draft } from "./draft.ts";
import { isFormula, type Review } from "./review.ts";

interface Shown {
  form: Form;
  held: Map<string, Held>;
  /** The key of the control that carries the mistake's message, if any can. */
  blamed?: string;
}

export function shown(linked: Form, draft: Draft, { mistake, added }: Review): Shown {
  const fields = [...linked.fields, ...added].map((field) => withDraft(field, draft));
  const form = { ...linked, fields };
  const held = new Map<string, Held>();
  if (!mistake) return { form, held };

  for (const [key, value] of draft.changes) {
    if (fieldOf(form, key)?.value !== (fieldOf(linked, key)?.value ?? null))
      held.set(key, { value });
  }
  const named = fieldOf(form, mistake.key ?? "");
  const latest = [...held.keys()].at(-1);
  // With nothing to underline, the message is of most use at the control that brought it on.
  const isVague = !named || (isFormula(named) && !mistake.place && mistake.text !== undefined);
  const blamed = isVague && !held.has(mistake.key ?? "") ? (latest ?? named?.key) : mistake.key;
  if (!blamed) return { form, held };
  held.set(blamed, { value: draft.changes.get(blamed) ?? "", message: mistake.message });
  for (const field of fields) field.invalid = field.key === blamed;
  return { form, held, blamed };
}

function withDraft(field: Field, { texts, changes }: Draft): Field {
  const change = changes.get(field.key);
  if (change === undefined) {
    return { ...field, invalid: false, value: texts.get(field.key) ?? field.value };
  }
  return {
    ...field,
    invalid: false,
    value: change || field.default,
    given: change !== "",
    per_point: field.per_point && change === "",
  };
}
