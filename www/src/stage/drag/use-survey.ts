import { useEffect, useMemo, useState } from "preact/hooks";
import type { Landscape } from "../../../pkg/qmc_web.js";
import type { Camera } from "../camera.ts";
import { type Arrangement, type Survey, survey } from "./survey.ts";

/** What a survey may take while a particle moves, and once all have rested for `REST_MS`. */
const MOVING_MS = 9;
const RESTING_MS = 100;
const REST_MS = 200;
const FEWEST_CELLS = 100;
const MOST_CELLS = { moving: 9000, resting: 40_000 };

/** As fine a survey as the machine can keep up with, and a finer one when nothing moves. */
export function useSurvey(
  landscape: Landscape | undefined,
  camera: Camera | undefined,
  arrangement: Arrangement | undefined,
  wantsEnergy: boolean,
): Survey | undefined {
  // Where the seer itself stands in the plane changes nothing.
  const others = arrangement?.positions.map((position, particle) =>
    particle === arrangement.seer
      ? position.filter((_, axis) => !camera?.region.axes.includes(axis))
      : position,
  );
  const subject = useMemo(() => ({}), [landscape, camera, wantsEnergy, others?.join(";")]);
  const [rested, setRested] = useState<object>();
  useEffect(() => {
    const timer = setTimeout(() => setRested(subject), REST_MS);
    return () => clearTimeout(timer);
  }, [subject]);

  const pace = useMemo(() => ({ cellsInAMillisecond: 0 }), [landscape, wantsEnergy]);
  return useMemo(() => {
    if (!landscape || !camera || !arrangement) return undefined;
    const [time, most] =
      rested === subject ? [RESTING_MS, MOST_CELLS.resting] : [MOVING_MS, MOST_CELLS.moving];
    const timed = (cells: number) => {
      const started = performance.now();
      const found = survey(landscape, camera, arrangement, wantsEnergy, cells);
      pace.cellsInAMillisecond = found.psi.length / Math.max(0.05, performance.now() - started);
      return found;
    };
    if (!pace.cellsInAMillisecond) timed(FEWEST_CELLS);
    return timed(Math.max(FEWEST_CELLS, Math.min(most, time * pace.cellsInAMillisecond)));
  }, [subject, rested === subject]);
}
