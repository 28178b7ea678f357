import { useId } from "preact/hooks";
import type { Edit, Field } from "../lab/form.ts";
import { Help } from "../ui/Help.tsx";
import { Icon } from "../ui/Icon.tsx";
import { MathSymbol } from "../ui/MathSymbol.tsx";
import { ChoiceInput, SetInput, TextInput } from "./inputs.tsx";
import { Slider } from "./Slider.tsx";

/** One key of the link: its name, its help, and the inputs that suit its kind. */
export function FieldControl({ field, edit }: { field: Field; edit: Edit }) {
  const helpId = useId();
  const inputId = useId();
  const { key, symbol, label, unit, kind } = field;
  const name = `${label} ${symbol.replace("_", " ")}`.trim();
  const input = { id: inputId, name, helpId, onChange: (value: string) => edit(key, value) };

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
        <ChoiceInput {...input} field={field} />
      ) : kind === "set" ? (
        <SetInput {...input} field={field} />
      ) : (
        <TextInput {...input} value={field.value} invalid={field.invalid} />
      )}
      {field.slider && !field.scanned && (
        <Slider
          name={name}
          helpId={helpId}
          range={field.slider}
          value={field.value}
          whole={kind === "integer"}
          onChange={(value, sliding) => edit(key, value, { sliding })}
        />
      )}
      {field.invalid && <p class="field-error">Allowed: {field.allowed}.</p>}
    </div>
  );
}
