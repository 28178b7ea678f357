import "./sketch.css";
import type { ComponentChildren, Ref } from "preact";

/** The square in which the plane is drawn, within a picture of SIZE by SIZE. */
const SIZE = 400;
const LEFT = 46;
const TOP = 4;
const SIDE = 350;

export type Point = [x: number, y: number];

/** Maps positions in one, two or three dimensions onto the picture. */
export class Projection {
  /** The plane runs from -extent to extent; `axes` are the coordinates shown across and up. */
  constructor(
    readonly extent: number,
    readonly axes: number[],
  ) {}

  length(distance: number): number {
    return (distance * SIDE) / (2 * this.extent);
  }

  /** On a line, each particle of `count` gets a lane of its own beneath the axis. */
  point(position: number[], index = -1, count = 0): Point {
    const lane = (-this.extent * (index + 1)) / (count + 1);
    const [across = 0, up = lane] = this.axes.map((axis) => position[axis] ?? 0);
    return [LEFT + SIDE / 2 + this.length(across), TOP + SIDE / 2 - this.length(up)];
  }

  /** The position under a pointer, kept inside the plane; hidden coordinates come from `from`. */
  position(event: PointerEvent, picture: Element, from: number[]): number[] {
    const box = picture.getBoundingClientRect();
    const x = (((event.clientX - box.left) / box.width) * SIZE - LEFT) / SIDE;
    const y = (((event.clientY - box.top) / box.height) * SIZE - TOP) / SIDE;
    const shown = [2 * x - 1, 1 - 2 * y].map((t) => Math.max(-1, Math.min(1, t)) * this.extent);
    return from.map((old, axis) => shown[this.axes.indexOf(axis)] ?? old);
  }
}

interface Props {
  projection: Projection;
  /** What the picture shows, for those who cannot see it. */
  label: string;
  /** Fills the plane, beneath the drawing. */
  backdrop?: ComponentChildren;
  pictureRef?: Ref<SVGSVGElement>;
  unit?: string;
  children: ComponentChildren;
}

/** Labelled axes, on which particles are drawn. */
export function Plane({ projection, label, backdrop, pictureRef, unit, children }: Props) {
  const [across, up] = projection.axes.map((axis) => "xyz"[axis] + (unit ? ` (${unit})` : ""));
  const percent = (length: number) => `${(100 * length) / SIZE}%`;
  const square = { x: LEFT, y: TOP, width: SIDE, height: SIDE };
  const [middleX, middleY] = [LEFT + SIDE / 2, TOP + SIDE / 2];
  return (
    <div class="plane">
      <div
        class="plane-backdrop"
        style={{
          left: percent(LEFT),
          top: percent(TOP),
          width: percent(SIDE),
          height: percent(SIDE),
        }}
      >
        {backdrop}
      </div>
      <svg ref={pictureRef} viewBox={`0 0 ${SIZE} ${SIZE}`} role="img" aria-label={label}>
        <rect class="plane-frame" {...square} />
        <path class="plane-axis" d={`M${LEFT} ${middleY}h${SIDE}M${middleX} ${TOP}v${SIDE}`} />
        {ticks(projection.extent).map((tick) => {
          const [offset, text] = [projection.length(tick), String(tick).replace("-", "−")];
          return (
            <g key={tick} class="plane-tick">
              <path d={`M${middleX + offset} ${TOP + SIDE}v4`} />
              <text x={middleX + offset} y={TOP + SIDE + 19} text-anchor="middle">
                {text}
              </text>
              {up && <path d={`M${LEFT} ${middleY - offset}h-4`} />}
              {up && (
                <text x={LEFT - 7} y={middleY - offset + 4} text-anchor="end">
                  {text}
                </text>
              )}
            </g>
          );
        })}
        <g class="plane-tick" text-anchor="middle">
          <text x={middleX} y={SIZE - 7}>
            {across}
          </text>
          <text transform={`translate(12 ${middleY}) rotate(-90)`}>{up}</text>
        </g>
        {/* A nested picture clips what leaves the plane. */}
        <svg {...square} viewBox={`${LEFT} ${TOP} ${SIDE} ${SIDE}`} aria-hidden="true">
          {children}
        </svg>
      </svg>
    </div>
  );
}

function ticks(extent: number): number[] {
  const power = 10 ** Math.floor(Math.log10(extent / 2));
  const step = power * ([1, 2, 5].find((factor) => extent / (factor * power) < 4.2) ?? 10);
  const count = Math.floor((0.95 * extent) / step);
  return Array.from({ length: 2 * count + 1 }, (_, i) =>
    Number(((i - count) * step).toPrecision(2)),
  );
}

/** The half-width of a plane that holds these positions with room to spare. */
export function extentAround(positions: number[][]): number {
  const farthest = positions.flat().reduce((most, x) => Math.max(most, Math.abs(x)), 0.1);
  return Number((1.3 * farthest).toPrecision(2));
}
