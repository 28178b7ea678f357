import { Fragment } from "preact";
import type { Report } from "../engine/types.ts";

const NAMES = new Map([
  ["optimize", "Optimising"],
  ["pilot", "Pilot"],
  ["large_step", "Long time step"],
  ["measure", "Measuring"],
]);

/** Those of a run that sizes itself, so far. Several pilots in a row are one stage to the reader. */
export function stagesOf({ stages = [], path }: Report): string[] {
  const named = (name: string) =>
    path && name === "large_step" ? "Thick slices" : NAMES.get(name);
  const names = [...new Set(stages.flatMap(({ name }) => named(name) ?? []))];
  return stages.some(({ name }) => name === "pilot" || name === "large_step") ? names : [];
}

/** In one line, which ends with the present one. */
export function Stages({ names }: { names: string[] }) {
  return (
    <span data-testid="stages">
      {names.slice(0, -1).map((name) => (
        <Fragment key={name}>{name} › </Fragment>
      ))}
      <b>{names.at(-1)}</b>
    </span>
  );
}
