/** The units in which numbers are shown. They belong to the reader, and are no part of a link. */
import { createContext } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import type { Estimate, ShownUnit, ShownUnits, UnitChoice } from "../engine/types.ts";
import { systemOf } from "../lab/form.ts";
import { preference } from "../ui/preference.ts";
import { useStore } from "../ui/store.ts";

export const UNIT_CHOICES = ["own", "ev", "gaas"] as const;

const preferred = preference<UnitChoice>("qmc-lab.units", UNIT_CHOICES);

interface ViewUnits {
  choice: UnitChoice | undefined;
  onChoose?: (choice: UnitChoice) => void;
}

/** A view whose text or address names its units shows those, whatever the reader prefers. */
export const ViewUnits = createContext<ViewUnits>({ choice: undefined });

export function useUnitChoice(): [UnitChoice, (choice: UnitChoice) => void] {
  const [readers, { choice, onChoose }] = [useStore(preferred), useContext(ViewUnits)];
  const choose = (chosen: UnitChoice) => {
    preferred.set(chosen);
    onChoose?.(chosen);
  };
  return [choice ?? readers, choose];
}

/** Those that a canonical link can be shown in, with its own first. */
export function useOfferedUnits(link: string): [ShownUnits, ...ShownUnits[]] {
  const wasm = useWasm();
  const system = systemOf(link);
  // In a scan over systems, each keeps its own.
  const offered = () => wasm.offered_units(system).slice(0, system ? undefined : 1);
  return useMemo(offered, [wasm, system]) as [ShownUnits, ...ShownUnits[]];
}

/** The chosen ones, if the link's system has them. */
export function useUnits(link: string): ShownUnits {
  const [choice] = useUnitChoice();
  const offered = useOfferedUnits(link);
  return offered.find((units) => units.choice === choice) ?? offered[0];
}

export function converted({ mean, error }: Estimate, { factor }: ShownUnit): Estimate {
  return { mean: factor * mean, error: factor * error };
}
