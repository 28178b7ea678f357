import { Cross } from "../sketch/marks.tsx";
import type { Point } from "../sketch/Plane.tsx";
import { shown } from "../sketch/use-story.ts";
import type { Lineage } from "./lineage.ts";

const WIDTH = 400;
const HEIGHT = 150;
const MARGIN = 8;
/** The width over which lines make room for a birth or close up after a death. */
const BEND = 9;

/** A line for each walker against imaginary time: it forks at a birth and ends at a death. */
export function FamilyTree({ lineage, dt, unit }: { lineage: Lineage; dt: number; unit: string }) {
  const { start, steps, branchings, generation } = lineage;
  const total = (copies: number[]) => copies.reduce((sum, count) => sum + count, 0);
  const most = Math.max(
    generation.members.length,
    ...branchings.flatMap(({ copies }) => [copies.length, total(copies)]),
  );
  const x = (step: number) => ((step - start) / (steps - start)) * (WIDTH - 2 * MARGIN - BEND);
  const y = (lane: number) => HEIGHT - MARGIN - (lane * (HEIGHT - 2 * MARGIN)) / most;

  const births: Point[] = [];
  const deaths: Point[] = [];
  const firstLanes = branchings[0]?.copies.length ?? generation.members.length;
  let lines = Array.from({ length: firstLanes }, (_, lane) => `M0 ${y(lane)}`);
  let ended = "";
  branchings.forEach(({ step, copies }, index) => {
    const [here, next] = [x(step), branchings[index + 1]];
    const bend = Math.min(BEND, next ? x(next.step) - here : BEND);
    const heirs: string[] = [];
    copies.forEach((count, lane) => {
      const place: Point = [here, y(lane)];
      const line = `${lines[lane]}H${here}`;
      if (count !== 1) (count === 0 ? deaths : births).push(place);
      if (count === 0) ended += line;
      for (let copy = 0; copy < count; copy++) {
        heirs.push(`${copy === 0 ? line : `M${place}`}L${here + bend} ${y(heirs.length)}`);
      }
    });
    lines = heirs;
  });

  return (
    <figure class="slow-tree">
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`The walkers’ family tree, with ${births.length} births and ${deaths.length} deaths`}
      >
        <path class="slow-lines" d={ended + lines.map((line) => `${line}H${WIDTH}`).join("")} />
        {births.map(([cx, cy]) => (
          <circle key={`${cx} ${cy}`} class="slow-born" cx={cx} cy={cy} r={3.5} />
        ))}
        {deaths.map((place) => (
          <Cross key={place.join()} at={place} size={3} />
        ))}
      </svg>
      <figcaption class="plane-caption">
        <span>{shown(start * dt, 3)}</span>
        <span>A line for each walker, against imaginary time ({unit})</span>
        <span>{shown(steps * dt, 3)}</span>
      </figcaption>
    </figure>
  );
}
