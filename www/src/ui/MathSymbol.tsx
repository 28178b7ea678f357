import { mathItalic } from "./math-italic.ts";

/** A symbol of the parameter table, such as `α`, `Δt` or `ω_y`, set as in the formulas. */
export function MathSymbol({ text }: { text: string }) {
  const [base = "", ...lowered] = text.split("_");
  const subscript = lowered.join(",");
  return (
    <span class="math-symbol" aria-hidden="true">
      {italic(base)}
      {subscript && <sub>{italic(subscript)}</sub>}
    </span>
  );
}

/** A word stays upright. */
function italic(text: string): string {
  return /[a-z]{3}/i.test(text) ? text : mathItalic(text);
}
