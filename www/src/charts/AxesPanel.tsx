import { useState } from "preact/hooks";
import type { Axes, AxisState, AxisView, View } from "../engine/types.ts";
import { TextInput } from "../settings/inputs.tsx";

interface Props {
  /** As they are drawn now. */
  axes: Axes;
  view: View;
  onChange: (view: View) => void;
}

/** The ends and the scale of each axis of a chart. An empty end follows the data. */
export default function AxesPanel({ axes, view, onChange }: Props) {
  return (
    <>
      {(["x", "y", "colour"] as const).map((name) => {
        const state = axes[name];
        const change = (axis: AxisView) => onChange({ ...view, [name]: axis });
        return state && <Axis key={name} state={state} view={view[name] ?? {}} onChange={change} />;
      })}
      <p class="muted">To zoom, drag over the chart with a mouse, or press + and − on it.</p>
    </>
  );
}

interface AxisProps {
  state: AxisState;
  view: AxisView;
  onChange: (view: AxisView) => void;
}

function Axis({ state, view, onChange }: AxisProps) {
  const [fault, setFault] = useState<string>();
  // Enough digits to tell the two ends apart.
  const size = Math.max(Math.abs(state.from), Math.abs(state.to));
  const digits = Math.min(15, 3 + Math.ceil(Math.log10(size / (state.to - state.from) || 1)));
  const written = (value: number) => String(Number(value.toPrecision(Math.max(3, digits))));

  function setEnd(end: "from" | "to", text: string) {
    const value = text === "" ? null : Number(text.replace("−", "-").replace(",", "."));
    const found = value === null ? undefined : faultOf({ ...state, [end]: value }, text);
    setFault(found);
    if (!found) onChange({ ...view, [end]: value });
  }

  return (
    <fieldset class="axis-choices">
      <legend>{state.label}</legend>
      {(["from", "to"] as const).map((end) => (
        // biome-ignore lint/a11y/noLabelWithoutControl: TextInput is the control
        <label key={end}>
          {end}
          <TextInput
            name={`${state.label} ${end}`}
            value={typeof view[end] === "number" ? written(view[end]) : ""}
            placeholder={written(state[end])}
            onChange={(text) => setEnd(end, text)}
          />
        </label>
      ))}
      {state.log !== null && (
        <label>
          <input
            type="checkbox"
            aria-label={`${state.label} log`}
            checked={state.log}
            onChange={() => onChange({ ...view, log: !state.log })}
          />
          log
        </label>
      )}
      {fault && (
        <p class="field-error" role="alert">
          {fault}
        </p>
      )}
    </fieldset>
  );
}

function faultOf({ from, to, log }: AxisState, typed: string): string | undefined {
  if (!Number.isFinite(from + to)) return `“${typed}” is not a number.`;
  if (from >= to) return "The axis must run from a lower value to a higher one.";
  return log && from <= 0 ? "A logarithmic axis must start above zero." : undefined;
}
