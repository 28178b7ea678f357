/** Values at evenly spaced points of the stage, as a picture and as contour lines. */
import { contours } from "d3-contour";
import type { Camera } from "./camera.ts";

/** Square cells that cover the canvas and one more all round, where the contours close unseen. */
export class Grid {
  /** The side of a cell, in CSS pixels. */
  readonly cell: number;
  readonly columns: number;
  readonly rows: number;

  /** About `cells` of them. On a line there is one row. */
  constructor(
    readonly camera: Camera,
    cells: number,
  ) {
    const { width, height, isLine } = camera;
    this.cell = isLine ? Math.max(1, width / cells) : Math.sqrt((width * height) / cells);
    this.columns = Math.ceil(width / this.cell) + 2;
    this.rows = isLine ? 1 : Math.ceil(height / this.cell) + 2;
  }

  /** The pixel at the middle of a column or a row. */
  middleOf(index: number): number {
    return (index - 0.5) * this.cell;
  }

  /** x, y and z of each cell, row by row from the top left, in the plane through `from`. */
  points(from: number[]): Float64Array {
    const points = new Float64Array(3 * this.columns * this.rows);
    const corner = this.camera.point([this.middleOf(0), this.middleOf(0)], from);
    const [across = 0, up] = this.camera.region.axes;
    const step = this.cell / this.camera.scale;
    for (let cell = 0; 3 * cell < points.length; cell++) {
      points.set(corner, 3 * cell);
      points[3 * cell + across] = (corner[across] ?? 0) + step * (cell % this.columns);
      if (up) points[3 * cell + up] = (corner[up] ?? 0) - step * Math.floor(cell / this.columns);
    }
    return points;
  }

  /** The line along which `values` equal `level`. */
  contour(values: ArrayLike<number>, level: number): Path2D {
    const path = new Path2D();
    const shape = contours()
      .size([this.columns, this.rows])
      .contour(values as number[], level);
    for (const ring of shape.coordinates.flat()) {
      ring.forEach(([x = 0, y = 0], index) => {
        path[index ? "lineTo" : "moveTo"]((x - 1) * this.cell, (y - 1) * this.cell);
      });
    }
    return path;
  }

  /** On a line: the curve whose heights, in CSS pixels from the top, are given. Gaps are NaN. */
  curve(heights: number[]): Path2D {
    const path = new Path2D();
    heights.forEach((y, index) => {
      const isJoined = Number.isFinite(heights[index - 1]);
      if (Number.isFinite(y)) path[isJoined ? "lineTo" : "moveTo"](this.middleOf(index), y);
    });
    return path;
  }
}

/** Pixels as a picture that a canvas can stretch. */
export function pictureOf(image: ImageData): HTMLCanvasElement {
  const { width, height } = image;
  const picture = Object.assign(document.createElement("canvas"), { width, height });
  picture.getContext("2d")?.putImageData(image, 0, 0);
  return picture;
}
