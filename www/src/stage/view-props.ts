import type { Report, ShownUnits } from "../engine/types.ts";
import type { Region } from "./camera.ts";
import type { Flock } from "./flock.ts";

/** What both views of the stage are given. All of it belongs to one link. */
export interface ViewProps {
  /** That of the trial function on show: after optimising, the optimum's. */
  link: string;
  report: Report;
  flock: Flock;
  region: Region;
  /** A point of the plane on show: the origin, unless the cloud lies elsewhere. */
  centre: number[];
  units: ShownUnits;
}
