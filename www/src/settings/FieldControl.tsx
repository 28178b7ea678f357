import { useId } from "preact/hooks";
import type { Field } from "../engine/types.ts";
import type { Edit } from "../lab/form.ts";
import { Help } from "../ui/Help.tsx";
import { Icon } from "../ui/Icon.tsx";
import { MathSymbol } from "../ui/MathSymbol.tsx";
import type { Held } from "./editing.ts";
import { HeldNote } from "./HeldNote.tsx";
import { ChoiceInput, SetInput, TextInput } from "./inputs.tsx";
import { Slider } from "./Slider.tsx";

interface Props {
  field: Field;
  /** Whether each point of a scan has its own default, so that there is no one value to show. */
  varies: boolean;
  held: Held | undefined;
  edit: Edit;
}

/** One key of the link: its name, its help, and the inputs that suit its kind. */
export function FieldControl({ field, varies, held, edit }: Props) {
  const value = varies ? "" : field.value;
  const helpId = useId();
  const inputId = useId();
  const { key, symbol, label, unit, kind } = field;
  const name = `${label} ${symbol.replace("_", " ")}`.trim();
  const input = { id: inputId, name, helpId, onChange };
  // Somebody may type the setting as a link has it, as `omega=1/6` or `ω = 1/6`.
  function onChange(next: string) {
    const [named = "", rest] = next.split("=").map((part) => part.trim());
    edit(key, rest !== undefined && [key, symbol].includes(named) ? rest : next);
  }

  return (
    <div class={`field ${kind}-field`}>
      <div class="field-name">
        {symbol && <MathSymbol text={symbol} />}
        <label for={inputId}>{label}</label>
        <Help label={name} id={helpId}>
          {field.help}
          {kind !== "choice" && kind !== "set" && (
            <span class="field-facts">
              {unit && `Unit: ${unit}. `}Allowed: {field.allowed}.
            </span>
          )}
        </Help>
        {field.given && !field.scanned && kind !== "choice" && (
          <button
            type="button"
            class="quiet reset"
            aria-label={`Reset ${name}`}
            title="Back to the default"
            onClick={() => {
              document.getElementById(inputId)?.focus();
              edit(key, "");
            }}
          >
            <Icon name="again" />
          </button>
        )}
      </div>
      {field.scanned ? (
        <input type="text" id={inputId} value="scanned" disabled />
      ) : kind === "choice" ? (
        <ChoiceInput {...input} field={{ ...field, value }} />
      ) : kind === "set" ? (
        <SetInput {...input} field={field} />
      ) : (
        <TextInput
          {...input}
          value={value}
          placeholder={varies ? "per point" : undefined}
          invalid={field.invalid}
        />
      )}
      {field.slider && !field.scanned && (
        <Slider
          name={name}
          helpId={helpId}
          range={field.slider}
          value={value || "varies"}
          whole={kind === "integer"}
          onChange={(next, sliding) => edit(key, next, { sliding })}
        />
      )}
      {held && <HeldNote held={held} />}
      {field.invalid && !held && <p class="field-error">Allowed: {field.allowed}.</p>}
    </div>
  );
}
