import "./sketch.css";
import type { ComponentChildren, Ref } from "preact";
import type { Frame } from "./frame.ts";
import { scaleOf } from "./ticks.ts";

/** The square in which the plane is drawn, within a picture of SIZE by SIZE. */
const SIZE = 400;
const LEFT = 46;
const TOP = 4;
const SIDE = 350;

export type Point = [x: number, y: number];

/** Maps positions in one, two or three dimensions onto the picture. */
export class Projection {
  readonly extent: number;
  /** The middle of the plane, across and up. */
  readonly middle: number[];

  /** `axes` are the coordinates shown across and up. */
  constructor(
    frame: Frame,
    readonly axes: number[],
  ) {
    this.extent = frame.extent;
    this.middle = axes.map((axis) => frame.centre[axis] ?? 0);
  }

  length(distance: number): number {
    return (distance * SIDE) / (2 * this.extent);
  }

  /** On a line, each particle of `count` gets a lane of its own beneath the axis. */
  point(position: number[], index = -1, count = 0): Point {
    const lane = (-this.extent * (index + 1)) / (count + 1);
    const [across = 0, up = lane] = this.axes.map(
      (axis, shown) => (position[axis] ?? 0) - (this.middle[shown] ?? 0),
    );
    return [LEFT + SIDE / 2 + this.length(across), TOP + SIDE / 2 - this.length(up)];
  }

  /** The position under a pointer, kept inside the plane; hidden coordinates come from `from`. */
  position(event: PointerEvent, picture: Element, from: number[]): number[] {
    const box = picture.getBoundingClientRect();
    const x = (((event.clientX - box.left) / box.width) * SIZE - LEFT) / SIDE;
    const y = (((event.clientY - box.top) / box.height) * SIZE - TOP) / SIDE;
    const shown = [2 * x - 1, 1 - 2 * y].map(
      (t, index) => (this.middle[index] ?? 0) + Math.max(-1, Math.min(1, t)) * this.extent,
    );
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
  const [across, up] = projection.axes.map((axis, shown) =>
    scaleOf("xyz".charAt(axis), projection.middle[shown] ?? 0, projection.extent),
  );
  const inUnit = unit ? ` (${unit})` : "";
  const [zeroX, zeroY] = projection.point([]);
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
        <g class="plane-tick" text-anchor="middle">
          {across?.ticks.map(({ offset, label }) => (
            <g key={label} transform={`translate(${middleX + projection.length(offset)})`}>
              <path d={`M0 ${TOP + SIDE}v4`} />
              <text y={TOP + SIDE + 19}>{label}</text>
            </g>
          ))}
          {up?.ticks.map(({ offset, label }) => (
            <g
              key={`up ${label}`}
              transform={`translate(0 ${middleY - projection.length(offset)})`}
            >
              <path d={`M${LEFT} 0h-4`} />
              <text x={LEFT - 7} y={4} text-anchor="end">
                {label}
              </text>
            </g>
          ))}
          <text x={middleX} y={SIZE - 7}>
            {across && across.name + inUnit}
          </text>
          <text transform={`translate(12 ${middleY}) rotate(-90)`}>{up && up.name + inUnit}</text>
        </g>
        {/* A nested picture clips what leaves the plane. */}
        <svg {...square} viewBox={`${LEFT} ${TOP} ${SIDE} ${SIDE}`} aria-hidden="true">
          <path class="plane-axis" d={`M${LEFT} ${zeroY}h${SIDE}M${zeroX} ${TOP}v${SIDE}`} />
          {children}
        </svg>
      </svg>
    </div>
  );
}
