import { Fragment } from "preact";
import type { Report } from "../engine/types.ts";

const NAMES = new Map([
  ["pilot", "Pilot"],
  ["large_step", "Long time step"],
  ["measure", "Measuring"],
]);

/** Those of DMC's plan so far. Several pilots in a row are one stage to the reader. */
export function stagesOf({ stages }: Report): string[] {
  const names = [...new Set(stages.flatMap(({ name }) => NAMES.get(name) ?? []))];
  return stages.some(({ name }) => name !== "measure" && NAMES.has(name)) ? names : [];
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
