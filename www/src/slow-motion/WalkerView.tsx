import { useMemo, useState } from "preact/hooks";
import { WatchedWalker } from "../../pkg/qmc_web.js";
import { Plane } from "../sketch/Plane.tsx";
import { repeatBriefly, shown, useStory } from "../sketch/use-story.ts";
import { Notice } from "../ui/Notice.tsx";
import { Backdrop, projectionFor } from "./Backdrop.tsx";
import { MoveScene } from "./MoveScene.tsx";
import { MoveStages, sentenceOf } from "./MoveStages.tsx";
import { type Playback, Transport } from "./Transport.tsx";
import type { ViewProps } from "./view-props.ts";
import { Walk } from "./walk.ts";

const MOVES_IN_A_FAST_BEAT = 5;

/** The Metropolis algorithm on one walker: a picture beside the four things that it does. */
export function WalkerView({ link, stepSize, result, units, children }: ViewProps) {
  const [playback, setPlayback] = useState<Playback>({ playing: false, speed: "slow" });
  const {
    story: walk,
    error,
    redraw,
  } = useStory(
    () => new WatchedWalker(link, stepSize),
    (source) => new Walk(source),
    [link, stepSize],
  );
  const start = useMemo(() => walk?.positions ?? [], [walk]);
  if (error)
    return (
      <Notice kind="error" actions={children}>
        {error}
      </Notice>
    );
  if (!walk) return null;

  const isFast = playback.playing && playback.speed === "fast";
  const projection = projectionFor(result.densities, start);
  const then = (advance: () => void) => () => {
    advance();
    redraw();
  };
  const hurry = () => {
    const goal = walk.moves + MOVES_IN_A_FAST_BEAT;
    repeatBriefly(() => {
      walk.nextMove();
      return walk.moves >= goal;
    });
  };

  return (
    <>
      <Transport
        playback={playback}
        onPlayback={setPlayback}
        onBeat={then(isFast ? hurry : () => walk.nextStage())}
        buttons={[
          ["Step", then(() => walk.nextStage())],
          ["Whole move", then(() => walk.nextMove())],
        ]}
      >
        {children}
      </Transport>
      {/* While playing, a screen reader could not keep up. */}
      <p class="slow-event slow-now" role={playback.playing ? undefined : "status"}>
        {sentenceOf(walk, units.energy.symbol)}
      </p>
      <div class={`slow-columns ${isFast ? "" : "gliding"}`}>
        <figure>
          <Plane
            projection={projection}
            unit={units.length.symbol}
            backdrop={<Backdrop densities={result.densities} />}
            label="The walker’s particles and the proposed move, over the density of the run"
          >
            <MoveScene walk={walk} projection={projection} stepSize={stepSize} />
          </Plane>
          <figcaption class="plane-caption">
            The shade is the density of the whole run
            {start[0]?.length === 3 && ", projected on a plane"}. Each measurement leaves specks:
            play fast, and they fill it.
          </figcaption>
        </figure>
        <div class="stack">
          <MoveStages walk={walk} unit={units.energy.symbol} />
          <p class="slow-tally">
            {walk.moves > 0
              ? `${walk.accepted} of ${walk.moves} moves accepted.`
              : "Press Step to go on."}
            {walk.sweeps > 0 &&
              ` The mean of the measurements is ${shown(walk.energySum / walk.sweeps, 5)}.`}{" "}
            This walker is an extra one: it changes nothing in the run.
          </p>
        </div>
      </div>
    </>
  );
}
