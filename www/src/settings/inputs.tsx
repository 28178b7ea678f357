import { useState } from "preact/hooks";
import type { Field } from "../engine/types.ts";
import { afterPress } from "../ui/press.ts";

interface Common {
  id?: string;
  /** The accessible name. */
  name: string;
  helpId?: string;
  onChange: (value: string) => void;
}

/** Choices whose labels are longer than this together go into a drop-down list. */
const LONGEST_ROW = 24;

/** Text that takes effect on Enter or on leaving it. The link's parser judges it, not the browser. */
export function TextInput(
  props: Common & { value: string; placeholder?: string; invalid?: boolean },
) {
  const [draft, setDraft] = useState<string>();
  function commit() {
    setDraft(undefined);
    if (draft !== undefined && draft.trim() !== props.value) props.onChange(draft.trim());
  }
  return (
    <input
      type="text"
      id={props.id}
      class={props.value.length > 10 ? "long" : undefined}
      aria-label={props.name}
      aria-describedby={props.helpId}
      aria-invalid={props.invalid}
      placeholder={props.placeholder}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      value={draft ?? props.value}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onBlur={() => afterPress(commit)}
      onKeyDown={({ key }) => {
        if (key === "Enter") commit();
        if (key === "Escape") setDraft(undefined);
      }}
    />
  );
}

/** Without a value, as where each point of a scan has its own, nothing is chosen. */
export function ChoiceInput({ id, name, helpId, field, onChange }: Common & { field: Field }) {
  const aria = { "aria-label": name, "aria-describedby": helpId, "aria-invalid": field.invalid };
  if (field.choices.map(({ label }) => label).join("").length > LONGEST_ROW) {
    return (
      <select
        {...aria}
        id={id}
        value={field.value}
        onChange={(e) => onChange(e.currentTarget.value)}
      >
        {!field.value && (
          <option value="" disabled>
            per point
          </option>
        )}
        {field.choices.map(({ value, label, help }) => (
          <option key={value} value={value} title={help}>
            {label}
          </option>
        ))}
      </select>
    );
  }
  return (
    <div {...aria} class="segments" role="radiogroup">
      {field.choices.map(({ value, label, help }) => (
        <label
          class={value === field.value ? "segment chosen" : "segment"}
          key={value}
          title={help}
        >
          <input
            type="radio"
            name={field.key}
            checked={value === field.value}
            onChange={() => onChange(value)}
          />
          {label}
        </label>
      ))}
    </div>
  );
}

/** Any number of the choices, written `a,b` or `none`. */
export function SetInput({ name, helpId, field, onChange }: Common & { field: Field }) {
  const chosen = field.value.split(",");
  const toggle = (toggled: string) => {
    const values = field.choices.map(({ value }) => value);
    const next = values.filter((value) => chosen.includes(value) !== (value === toggled));
    onChange(next.join(",") || "none");
  };
  return (
    <fieldset class="ticks" aria-label={name} aria-describedby={helpId}>
      {field.choices.map(({ value, label }) => (
        <label key={value}>
          <input type="checkbox" checked={chosen.includes(value)} onChange={() => toggle(value)} />{" "}
          {label}
        </label>
      ))}
    </fieldset>
  );
}
