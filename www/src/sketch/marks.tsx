import type { Point } from "./Plane.tsx";

/** With more particles than this, none shows its number. */
export const MOST_NUMBERED = 20;

interface ParticleProps {
  at: Point;
  /** Counted from 0, of `count`. */
  index: number;
  count: number;
  class?: string;
  onPointerDown?: (event: PointerEvent) => void;
}

export function Particle({ at, index, count, class: kind = "", onPointerDown }: ParticleProps) {
  const radius = count <= MOST_NUMBERED ? 5 : 3;
  return (
    <g
      class={`particle ${kind}`}
      style={{ transform: `translate(${at[0]}px, ${at[1]}px)` }}
      onPointerDown={onPointerDown}
    >
      {onPointerDown && <circle class="particle-grip" r={3 * radius} />}
      <circle r={radius} />
      {count <= MOST_NUMBERED && (
        <text x={6} y={-6}>
          {index + 1}
        </text>
      )}
    </g>
  );
}

export function Arrow({ from, to, class: kind }: { from: Point; to: Point; class: string }) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  if (!(length > 0.5)) return null;
  const angle = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
  const head = Math.min(9, length);
  return (
    <g class={`arrow ${kind}`} transform={`translate(${from[0]} ${from[1]}) rotate(${angle})`}>
      <line x2={length - head} />
      <path d={`M${length} 0l${-head} ${0.45 * head}v${-0.9 * head}z`} />
    </g>
  );
}

export function Cross({ at: [x, y], size = 6 }: { at: Point; size?: number }) {
  const span = 2 * size;
  return (
    <path
      class="cross"
      d={`M${x - size} ${y - size}l${span} ${span}m0 ${-span}l${-span} ${span}`}
    />
  );
}

/** a + factor b */
export function shifted(a: number[], b: number[], factor = 1): number[] {
  return a.map((value, axis) => value + factor * (b[axis] ?? 0));
}
