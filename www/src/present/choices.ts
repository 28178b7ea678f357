/** What a presentation shows. Its address is `?LINK#/present?charts=a,b&sliders=x,y&units=ev`. */
import type { Chart, Field, Form, UnitChoice } from "../engine/types.ts";
import { COVERED_BY_STAGE, STAGE_VIEWS } from "../stage/Stage.tsx";
import { UNIT_CHOICES } from "../units/units.ts";

export const MOST_CHARTS = 2;
const SLIDERS_AT_FIRST = 3;

export interface Choices {
  /** The ids of charts, or of a view of the stage. */
  charts: string[];
  /** Keys of the link. */
  sliders: string[];
  units: UnitChoice;
}

/** By system: the query with which its presentation was left. */
const lastQueries = new Map<string, string>();

export function noteChoices(system: string, query: string): void {
  lastQueries.set(system, query);
}

/** The presentation of a system as it was left, in these units. */
export function lastHashOf(system: string, units: UnitChoice): string {
  const others = (lastQueries.get(system) ?? "")
    .split("&")
    .filter((it) => /^(charts|sliders)=/.test(it));
  return `#/present?${[...others, `units=${units}`].join("&")}`;
}

export function unitsOf(query: string): UnitChoice | undefined {
  return UNIT_CHOICES.find((choice) => choice === new URLSearchParams(query).get("units"));
}

export function offeredSliders(form: Form): Field[] {
  return form.fields.filter(({ slider, scanned }) => slider && !scanned);
}

/** What the address leaves open, the laboratory's first screen decides. */
export function choicesOf(query: string, form: Form, charts: Chart[], units: UnitChoice): Choices {
  const listed = (name: string) => new URLSearchParams(query).get(name)?.split(",").filter(Boolean);
  const isScan = form.scans.length > 0;
  const primary = charts.filter(
    ({ primary, id }) => primary && (isScan || !COVERED_BY_STAGE.includes(id)),
  );
  const usual = [...(isScan ? [] : ["walkers"]), ...primary.map(({ id }) => id)];
  const asked = (listed("charts") ?? []).filter((id) => !isScan || !STAGE_VIEWS.includes(id));
  const physical = offeredSliders(form).filter(
    ({ kind, group }) => kind === "number" && (group === "system" || group === "trial"),
  );
  return {
    charts: (asked.length > 0 ? asked : usual).slice(0, MOST_CHARTS),
    sliders: listed("sliders") ?? physical.slice(0, SLIDERS_AT_FIRST).map(({ key }) => key),
    units,
  };
}

export function hashOf({ charts, sliders, units }: Choices): string {
  const list = (items: string[]) => items.map(encodeURIComponent).join(",");
  return `#/present?charts=${list(charts)}&sliders=${list(sliders)}&units=${units}`;
}
