import type { Form } from "../engine/types.ts";
import { shownValue, variesByPoint } from "./form.ts";

const LONGEST_VALUE = 24;

/** What tells a run from others of its title: its trial function, and all that is not default. */
export function describeSettings(form: Form): string {
  const settings = form.fields
    .filter((field) => !field.scanned && !variesByPoint(field))
    .filter((field) => field.value.length <= LONGEST_VALUE)
    .filter((field) => field.given || (field.group === "trial" && field.kind === "number"))
    .map((field) =>
      field.symbol
        ? `${field.symbol.replace("_", "")} = ${field.value}`
        : `${field.label}: ${shownValue(field)}`,
    );
  const scans = form.scans.map(({ over }) => `scan over ${over}`);
  const unbroken = [...settings, ...scans].map((text) => text.replaceAll(" ", "\u00a0"));
  return unbroken.join(" · ") || "default settings";
}
