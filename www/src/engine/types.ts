/** What crosses from the WebAssembly module. The build declares each type from its Rust twin. */
import type { Outcome, ScanReport } from "../../pkg/qmc_web.js";

export type * from "../../pkg/qmc_web.js";
export type { Map as DensityMap } from "../../pkg/qmc_web.js";

export function isScan(outcome: Outcome): outcome is ScanReport {
  return "points" in outcome;
}
