import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { WatchedPopulation } from "../../pkg/qmc_web.js";
import { Cross, Particle } from "../sketch/marks.tsx";
import { Plane } from "../sketch/Plane.tsx";
import { repeatBriefly, shown, useStory } from "../sketch/use-story.ts";
import { Notice } from "../ui/Notice.tsx";
import { Backdrop, projectionFor } from "./Backdrop.tsx";
import { FamilyTree } from "./FamilyTree.tsx";
import { Lineage } from "./lineage.ts";
import { type Playback, Transport } from "./Transport.tsx";
import type { ViewProps } from "./view-props.ts";

/** An exact trial function never branches, so the search for a branching must end. */
const MOST_SKIPPED_STEPS = 2000;

/** Diffusion Monte Carlo on a dozen walkers: who is copied, who is removed, and why. */
export function PopulationView({ link, stepSize, result, units, children }: ViewProps) {
  const [playback, setPlayback] = useState<Playback>({ playing: false, speed: "brisk" });
  const {
    story: lineage,
    error,
    redraw,
  } = useStory(
    () => new WatchedPopulation(link, stepSize),
    (source) => new Lineage(source),
    [link, stepSize],
  );
  const start = useMemo(
    () => lineage?.generation.members.flatMap((it) => it.positions) ?? [],
    [lineage],
  );
  const search = useRef<number | undefined>(undefined);
  useLayoutEffect(() => () => clearTimeout(search.current), [lineage]);
  if (error)
    return (
      <Notice kind="error" actions={children}>
        {error}
      </Notice>
    );
  if (!lineage) return <p class="muted">Preparing a dozen walkers…</p>;

  const { members } = lineage.generation;
  const projection = projectionFor(result.densities, start);
  const advanceTo = (goal: number) => {
    clearTimeout(search.current);
    const arrived = repeatBriefly(() => {
      lineage.nextStep();
      return lineage.hasBranched || lineage.isExtinct || lineage.steps >= goal;
    });
    if (!arrived) search.current = window.setTimeout(() => advanceTo(goal));
    redraw();
  };
  const advance = (most: number) => () => advanceTo(lineage.steps + most);

  return (
    <>
      <Transport
        playback={playback}
        onPlayback={setPlayback}
        onBeat={advance(1)}
        buttons={[
          ["Next birth or death", advance(MOST_SKIPPED_STEPS)],
          ["Step", advance(1)],
        ]}
      >
        {children}
      </Transport>
      <p class="slow-event" role={playback.playing ? undefined : "status"}>
        <Event lineage={lineage} />
      </p>
      <div class="slow-columns">
        <figure>
          <Plane
            projection={projection}
            unit={units.length.symbol}
            backdrop={<Backdrop densities={result.densities} />}
            label="The walkers of a small population, over the density of the run"
          >
            {members.map(({ positions: [first = []], copies }, index) => {
              const [x, y] = projection.point(first, index, members.length);
              return (
                <g key={index}>
                  {copies > 1 && <circle class="slow-birth" cx={x} cy={y} r={10} />}
                  {copies === 0 && <Cross at={[x, y]} size={9} />}
                  <Particle
                    class={copies === 1 ? "hollow slow-unmarked" : ""}
                    at={[x, y]}
                    index={index}
                    count={members.length}
                  />
                </g>
              );
            })}
          </Plane>
          <figcaption class="plane-caption">
            Each dot is a whole walker, drawn at its first particle. A ring marks a birth, and a
            cross a death.
          </figcaption>
        </figure>
        <div class="stack">
          <p>
            In each time step Δ<i>t</i>, every walker moves and gets the weight{" "}
            <span class="slow-formula">
              <i>w</i> ≈ exp(−Δ<i>t</i> (<i>E</i>
              <sub>L</sub> − <i>E</i>
              <sub>T</sub>)),
            </span>{" "}
            from its local energy averaged over the step. It is replaced by <i>w</i> copies on
            average. So walkers multiply where the local energy is low and die where it is high,
            which fixes the trial function’s errors.
          </p>
          <FamilyTree lineage={lineage} dt={stepSize} unit={units.time} />
          <p class="slow-tally">
            Step {lineage.steps}. Walkers: {members.reduce((sum, { copies }) => sum + copies, 0)},
            births: {lineage.births}, deaths: {lineage.deaths}. The trial energy <i>E</i>
            <sub>T</sub> is steered to keep their number steady. These walkers change nothing in the
            run.
          </p>
        </div>
      </div>
    </>
  );
}

/** What happened in the step on show, told of the first walker that was copied or removed. */
function Event({ lineage }: { lineage: Lineage }) {
  const { members, trial_energy: trialEnergy } = lineage.generation;
  if (lineage.isExtinct)
    return <>The population has died out. A smaller step size starts a new one.</>;
  const index = members.findIndex(({ copies }) => copies !== 1);
  const member = members[index];
  if (!member) {
    const weights = members.map(({ weight }) => weight);
    return (
      <>
        The weights lie between {shown(Math.min(...weights))} and {shown(Math.max(...weights))}, and
        each walker came out as one copy. The better the trial function, the rarer are births and
        deaths.
      </>
    );
  }
  const { weight, copies } = member;
  const energy = (member.local_energy + (lineage.energiesBefore[index] ?? 0)) / 2;
  const others = members.filter((other) => other.copies !== 1).length - 1;
  const chance = `${shown(100 * Math.min(1, Math.abs(weight - 1)), 2).replace("1.0e+2", "100")} %`;
  return (
    <>
      Walker {index + 1} has <i>E</i>
      <sub>L</sub> = {shown(energy)} against <i>E</i>
      <sub>T</sub> = {shown(trialEnergy)}. Its weight {shown(weight)} gave it a {chance} chance to{" "}
      {copies === 0 ? "die" : "multiply"}:{" "}
      <b class={copies === 0 ? "slow-rejected" : "slow-accepted"}>
        {copies === 0 ? "it dies" : `it becomes ${copies} walkers`}
      </b>
      .{others > 0 && ` ${others} more ${others === 1 ? "is" : "are"} marked.`}
    </>
  );
}
