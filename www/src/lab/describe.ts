import type { Field, Form } from "../engine/types.ts";
import { tagOf } from "../ui/tag.ts";
import { shownValue, variesByPoint } from "./form.ts";

const LONGEST_VALUE = 24;
const LONGEST_FORMULA = 36;

/** What tells a run from others of its title: its trial function, and all that is not default. */
export function describeSettings(form: Form): string {
  const formulas = form.fields
    .filter(({ kind, value }) => kind === "formula" && value)
    .map(({ symbol, value }) => (symbol ? `${symbol} = ` : "") + shortened(value));
  const isParameter = ({ kind, group }: Field) =>
    kind === "number" && (group === "trial" || (form.typed && group === "system"));
  const settings = form.fields
    .filter((field) => field.kind !== "formula" && !field.scanned && !variesByPoint(field))
    .filter((field) => field.value.length <= LONGEST_VALUE)
    .filter((field) => field.given || isParameter(field))
    .map((field) =>
      field.symbol
        ? `${field.symbol.replace("_", "")} = ${field.value}`
        : `${field.label}: ${shownValue(field)}`,
    );
  const scans = form.scans.map(({ over }) => `scan over ${over}`);
  const unbroken = [...formulas, ...settings, ...scans].map((it) => it.replaceAll(" ", "\u00a0"));
  return unbroken.join(" · ") || "default settings";
}

/** A long formula keeps its ends, and a tag that tells it from one with another middle. */
function shortened(formula: string): string {
  if (formula.length <= LONGEST_FORMULA) return formula;
  return `${formula.slice(0, 17)}…${formula.slice(-12)} #${tagOf(formula, 3)}`;
}
