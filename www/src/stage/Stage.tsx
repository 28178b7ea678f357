import "./stage.css";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { lazy } from "../app/lazy.tsx";
import { EmptyFigure, FigureFrame } from "../charts/FigureFrame.tsx";
import type { Report } from "../engine/types.ts";
import { Icon } from "../ui/Icon.tsx";
import { useReducedMotion } from "../ui/media.ts";
import { Notice } from "../ui/Notice.tsx";
import type { Held } from "./drag/DragView.tsx";
import { useScene } from "./use-scene.ts";
import { WalkersView } from "./WalkersView.tsx";

const DragView = lazy(() => import("./drag/DragView.tsx"));

/** The ids by which a list of charts asks for the stage. */
export const STAGE_VIEWS = ["walkers", "drag"];
/** The charts whose picture the stage has already. */
export const COVERED_BY_STAGE = ["density", "path"];

interface Props {
  /** None until the run's first snapshot. */
  report: Report | undefined;
  computing: boolean;
  /** The view to turn to. */
  view?: string;
  onSlowMotion?: () => void;
}

/** The mechanism itself: walkers on the move, or their particles to be dragged by hand. */
export function Stage({ report, ...props }: Props) {
  // Between two runs the last one stays, so that a slider does not make the picture blink.
  const latest = useRef(report);
  if (report?.step) latest.current = report;
  return latest.current?.step ? <Playing {...props} report={latest.current} /> : <EmptyFigure />;
}

function Playing({ report, computing, view: asked, onSlowMotion }: Props & { report: Report }) {
  const { scene, error } = useScene(report);
  const [wantsDrag, setWantsDrag] = useState(asked === "drag");
  useLayoutEffect(() => {
    if (asked) setWantsDrag(asked === "drag");
  }, [asked]);
  const [choseToPlay, setPlaying] = useState<boolean>();
  const isCalm = useReducedMotion();
  const playing = choseToPlay ?? !isCalm;
  const held = useRef<Held | undefined>(undefined);

  // A path integral has no trial function to look at.
  const hasWave = (scene?.report ?? report).method !== "pimc";
  const drags = wantsDrag && hasWave;
  const dragLabel = scene?.flock.cast.spins_up === null ? "Drag a particle" : "Drag an electron";
  const tab = (label: string, isDrag: boolean) => (
    <button
      type="button"
      class="stage-tab"
      aria-pressed={drags === isDrag}
      onClick={() => setWantsDrag(isDrag)}
    >
      {label}
    </button>
  );
  const heading = hasWave ? (
    <>
      {tab("Walkers", false)}
      {tab(dragLabel, true)}
    </>
  ) : (
    "A walker’s path"
  );
  const playLabel = playing ? "Hold the walkers still" : "Let the walkers move";
  const tools = !drags && (
    <>
      {hasWave && onSlowMotion && (
        <button type="button" class="quiet small to-slow-motion" onClick={onSlowMotion}>
          Slow motion
        </button>
      )}
      <button
        type="button"
        class="quiet small"
        aria-label={playLabel}
        title={playLabel}
        onClick={() => setPlaying(!playing)}
      >
        <Icon name={playing ? "pause" : "play"} />
      </button>
    </>
  );
  return (
    <FigureFrame
      id={drags ? "drag" : "walkers"}
      title={drags ? dragLabel : "Walkers"}
      {...{ heading, tools }}
    >
      {!scene ? (
        <>
          <div class="plot">{error && <Notice>{error}</Notice>}</div>
          <div class="figure-caption" />
        </>
      ) : drags ? (
        <DragView {...scene} held={held} />
      ) : (
        <WalkersView {...scene} motion={!playing ? "still" : computing ? "sparing" : "smooth"} />
      )}
    </FigureFrame>
  );
}
