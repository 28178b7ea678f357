import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { lazy } from "../app/lazy.tsx";
import { useWasm } from "../app/wasm-context.ts";
import type { Form, Group } from "../engine/types.ts";
import type { Edit } from "../lab/form.ts";
import { withoutAdopted } from "./adopted.ts";
import type { EditorProps } from "./editing.ts";
import { FormulaHead } from "./FormulaHead.tsx";

const TypedEditor = lazy(() => import("../editor/TypedEditor.tsx"));

/** Turns the edits of a link's controls into links. Its child lays the controls out. */
export function Editor(props: EditorProps) {
  const { link, form, children } = props;
  const wasm = useWasm();
  const onEdit: EditorProps["onEdit"] = (edited, replace) =>
    props.onEdit(withoutAdopted(wasm, form, edited), replace);
  // The button that opens a twin goes away, so the twin's first formula takes over its focus.
  const openedTwin = useRef(false);
  useLayoutEffect(() => {
    if (!form.typed) openedTwin.current = false;
  });
  // A change that is refused stays in its control, and the run stays as it is.
  const [refused, refuse] = useState<{ over: Form; key: string; value: string; message: string }>();
  if (form.typed) return <TypedEditor {...props} onEdit={onEdit} takesFocus={openedTwin.current} />;

  const { twin } = form;
  const openTwin = twin && (
    <button
      type="button"
      class="quiet small"
      onClick={() => {
        openedTwin.current = true;
        onEdit(twin);
      }}
    >
      Edit the formulas
    </button>
  );
  const edit: Edit = (key, value, options) => {
    const edited = wasm.edit(link, key, value);
    const { error } = wasm.form(edited);
    refuse(error ? { over: form, key, value, message: error.message } : undefined);
    if (!error) onEdit(edited, options?.sliding);
  };
  const typo = refused?.over === form ? refused : undefined;
  const held = typo && new Map([[typo.key, typo]]);
  const fields = form.fields.map((field) =>
    field.key === typo?.key ? { ...field, value: typo.value, invalid: true } : field,
  );
  const formulas = (group: Group) =>
    form.formulas
      .filter((formula) => formula.group === group)
      .map((formula) => (
        <div key={formula.label}>
          <FormulaHead formula={formula}>{formula === form.formulas[0] && openTwin}</FormulaHead>
          {/* The markup comes from the parameter table, and holds nothing of the link's text. */}
          <div class="formula" dangerouslySetInnerHTML={{ __html: formula.mathml }} />
        </div>
      ));
  return <>{children({ form: { ...form, fields }, edit, held, formulas })}</>;
}
