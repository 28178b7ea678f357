import type { ComponentChildren } from "preact";
import type { Step } from "../engine/types.ts";
import { shown } from "../sketch/use-story.ts";
import { DECIDE, MEASURE, PROPOSE, type Walk, WEIGH } from "./walk.ts";

interface Props {
  walk: Walk;
  unit: string;
}

function moverOf({ particle, positions }: Step): { many: boolean; mover: string } {
  const many = particle === null && positions.length > 1;
  return { many, mover: many ? "All particles" : `Particle ${(particle ?? 0) + 1}` };
}

/** The present stage in one sentence. */
export function sentenceOf({ step, stage }: Walk, unit: string): string | undefined {
  const [random, probability] = distinguished(step.random, step.probability);
  const verdict = step.accepted
    ? `below ${probability}. Accepted`
    : `not below ${probability}. Rejected`;
  return [
    `${moverOf(step).mover}: a move is proposed.`,
    `The density changes by the factor ${shown(step.density_ratio, 3)}. The probability to accept is ${probability}.`,
    `The random number is ${random}, ${verdict}.`,
    `The local energy is ${shown(step.local_energy ?? 0, 5)} ${unit}.`,
  ][stage];
}

/** The algorithm as a list. Each stage fills in its numbers when the move reaches it. */
export function MoveStages({ walk: { step, stage }, unit }: Props) {
  const { many, mover } = moverOf(step);
  const [random, probability] = distinguished(step.random, step.probability);
  const verdict = step.accepted ? "Accepted" : "Rejected";
  const energy = `${shown(step.local_energy ?? 0, 5)} ${unit}`;
  const item = (
    place: number,
    title: string,
    rule: ComponentChildren,
    numbers?: ComponentChildren,
  ) => (
    <li
      aria-current={place === stage ? "step" : undefined}
      class={place > stage ? "slow-ahead" : undefined}
    >
      <p>
        <b>{title}.</b> {rule}
      </p>
      {numbers && <div class="slow-numbers">{numbers}</div>}
      {place === DECIDE && <Gauge step={step} stage={stage} />}
    </li>
  );

  return (
    <ol class="slow-stages">
      {item(
        PROPOSE,
        "Propose",
        step.drift ? (
          <>
            {mover} <span class="slow-drift">{many ? "drift" : "drifts"} ⟶</span> towards larger{" "}
            <i>ψ</i>², then
            {many ? " take" : " takes"} a random kick ⇢, mostly within the outline.
          </>
        ) : (
          <>
            {mover} {many ? "try" : "tries"} a jump ⇢ to a random place within the outline.
          </>
        ),
      )}
      {item(
        WEIGH,
        "Weigh",
        <>
          How much likelier is the new place?
          {step.drift && " The drift favours the way there; Green’s ratio corrects for that."}
        </>,
        <Weighing step={step} />,
      )}
      {item(
        DECIDE,
        "Decide",
        "Accept if a random number is below that.",
        <p>
          {random} {step.accepted ? "<" : "≥"} {probability}:{" "}
          <b class={step.accepted ? "slow-accepted" : "slow-rejected"}>{verdict.toLowerCase()}</b>
          {step.accepted ? ", so it moves." : ", so it stays."}
        </p>,
      )}
      {item(
        MEASURE,
        "Measure",
        "When every particle has had its turn, record the local energy, moved or not.",
        <p>
          <i>E</i>
          <sub>L</sub> = {energy}
        </p>,
      )}
    </ol>
  );
}

function Weighing({ step: { density_ratio: density, green_ratio: green, drift } }: { step: Step }) {
  const ratio = (
    <>
      |<i>ψ</i>′/<i>ψ</i>|²
    </>
  );
  if (density === 0) return <p>{ratio} = 0: the new place is forbidden.</p>;
  if (!drift)
    return (
      <p>
        {ratio} = {shown(density, 3)}
      </p>
    );
  return (
    <p>
      {ratio} × Green’s ratio = {shown(density, 3)} × {shown(green, 3)} ={" "}
      {shown(density * green, 3)}
    </p>
  );
}

/** The interval from 0 to 1, split at the acceptance probability, with the random number on it. */
function Gauge({ step: { probability, random }, stage }: { step: Step; stage: number }) {
  const weighed = stage >= WEIGH;
  return (
    <div class="slow-gauge" aria-hidden="true">
      0
      <div class="slow-interval">
        {weighed && (
          <div class="slow-accepting" style={{ width: `${100 * probability}%` }}>
            {probability > 0.2 && "accept"}
          </div>
        )}
        {weighed && <div class="slow-rejecting">{probability < 0.8 && "reject"}</div>}
        {stage >= DECIDE && <div class="slow-needle" style={{ left: `${100 * random}%` }} />}
      </div>
      1
    </div>
  );
}

/** Both numbers with three decimals, or as many as it takes to tell them apart. */
function distinguished(a: number, b: number): [string, string] {
  const digits = [3, 5, 8].find((count) => a.toFixed(count) !== b.toFixed(count)) ?? 15;
  return [a.toFixed(digits), b === 1 ? "1" : b.toFixed(digits)];
}
