import type { ComponentChildren } from "preact";
import type { Report, ShownUnits } from "../engine/types.ts";

export interface ViewProps {
  link: string;
  /** The `step` or `dt` to sample with. */
  stepSize: number;
  result: Report;
  /** The run's own, in which its step is given. */
  units: ShownUnits;
  /** Further controls. */
  children: ComponentChildren;
}
