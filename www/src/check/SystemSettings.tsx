import type { Editing } from "../settings/editing.ts";
import { FieldControl } from "../settings/FieldControl.tsx";
import { Disclosure } from "../ui/Disclosure.tsx";
import { mediaStore } from "../ui/media.ts";
import { useStore } from "../ui/store.ts";

/** As in check.css. */
const oneColumn = mediaStore("(max-width: 56rem)");

interface Props extends Editing {
  onChoose: (system: string) => void;
}

/** The part of the link that a student's program must share: the Hamiltonian and ψ. */
export function SystemSettings({ form, edit, held, formulas, onChoose }: Props) {
  const controls = (
    <>
      <label class="field">
        System
        <select value={form.system} onChange={(e) => onChoose(e.currentTarget.value)}>
          {form.gallery.map(({ label, systems }) => (
            <optgroup key={label} label={label}>
              {systems.map(({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      </label>
      {(["system", "trial"] as const).map((group) => (
        <div key={group} class="setting-group">
          {formulas(group)}
          {form.fields
            .filter((field) => field.group === group && field.kind !== "formula")
            .map((field) => (
              <FieldControl
                key={field.key}
                field={field}
                varies={false}
                held={held?.get(field.key)}
                edit={edit}
              />
            ))}
        </div>
      ))}
    </>
  );
  return useStore(oneColumn) ? (
    <Disclosure title="System" hint={form.title} open={form.typed && !form.link}>
      {controls}
    </Disclosure>
  ) : (
    controls
  );
}
