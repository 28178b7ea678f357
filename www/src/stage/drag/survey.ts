/** ψ and the local energy over the stage, as one particle sees them. */
import type { Landscape } from "../../../pkg/qmc_web.js";
import type { Camera } from "../camera.ts";
import { Grid } from "../grid.ts";

export type Quantity = "psi" | "density" | "energy";

/** All the particles, and the one whose view is drawn. */
export interface Arrangement {
  positions: number[][];
  seer: number;
}

export interface Survey {
  grid: Grid;
  /** For each cell, over the largest size that it has on the stage. */
  psi: Float64Array;
  /** ln of that size. */
  peak: number;
  /** For each cell; NaN unless it was asked for. */
  energy: Float64Array;
  /** Whether ψ is zero in each cell, as inside a hard core. */
  isBarred: boolean[];
}

/** A particle is laid in the plane unless that shrinks ln |ψ| by more than this. */
const DEEPEST_DROP = 5;
/** Each one costs an evaluation of ψ. */
const MOST_FLATTENED = 30;

export function survey(
  landscape: Landscape,
  camera: Camera,
  { positions, seer }: Arrangement,
  wantsEnergy: boolean,
  cells: number,
): Survey {
  const grid = new Grid(camera, cells);
  const found = landscape.along(
    Float64Array.from(positions.flat()),
    seer,
    grid.points(positions[seer] ?? []),
    wantsEnergy,
  );
  const column = (offset: number) => found.filter((_, index) => index % 3 === offset);
  const [signs, logs] = [column(0), column(1)];
  const peak = logs.reduce(
    (most, log) => (log > most && log < Infinity ? log : most),
    -Number.MAX_VALUE,
  );
  const psi = logs.map((log, cell) => (signs[cell] ?? 0) * Math.min(1, Math.exp(log - peak)) || 0);
  return { grid, psi, peak, energy: column(2), isBarred: Array.from(signs, (sign) => sign === 0) };
}

/** With one particle at `point`, and the others where they are. */
export function spotAt(
  landscape: Landscape,
  positions: number[][],
  particle: number,
  point: number[],
) {
  const at = Float64Array.from([0, 1, 2], (axis) => point[axis] ?? 0);
  const [sign = 0, log = Number.NaN, energy = Number.NaN] = landscape.along(
    Float64Array.from(positions.flat()),
    particle,
    at,
    true,
  );
  return { sign, log, energy };
}

/**
 * A walker's particles, brought into sight. In space they are also laid in the plane on show, where
 * they can meet each other and the nuclei. Some must stay out of it if the determinant is to differ from zero.
 */
export function arranged(
  landscape: Landscape,
  camera: Camera,
  walker: number[],
  centre: number[],
): number[][] {
  const dim = centre.length;
  let positions = Array.from({ length: walker.length / dim }, (_, index) =>
    walker.slice(index * dim, (index + 1) * dim),
  );
  const least = spotAt(landscape, positions, 0, positions[0] ?? []).log - DEEPEST_DROP;
  for (const [particle, position] of positions.slice(0, MOST_FLATTENED).entries()) {
    const moved = camera.point(inSight(camera, camera.pixel(position, 0, 0.5)), centre);
    if (spotAt(landscape, positions, particle, moved).log > least)
      positions = positions.with(particle, moved);
  }
  return positions;
}

export function inSight({ width, height }: Camera, [x, y]: [number, number]): [number, number] {
  const margin = 10;
  return [
    Math.max(margin, Math.min(width - margin, x)),
    Math.max(margin, Math.min(height - margin, y)),
  ];
}
