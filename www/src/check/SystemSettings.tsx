import type { Form } from "../engine/types.ts";
import type { Edit } from "../lab/form.ts";
import { FieldControl } from "../settings/FieldControl.tsx";
import { Formulas } from "../settings/Settings.tsx";
import { Disclosure } from "../ui/Disclosure.tsx";
import { mediaStore } from "../ui/media.ts";
import { Notice } from "../ui/Notice.tsx";
import { useStore } from "../ui/store.ts";

/** As in check.css. */
const oneColumn = mediaStore("(max-width: 56rem)");

/** The part of the link that a student's program must share: the Hamiltonian and ψ. */
export function SystemSettings({ form, edit }: { form: Form; edit: Edit }) {
  const controls = (
    <>
      <label class="field">
        System
        <select value={form.system} onChange={(e) => edit("system", e.currentTarget.value)}>
          {form.systems.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {(["system", "trial"] as const).map((group) => (
        <div key={group} class="setting-group">
          <Formulas form={form} group={group} />
          {form.fields
            .filter((field) => field.group === group)
            .map((field) => (
              <FieldControl key={field.key} field={field} varies={false} edit={edit} />
            ))}
        </div>
      ))}
    </>
  );
  return (
    <section class="check-settings" aria-label="System and trial function">
      {useStore(oneColumn) ? (
        <Disclosure title="System" hint={form.title}>
          {controls}
        </Disclosure>
      ) : (
        controls
      )}
      {form.error && <Notice kind="error">{form.error.message}</Notice>}
    </section>
  );
}
