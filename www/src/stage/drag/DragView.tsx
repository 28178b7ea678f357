import "./drag.css";
import { useLayoutEffect, useMemo, useReducer, useRef } from "preact/hooks";
import { Landscape } from "../../../pkg/qmc_web.js";
import { useSurface } from "../../charts/use-surface.ts";
import { systemOf } from "../../lab/form.ts";
import { capitalised, rounded } from "../../run/format.ts";
import { useTheme } from "../../ui/theme.ts";
import { Brush, spinOf } from "../brush.ts";
import { Camera, type Pixel, type Region } from "../camera.ts";
import type { ViewProps } from "../view-props.ts";
import { Handle } from "./Handle.tsx";
import { paintSurvey } from "./paint-survey.ts";
import { type Arrangement, arranged, inSight, type Quantity, spotAt } from "./survey.ts";
import { useSurvey } from "./use-survey.ts";

/** The reader's arrangement. It outlasts a change of parameters, whose effect is then seen. */
export interface Held extends Arrangement {
  quantity: Quantity;
  /** The system and the numbers of particles and dimensions that it was made for. */
  kind: string;
  region: Region;
}

const QUANTITIES: [Quantity, string][] = [
  ["psi", "ψ"],
  ["density", "ψ²"],
  ["energy", "Local energy"],
];
/** With more particles than this, they are small, and the list chooses the one for the keys. */
const FEW = 24;

/** ψ or the local energy as one particle sees it, while the reader moves any of them. */
export default function DragView({
  link,
  report,
  flock,
  region,
  centre,
  units,
  held,
}: ViewProps & { held: { current?: Held } }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const surface = useSurface(canvas);
  const theme = useTheme();
  const [, redraw] = useReducer<number, unknown>((count) => count + 1, 0);
  const landscape = useMemo(() => new Landscape(link), [link]);
  useLayoutEffect(() => () => landscape.free(), [landscape]);
  const camera = useMemo(
    () => surface && new Camera(region, surface.width, surface.height),
    [region, surface],
  );

  const { cast, particles } = flock;
  const kind = `${systemOf(link)} ${particles} ${cast.spins_up} ${cast.dim} ${region.axes}`;
  if (camera && held.current?.kind !== kind) {
    const positions = arranged(landscape, camera, flock.before[0] ?? [], centre);
    held.current = { positions, seer: 0, quantity: held.current?.quantity ?? "psi", kind, region };
  } else if (held.current && held.current.region !== region) {
    held.current = followed(held.current, region);
  }
  const state = held.current?.kind === kind ? held.current : undefined;
  const change = (changes: Partial<Held>) => {
    held.current &&= { ...held.current, ...changes };
    redraw(undefined);
  };

  const quantity = state?.quantity ?? "psi";
  const survey = useSurvey(landscape, camera, state, quantity === "energy");
  const mean = Number(report.energy.mean.toPrecision(3));
  useLayoutEffect(() => {
    const brush = Brush.on(canvas.current, surface);
    if (!brush || !survey) return;
    paintSurvey(brush, survey, quantity, {
      mean,
      excitation: cast.energy_scale,
      unit: units.energy,
    });
    brush.nuclei(cast, survey.grid.camera);
    brush.ruler(survey.grid.camera, units.length);
  }, [survey, quantity, mean, units, theme]);

  const noun = cast.spins_up === null ? "particle" : "electron";
  const name = (particle: number) =>
    `${noun} ${particle + 1}${cast.spins_up === null ? "" : `, spin ${spinOf(cast, particle)}`}`;
  const { positions = [], seer = 0 } = state ?? {};
  const own = positions[seer] ?? [];
  const here = state && spotAt(landscape, positions, seer, own);
  const hidden = [0, 1, 2].find((axis) => !region.axes.includes(axis)) ?? 2;
  const move = (particle: number, to: Pixel) =>
    camera &&
    change({
      positions: positions.with(
        particle,
        camera.point(inSight(camera, to), positions[particle] ?? []),
      ),
    });

  return (
    <>
      <div class={`plot stage ${particles > FEW ? "crowded" : ""}`}>
        <canvas
          ref={canvas}
          role="img"
          aria-label={`${LONG_NAMES[quantity]} as ${name(seer)} moves, and the others stand still`}
        />
        {camera &&
          positions.map((position, particle) => (
            <Handle
              key={particle}
              label={`${capitalised(name(particle))}. The arrow keys move it.`}
              spin={spinOf(cast, particle)}
              at={inSight(camera, camera.pixel(position, 0, 0.5))}
              class={particle === seer ? "seer" : position[hidden] === own[hidden] ? "" : "aside"}
              isStop={particles <= FEW || particle === seer}
              onMove={(to) => move(particle, to)}
            />
          ))}
      </div>
      <figcaption class="drag-controls">
        <div class="row">
          {QUANTITIES.map(([value, label]) => (
            <button
              type="button"
              key={value}
              class="small"
              aria-pressed={value === quantity}
              onClick={() => change({ quantity: value })}
            >
              {label}
            </button>
          ))}
          {particles > 1 && (
            <select
              aria-label="The particle whose view is drawn"
              value={seer}
              onChange={(event) => change({ seer: Number(event.currentTarget.value) })}
            >
              {positions.map((_, particle) => (
                <option key={particle} value={particle}>
                  for {name(particle)}
                </option>
              ))}
            </select>
          )}
        </div>
        <p role="status" data-testid="spot">
          {here &&
            survey &&
            (here.sign === 0 || !Number.isFinite(here.energy)
              ? "At the ring, ψ is zero or the local energy has no value."
              : `At the ring, ψ is ${rounded(here.sign * Math.exp(here.log - survey.peak), 2)} of its peak, and the local energy ${rounded(units.energy.factor * here.energy, 5)} ${units.energy.symbol}.`)}
        </p>
        <p>
          {HINTS[quantity]} {particles > 1 ? "Drag any of them." : "Drag it."}
          {positions.some((position) => position[hidden] !== own[hidden]) &&
            " Hollow ones are off this plane."}
        </p>
      </figcaption>
    </>
  );
}

const LONG_NAMES = { psi: "ψ and its nodes", density: "ψ²", energy: "The local energy" };

const HINTS = {
  psi: "The picture is ψ for every place of the ringed one, with the others held. At a node it is zero.",
  density: "The picture shows where the ringed one is likely to be, with the others held.",
  energy: "Blue is below the run’s energy, and red above. It blows up at a node or a missed cusp.",
};

/** When the cloud changes its size much, the arrangement grows or shrinks with it. */
function followed(held: Held, region: Region): Held {
  const growth = (region.reach[0] ?? 1) / (held.region.reach[0] ?? 1);
  const moved = (value: number, axis: number) => {
    const shown = region.axes.indexOf(axis);
    return (region.middle[shown] ?? 0) + growth * (value - (held.region.middle[shown] ?? 0));
  };
  return { ...held, region, positions: held.positions.map((position) => position.map(moved)) };
}
