import { useRef } from "preact/hooks";
import { Live } from "../../pkg/qmc_web.js";
import type { Report } from "../engine/types.ts";
import { useStory } from "../sketch/use-story.ts";
import { useUnits } from "../units/units.ts";
import { regionFor } from "./camera.ts";
import { Flock } from "./flock.ts";
import type { ViewProps } from "./view-props.ts";

/** What the stage shows of a run. Until a new link's walkers are ready, the old ones go on. */
export function useScene(report: Report): { scene?: ViewProps; error?: string } {
  const link = report.optimization?.optimum_link ?? report.link;
  const { story, error } = useStory(
    () => new Live(link, report.step),
    (source) => ({ link, flock: new Flock(source, report.step) }),
    [link],
  );
  const shown = useRef<Omit<ViewProps, "units"> | undefined>(undefined);
  if (!story) shown.current = undefined;
  else if (
    story.link === link &&
    (shown.current?.report !== report || shown.current.flock !== story.flock)
  ) {
    const { before, cast } = story.flock;
    const region = regionFor(report.densities, before, cast, shown.current?.region);
    const centre = Array.from(
      { length: cast.dim },
      (_, axis) => report.densities.centre?.[axis] ?? 0,
    );
    shown.current = { ...story, report, region, centre };
  }
  const units = useUnits(shown.current?.link ?? link);
  return { scene: shown.current && { ...shown.current, units }, error };
}
