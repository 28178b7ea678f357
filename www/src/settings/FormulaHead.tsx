import type { ComponentChildren } from "preact";
import type { TypesetFormula } from "../engine/types.ts";
import { Help } from "../ui/Help.tsx";

interface Props {
  formula: TypesetFormula;
  /** Buttons, set at the end of the line. */
  children?: ComponentChildren;
}

export function FormulaHead({ formula: { label, help }, children }: Props) {
  return (
    <div class="formula-head">
      <h2>{label}</h2>
      {help && <Help label={`the ${label}`}>{help}</Help>}
      <div class="formula-actions">{children}</div>
    </div>
  );
}
