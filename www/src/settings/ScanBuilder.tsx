import type { Field, ScanField } from "../engine/types.ts";
import { fieldOf } from "../lab/form.ts";
import type { Editing } from "./editing.ts";
import { HeldNote } from "./HeldNote.tsx";
import { TextInput } from "./inputs.tsx";

/** Writes `scan` and `scan2`: a setting, and either a range or a list of its values. */
export function ScanBuilder(props: Omit<Editing, "formulas">) {
  const { form } = props;
  const [first, second] = form.scans;
  const points = form.scans.reduce((product, scan) => product * scan.points, 1);
  return (
    <div class="scan-builder">
      <Axis {...props} scanKey="scan" label="Scan over" scan={first} />
      {first && <Axis {...props} scanKey="scan2" label="And over" scan={second} />}
      <p class="muted">
        {first
          ? `${points} runs. Click a point to open it.`
          : "One run for each value, drawn as a curve; two settings give a map."}
      </p>
    </div>
  );
}

interface AxisProps extends Omit<Editing, "formulas"> {
  scanKey: ScanField["key"];
  label: string;
  scan: ScanField | undefined;
}

function Axis({ form, edit, held, scanKey, label, scan }: AxisProps) {
  const draft = held?.get(scanKey);
  const [over = "", ...values] = (draft?.value ?? scan?.value ?? "").split(":");
  const change = (spec: string) => edit(scanKey, spec);

  const offered = form.fields.filter((f) => f.key === scan?.over || (f.scan && !f.scanned));
  return (
    <fieldset class="scan-axis" aria-label={scanKey === "scan" ? "First axis" : "Second axis"}>
      <label class="scan-over">
        {label}
        <select
          value={over}
          onChange={(event) => change(fieldOf(form, event.currentTarget.value)?.scan ?? "")}
        >
          <option value="">nothing</option>
          {offered.map(({ key, label, symbol }) => (
            <option key={key} value={key}>
              {`${label} ${symbol.replace("_", "")}`.trim()}
            </option>
          ))}
        </select>
      </label>
      {over && (
        <Values
          values={values.join(":")}
          field={fieldOf(form, over)}
          invalid={draft?.message !== undefined}
          onChange={(next) => change(`${over}:${next}`)}
        />
      )}
      {draft && <HeldNote held={draft} />}
    </fieldset>
  );
}

interface ValuesProps {
  /** `from:to:count`, `from:to:count:log` or `a,b,c`. */
  values: string;
  field: Field | undefined;
  invalid: boolean;
  onChange: (values: string) => void;
}

function Values({ values, field, invalid, onChange }: ValuesProps) {
  const parts = values.split(":");
  const spacing = parts.length < 3 ? "list" : parts.length === 3 ? "even" : "log";

  function respace(next: string) {
    const list = values.split(",");
    const range = spacing === "list" ? [list[0], list.at(-1), list.length] : parts.slice(0, 3);
    if (next === "list") onChange(range.slice(0, 2).join(","));
    else onChange([...range, ...(next === "log" ? ["log"] : [])].join(":"));
  }

  const inputs =
    spacing === "list"
      ? [{ name: "Values", value: values, onChange }]
      : ["From", "To", "Points"].map((name, index) => ({
          name,
          value: parts[index] ?? "",
          onChange: (value: string) => onChange(parts.with(index, value).join(":")),
        }));
  return (
    <div class="scan-values">
      {inputs.map((input) => (
        // biome-ignore lint/a11y/noLabelWithoutControl: TextInput is the control
        <label key={input.name}>
          {input.name}
          <TextInput {...input} invalid={invalid} />
        </label>
      ))}
      {(field?.kind === "number" || field?.kind === "integer") && (
        <label class="scan-spacing">
          Spacing
          <select value={spacing} onChange={(event) => respace(event.currentTarget.value)}>
            <option value="even">even</option>
            <option value="log">log</option>
            <option value="list">list</option>
          </select>
        </label>
      )}
    </div>
  );
}
