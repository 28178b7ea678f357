import { Message } from "../ui/Message.tsx";
import "./editor.css";
import { useState } from "preact/hooks";
import type { Group } from "../engine/types.ts";
import { fieldOf } from "../lab/form.ts";
import type { EditorProps } from "../settings/editing.ts";
import { FormulaHead } from "../settings/FormulaHead.tsx";
import { Notice } from "../ui/Notice.tsx";
import { discardDraft } from "./draft.ts";
import { ExamplesDialog } from "./ExamplesDialog.tsx";
import { FormulaField } from "./FormulaField.tsx";
import { LanguageDialog } from "./LanguageDialog.tsx";
import { isFormula } from "./review.ts";
import { shown } from "./shown.ts";
import { useDraft } from "./use-draft.ts";

/** The settings of a typed system: its formulas as fields, and every edit through one draft. */
export default function TypedEditor(props: EditorProps & { takesFocus: boolean }) {
  const { draft, review, edit, type, runNow, startStep } = useDraft(props);
  const { form, held, blamed } = shown(props.form, draft, review);
  const [dialog, setDialog] = useState<"examples" | "language">();
  const close = () => setDialog(undefined);
  const { mistake, typeset } = review;
  const culprit = fieldOf(form, blamed ?? "");
  const fields = form.fields.filter(isFormula);

  const opener = (name: typeof dialog, label: string) => (
    <button
      type="button"
      class="quiet small"
      aria-haspopup="dialog"
      onClick={() => setDialog(name)}
    >
      {label}
    </button>
  );
  const formulas = (group: Group) => (
    <>
      {form.formulas
        .filter((formula) => formula.group === group && fields.some((it) => it.group === group))
        .map((formula) => (
          <FormulaHead key={formula.label} formula={formula}>
            {group === "system" && opener("examples", "Examples")}
            {group === "system" && opener("language", "How to type")}
          </FormulaHead>
        ))}
      {group === "system" &&
        mistake &&
        !blamed &&
        mistake.message !== props.form.error?.message && (
          <Notice kind="error">
            <Message text={mistake.message} />
          </Notice>
        )}
      {fields
        .filter((field) => field.group === group)
        .map((field) => (
          <FormulaField
            key={field.key}
            field={field}
            mathml={typeset.find(({ key }) => key === field.key)?.mathml}
            mistake={field.key === blamed ? mistake : undefined}
            hasHeading={form.formulas.some(({ label }) => label === field.label)}
            takesFocus={props.takesFocus && field === fields[0]}
            onFocus={startStep}
            onType={(text) => type(field.key, text)}
            onEnter={runNow}
            onFix={(text) => edit(field.key, text)}
          />
        ))}
    </>
  );

  function giveUp({ currentTarget }: { currentTarget: Element }) {
    // Its button goes away, and the keyboard should not start again from the top of the page.
    currentTarget.closest<HTMLElement>("[tabindex]")?.focus({ preventScroll: true });
    discardDraft();
  }

  function openExample(link: string) {
    discardDraft();
    props.onEdit(link);
  }

  return (
    <>
      {props.children({ form, edit, held, formulas })}
      {mistake && props.form.link && (
        <div class="draft-note">
          <p>
            {culprit && `See “${culprit.label}”. `}The result is that of the last valid settings.
          </p>
          <button type="button" class="small" onClick={giveUp}>
            Return to them
          </button>
        </div>
      )}
      {dialog === "examples" && <ExamplesDialog onOpen={openExample} onClose={close} />}
      {dialog === "language" && <LanguageDialog onClose={close} />}
    </>
  );
}
