import type { ComponentChildren } from "preact";
import type { Report } from "../engine/types.ts";

export interface ViewProps {
  link: string;
  /** The `step` or `dt` to sample with. */
  stepSize: number;
  result: Report;
  /** Further controls. */
  children: ComponentChildren;
}
