import { Arrow, Cross, Particle, shifted } from "../sketch/marks.tsx";
import type { Projection } from "../sketch/Plane.tsx";
import { DECIDE, type Walk } from "./walk.ts";

interface Props {
  walk: Walk;
  projection: Projection;
  stepSize: number;
}

/** The particles, the proposal with its drift and its random part, and the visits so far. */
export function MoveScene({ walk, projection, stepSize }: Props) {
  const { step, stage } = walk;
  const count = step.positions.length;
  const movers = step.particle === null ? [...step.positions.keys()] : [step.particle];
  const specks = walk.visits.map(
    (visit) => `M${projection.point(visit).map((x) => x.toFixed(1))}h0`,
  );

  const proposal = (index: number) => {
    const [from = [], to = [], drift = []] = [step.positions, step.proposed, step.drift].map(
      (all) => all?.[index],
    );
    const point = (position: number[]) => projection.point(position, index, count);
    const [start, centre, end] = [point(from), point(shifted(from, drift)), point(to)];
    // The cube's side is the step; the Gaussian is drawn to twice its width, √dt.
    const reach = projection.length(step.drift ? 2 * Math.sqrt(stepSize) : stepSize / 2);
    const height = from.length === 1 ? 10 : reach;
    return (
      <g key={index}>
        {movers.length <= 6 && stage < DECIDE && (
          <rect
            class="slow-reach"
            x={centre[0] - reach}
            y={centre[1] - height}
            width={2 * reach}
            height={2 * height}
            rx={step.drift ? height : 0}
          />
        )}
        {stage >= DECIDE && !step.accepted ? (
          <Cross at={end} />
        ) : (
          <Particle class="ghost" at={end} index={index} count={count} />
        )}
        <Arrow class="dashed" from={centre} to={end} />
        <Arrow class="slow-drift" from={start} to={centre} />
      </g>
    );
  };

  return (
    <>
      <path class="slow-specks" d={specks.join("")} />
      <g class={stage >= DECIDE ? "slow-past" : undefined}>{movers.map(proposal)}</g>
      {walk.positions.map((position, index) => (
        <Particle
          key={index}
          class={step.particle === null || step.particle === index ? "" : "hollow"}
          at={projection.point(position, index, count)}
          index={index}
          count={count}
        />
      ))}
    </>
  );
}
