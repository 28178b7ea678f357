import type { Report } from "../engine/types.ts";

const NAMES = new Map([
  ["optimize", "Optimising"],
  ["baseline", "Padé baseline"],
  ["pilot", "Pilot"],
  ["large_step", "Long time step"],
  ["measure", "Measuring"],
]);

/** The stages of a run's plan so far, in one line. A run of one stage needs none. */
export function Stages({ report }: { report: Report | undefined }) {
  // Several pilots in a row are one stage to the reader.
  const names = (report?.stages ?? [])
    .map(({ name }) => name)
    .filter((name, index, all) => name !== all[index - 1]);
  if (names.every((name) => name === "measure")) return null;
  return (
    <ol class="stages" aria-label="Stages" data-testid="stages">
      {names.map((name, index) => (
        <li
          key={index}
          aria-current={!report?.finished && index === names.length - 1 ? "step" : undefined}
        >
          {NAMES.get(name) ?? name}
        </li>
      ))}
    </ol>
  );
}
