/** What lies still beneath the walkers: the run's density, and the well that holds them. */
import type { Curve, DensityMap } from "../engine/types.ts";
import { paintShade } from "../sketch/shade.ts";
import type { Brush } from "./brush.ts";
import type { Camera } from "./camera.ts";
import { Grid } from "./grid.ts";

/** On a line: the shares of the height at which the curves have their floor, and their top. */
const FLOOR = 0.86;
const DENSITY_TOP = 0.3;
const CONTOURS = 6;

export function paintMap(brush: Brush, camera: Camera, map: DensityMap, power: number): void {
  const picture = document.createElement("canvas");
  paintShade(picture, map, brush.colours.accent, power);
  const { extent, centre } = map;
  const [x = 0, y = 0] = centre ?? [];
  const { context } = brush;
  const side = 2 * extent * camera.scale;
  context.save();
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, camera.x(x - extent), camera.y(y + extent), side, side);
  context.restore();
}

export function paintProfile(brush: Brush, camera: Camera, { x, y }: Curve): void {
  const peak = Math.max(Number.MIN_VALUE, ...y);
  const height = (value: number) =>
    camera.height * (FLOOR - ((FLOOR - DENSITY_TOP) * value) / peak);
  const area = new Path2D();
  area.moveTo(camera.x(x[0] ?? 0), height(0));
  for (const [bin, value] of y.entries()) area.lineTo(camera.x(x[bin] ?? 0), height(value));
  area.lineTo(camera.x(x.at(-1) ?? 0), height(0));
  brush.fill(area, "accent", 0.2);
}

/** The potential as a curve over a line, or as contours of equal steps over a plane. */
export function wellPath(
  camera: Camera,
  from: number[],
  potential: (points: Float64Array) => Float64Array,
): Path2D {
  const grid = new Grid(camera, camera.isLine ? 200 : 3000);
  const values = potential(grid.points(from));
  const sorted = values.filter(Number.isFinite).sort();
  const quantile = (share: number) => sorted[Math.floor(share * (sorted.length - 1))] ?? 0;
  // A well may have no bottom, as at a nucleus, and its walls no top.
  const [low, high] = camera.isLine
    ? [quantile(0.02), quantile(0.85)]
    : [quantile(0.002), quantile(0.7)];
  const path = new Path2D();
  if (!(high > low)) return path;
  const shares = Array.from(values, (value) =>
    Math.max(-2, Math.min(2, (value - low) / (high - low))),
  );
  if (camera.isLine) return grid.curve(shares.map((share) => camera.height * FLOOR * (1 - share)));
  const walled = shares.map((share) => (Number.isNaN(share) ? 2 : share));
  for (let level = 0.4; level < CONTOURS; level++)
    path.addPath(grid.contour(walled, level / CONTOURS));
  return path;
}
