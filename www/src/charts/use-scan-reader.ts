import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Figures, GrowingScan } from "../../pkg/qmc_web.js";
import type { ScanParts } from "../engine/growing-result.ts";
import type { UnitChoice } from "../engine/types.ts";
import type { Wasm } from "../engine/wasm.ts";

/** Makes the figures of a growing scan, and has the module read each of its points only once. */
export function useScanReader(
  scan: ScanParts | undefined,
): (wasm: Wasm, units: UnitChoice) => Figures | undefined {
  const held = useMemo<{ scan?: GrowingScan }>(() => ({}), [scan?.points]);
  useLayoutEffect(() => () => held.scan?.free(), [held]);
  return (wasm, units) => {
    if (!scan) return undefined;
    held.scan ??= new wasm.GrowingScan();
    for (const point of scan.points.slice(held.scan.length)) held.scan.add(point);
    return wasm.Figures.of_scan(held.scan, scan.rest, units);
  };
}
