/** A survey as a map or, on a line, as a curve. */
import type { ShownUnit } from "../../engine/types.ts";
import { rounded } from "../../run/format.ts";
import type { Brush } from "../brush.ts";
import { pictureOf } from "../grid.ts";
import type { Quantity, Survey } from "./survey.ts";

type Rgb = [number, number, number];

/** For the low and the high end of each quantity. All can be told apart by the colour-blind. */
const HUES: Record<Quantity, [Rgb, Rgb]> = {
  psi: [
    [150, 95, 200],
    [0, 158, 115],
  ],
  density: [
    [0, 158, 115],
    [0, 158, 115],
  ],
  energy: [
    [40, 130, 220],
    [225, 60, 45],
  ],
};
const BARRED: Rgb = [128, 128, 128];
/** The colours of the local energy end this many typical excitation energies from its mean. */
const ENERGY_RANGE = 4;
/** So much faster than at the ends do they change near the mean. */
const ENERGY_STRETCH = 10;

/** What the local energy is measured against. */
export interface EnergyScale {
  mean: number;
  excitation: number;
  unit: ShownUnit;
}

/** Each cell's value from −1 to 1; NaN where it has none. */
function levels(
  { psi, energy }: Survey,
  quantity: Quantity,
  scale: EnergyScale,
  isLine: boolean,
): number[] {
  if (quantity === "density") return Array.from(psi, (value) => value * value);
  // The root brings out the faint outer lobes of a map.
  if (quantity === "psi")
    return Array.from(psi, (value) =>
      isLine ? value : Math.sign(value) * Math.sqrt(Math.abs(value)),
    );
  return Array.from(energy, (value) => {
    const offset = (value - scale.mean) / (ENERGY_RANGE * scale.excitation);
    const level = isLine
      ? offset
      : Math.asinh(ENERGY_STRETCH * offset) / Math.asinh(ENERGY_STRETCH);
    return Math.max(-2, Math.min(2, level));
  });
}

export function paintSurvey(
  brush: Brush,
  survey: Survey,
  quantity: Quantity,
  scale: EnergyScale,
): void {
  const { camera } = survey.grid;
  const values = levels(survey, quantity, scale, camera.isLine);
  brush.clear();
  if (camera.isLine) paintCurve(brush, survey, values, quantity);
  else paintMap(brush, survey, values, quantity);

  const energy = (sign: number) =>
    rounded(scale.unit.factor * (scale.mean + sign * ENERGY_RANGE * scale.excitation), 3);
  const ends = {
    psi: ["ψ < 0", "ψ > 0"],
    density: ["0", "peak"],
    energy: [energy(-1), `${energy(1)} ${scale.unit.symbol}`],
  };
  paintKey(brush, quantity, ends[quantity], camera.width, camera.height);
}

function paintMap(
  brush: Brush,
  { grid, psi, isBarred }: Survey,
  values: number[],
  quantity: Quantity,
): void {
  const image = new ImageData(grid.columns, grid.rows);
  values.forEach((value, cell) => {
    image.data.set(isBarred[cell] ? BARRED : HUES[quantity][value < 0 ? 0 : 1], 4 * cell);
    image.data[4 * cell + 3] = isBarred[cell] ? 70 : 215 * Math.min(1, Math.abs(value));
  });
  const { cell, columns, rows } = grid;
  brush.context.drawImage(pictureOf(image), -cell, -cell, columns * cell, rows * cell);
  const changesSign = psi.some((value) => value > 0) && psi.some((value) => value < 0);
  if (changesSign) brush.stroke(grid.contour(psi, 0), "ink", 0.12, quantity === "psi" ? 1 : 0.5);
}

function paintCurve(brush: Brush, { grid }: Survey, values: number[], quantity: Quantity): void {
  const { width, height } = grid.camera;
  const heights = values.map((value) => height * (0.5 - 0.36 * value));
  const { context } = brush;
  heights.forEach((top, cell) => {
    context.fillStyle = `rgb(${HUES[quantity][top > height / 2 ? 0 : 1].join(" ")} / 35%)`;
    const [left, right] = [cell - 1, cell].map((edge) => Math.round(edge * grid.cell)) as [
      number,
      number,
    ];
    if (Number.isFinite(top)) context.fillRect(left, top, right - left, height / 2 - top);
  });
  brush.stroke(new Path2D(`M0 ${height / 2}h${width}`), "muted", 0.07);
  brush.stroke(grid.curve(heights), "ink", 0.12);
}

/** A strip of the colours in the bottom right corner. */
function paintKey(
  brush: Brush,
  quantity: Quantity,
  [low = "", high = ""]: string[],
  width: number,
  height: number,
): void {
  const { context, em } = brush;
  const y = height - em - 1;
  const right = width - 1.1 * em - brush.text(high, [width - 0.7 * em, y], "right");
  const left = right - 3.5 * em;
  const strip = context.createLinearGradient(left, 0, right, 0);
  const [below, above] = HUES[quantity].map((hue) => hue.join(" "));
  if (quantity !== "density") strip.addColorStop(0, `rgb(${below} / 85%)`);
  strip.addColorStop(quantity === "density" ? 0 : 0.5, brush.colours.surface);
  strip.addColorStop(1, `rgb(${above} / 85%)`);
  Object.assign(context, { fillStyle: strip }).fillRect(left, y - 0.3 * em, right - left, 0.6 * em);
  brush.text(low, [left - 0.4 * em, y], "right");
}
