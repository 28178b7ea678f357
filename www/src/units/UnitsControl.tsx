import type { UnitChoice } from "../engine/types.ts";
import { useOfferedUnits, useUnitChoice, useUnits } from "./units.ts";

/** Chooses the units in which the result of a canonical link is shown. */
export function UnitsControl({ link }: { link: string }) {
  const offered = useOfferedUnits(link);
  const { choice } = useUnits(link);
  const [, choose] = useUnitChoice();
  if (offered.length < 2) return null;
  return (
    <label class="units-control" title="Changes what is shown, and never the run">
      Units
      <select value={choice} onChange={(event) => choose(event.currentTarget.value as UnitChoice)}>
        {offered.map(({ choice, label }) => (
          <option key={choice} value={choice}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}
