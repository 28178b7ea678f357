import type { DensityMap } from "../engine/types.ts";

/** The density stays pale, so that what is drawn on it stands out. */
const DEEPEST_SHADE = 0.5;

/**
 * Fills a canvas with the density, a pixel for each cell. `power` below 1 brings out the
 * outskirts, as of an atom, whose core would outshine them.
 */
export function paintShade(
  canvas: HTMLCanvasElement,
  { size, values }: DensityMap,
  colour: string,
  power = 1,
): void {
  const context = Object.assign(canvas, { width: size, height: size }).getContext("2d");
  if (!context) return;
  const peak = values.reduce((most, value) => Math.max(most, value), Number.MIN_VALUE);
  const image = new ImageData(size, size);
  values.forEach((value, cell) => {
    const pixel = (size - 1 - Math.floor(cell / size)) * size + (cell % size);
    image.data[4 * pixel + 3] = 255 * DEEPEST_SHADE * (value / peak) ** power;
  });
  context.putImageData(image, 0, 0);
  context.globalCompositeOperation = "source-in";
  context.fillStyle = colour;
  context.fillRect(0, 0, size, size);
}
