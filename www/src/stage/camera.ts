/** Which part of space the stage shows, and where on its canvas. */
import type { Cast, Densities } from "../engine/types.ts";

/** The least that must be in view: for each axis on show, a middle and a distance to either side. */
export interface Region {
  /** The coordinates shown across and, but on a line, up. */
  axes: number[];
  middle: number[];
  reach: number[];
}

export type Pixel = [x: number, y: number];

/** The share of the density that may lie beyond each edge. An atom's thin tail reaches far. */
const TAIL = { inWell: 0.004, ofAtom: 0.02 };
/** The room that is left around the rest. */
const ROOM = 1.15;

/**
 * The region that holds the run's density or, while there is none, these coordinates. The last
 * one stays while it fits, so that the picture holds still and a growing cloud is seen to grow.
 */
export function regionFor(
  densities: Densities,
  walkers: number[][],
  { dim, nuclei }: Cast,
  last?: Region,
): Region {
  const measured = ofDensity(densities, nuclei.length > 0 ? TAIL.ofAtom : TAIL.inWell);
  const wanted = measured ?? ofWalkers(walkers, dim, last);
  const [least, most] = measured ? [0.65, 1.1] : [0.2, 2];
  const fits =
    `${last?.axes}` === `${wanted.axes}` &&
    wanted.reach.every((reach, shown) => {
      const shift = Math.abs((wanted.middle[shown] ?? 0) - (last?.middle[shown] ?? 0));
      const old = last?.reach[shown] ?? 0;
      return reach >= least * old && reach + shift <= most * old;
    });
  return last && fits ? last : wanted;
}

function ofDensity({ map, along_x }: Densities, tail: number): Region | undefined {
  if (map) {
    const { size, values, extent, centre } = map;
    const sums = [new Float64Array(size), new Float64Array(size)] as const;
    values.forEach((value, cell) => {
      sums[0][cell % size] = (sums[0][cell % size] ?? 0) + value;
      sums[1][Math.floor(cell / size)] = (sums[1][Math.floor(cell / size)] ?? 0) + value;
    });
    const axes = map.axes.map((name) => "xyz".indexOf(name));
    const bounds = sums.map((sum, shown) => bulkOf([...sum], centre?.[shown] ?? 0, extent, tail));
    return between(axes, bounds);
  }
  if (!along_x) return undefined;
  const [low = 0, high = 0] = [along_x.x[0], along_x.x.at(-1)];
  return between([0], [bulkOf(along_x.y, (low + high) / 2, (high - low) / 2, tail)]);
}

/** The ends of a histogram without its two tails. */
function bulkOf(bins: number[], middle: number, extent: number, tail: number): number[] {
  const total = bins.reduce((sum, value) => sum + value, 0);
  const inset = (from: number[]) => {
    let sum = 0;
    const count = from.findIndex((value) => {
      sum += value;
      return sum > tail * total;
    });
    return (2 * extent * Math.max(0, count)) / bins.length;
  };
  return [middle - extent + inset(bins), middle + extent - inset(bins.toReversed())];
}

function ofWalkers(walkers: number[][], dim: number, last?: Region): Region {
  const axes = dim === 1 ? [0] : [0, dim === 3 ? (last?.axes[1] ?? 1) : 1];
  const bounds = axes.map((axis) => {
    const values = walkers.flatMap((walker) => walker.filter((_, index) => index % dim === axis));
    return [Math.min(...values), Math.max(...values)];
  });
  const { middle, reach } = between(axes, bounds) ?? { middle: [0, 0], reach: [1, 1] };
  const widest = 1.2 * Math.max(...reach);
  return { axes, middle, reach: axes.map(() => widest) };
}

/** A middle that is zero but for the noise is taken to be zero. */
function between(axes: number[], bounds: number[][]): Region | undefined {
  const halves = bounds.map(([low = 0, high = 0]) => (high - low) / 2);
  const middles = bounds.map(([low = 0, high = 0]) => (low + high) / 2);
  const middle = middles.map((it, shown) => (Math.abs(it) < 0.2 * (halves[shown] ?? 0) ? 0 : it));
  const reach = halves.map(
    (half, shown) => ROOM * half + Math.abs((middles[shown] ?? 0) - (middle[shown] ?? 0)),
  );
  return reach.every((it) => it > 0 && it < 1e100) ? { axes, middle, reach } : undefined;
}

/** Maps a region onto a canvas, at the same scale across and up. */
export class Camera {
  /** CSS pixels in a unit of length. */
  readonly scale: number;
  readonly isLine: boolean;

  constructor(
    readonly region: Region,
    readonly width: number,
    readonly height: number,
  ) {
    const [across = 1, up = 0] = region.reach;
    this.scale = Math.min(width / (2 * across), height / (2 * up));
    this.isLine = region.axes.length === 1;
  }

  x(across: number): number {
    return this.width / 2 + this.scale * (across - (this.region.middle[0] ?? 0));
  }

  y(up: number): number {
    return this.height / 2 - this.scale * (up - (this.region.middle[1] ?? 0));
  }

  /** Of the point whose coordinates begin at `start`. On a line, its height is `lane`, from 0 to 1. */
  pixel(coordinates: ArrayLike<number>, start: number, lane: number): Pixel {
    const [across = 0, up] = this.region.axes.map((axis) => coordinates[start + axis] ?? 0);
    return [this.x(across), up === undefined ? this.height * (1 - lane) : this.y(up)];
  }

  /** The point at a pixel. The coordinates that are not on show come from `from`. */
  point([x, y]: Pixel, from: number[]): number[] {
    const offsets = [x - this.width / 2, this.height / 2 - y];
    return from.map((old, axis) => {
      const shown = this.region.axes.indexOf(axis);
      return shown < 0
        ? old
        : (this.region.middle[shown] ?? 0) + (offsets[shown] ?? 0) / this.scale;
    });
  }
}
