import { useEffect, useRef } from "preact/hooks";
import type { Curve, Densities, DensityMap } from "../engine/types.ts";
import { frameAround } from "../sketch/frame.ts";
import { Projection } from "../sketch/Plane.tsx";
import { paintShade } from "../sketch/shade.ts";
import { useTheme } from "../ui/theme.ts";

/** A histogram reaches far into the tails. This much of it is shown, as in slow-motion.css. */
const SHOWN_PART = 0.8;

/** The plane of the run's density; before there is one, a plane that holds `positions`. */
export function projectionFor({ map, along_x }: Densities, positions: number[][]): Projection {
  if (map) {
    const axes = map.axes.map((name) => "xyz".indexOf(name));
    const centre = [0, 1, 2].map((axis) => map.centre?.[axes.indexOf(axis)] ?? 0);
    return new Projection({ centre, extent: SHOWN_PART * map.extent }, axes);
  }
  const isLine = positions[0]?.length === 1;
  if (isLine && along_x) {
    const [low = 0, high = 0] = [along_x.x[0], along_x.x.at(-1)];
    const frame = { centre: [(low + high) / 2], extent: (SHOWN_PART * (high - low)) / 2 };
    return new Projection(frame, [0]);
  }
  const { centre, extent } = frameAround(positions);
  return new Projection({ centre, extent: 1.5 * extent }, isLine ? [0] : [0, 1]);
}

/** The run's one-body density, as a shade of the accent colour or, on a line, as a curve. */
export function Backdrop({ densities: { map, along_x } }: { densities: Densities }) {
  return map ? <Shade map={map} /> : along_x ? <Profile curve={along_x} /> : null;
}

function Shade({ map }: { map: DensityMap }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  useEffect(() => {
    if (canvas.current) paintShade(canvas.current, map, getComputedStyle(canvas.current).color);
  }, [map, theme]);
  return <canvas ref={canvas} class="slow-density" />;
}

function Profile({ curve: { y } }: { curve: Curve }) {
  const peak = Math.max(Number.MIN_VALUE, ...y);
  const points = y.map((value, bin) => `${bin / (y.length - 1)},${0.5 - (0.36 * value) / peak}`);
  return (
    <svg class="slow-density" viewBox="0 0 1 1" aria-hidden="true">
      <polygon points={`0,0.5 ${points.join(" ")} 1,0.5`} fill="currentColor" opacity={0.3} />
    </svg>
  );
}
