import { useRef, useState } from "preact/hooks";
import type { ProbeReport } from "../../engine/types.ts";
import { type Frame, frameAbout, frameAround, reach } from "../../sketch/frame.ts";
import { Arrow, Particle, shifted } from "../../sketch/marks.tsx";
import { Plane, Projection } from "../../sketch/Plane.tsx";
import { asText, type ProbeState } from "./use-probe.ts";

/** With more particles than this, arrows would hide them. */
const MOST_ARROWS = 60;

/** The configuration with its forces. Dragging a particle rewrites the coordinates. */
export function Sketch({ probe, example }: { probe: ProbeState; example: ProbeReport }) {
  const picture = useRef<SVGSVGElement>(null);
  const [upAxis, setUpAxis] = useState(1);
  // The scale holds still under a drag, or the particle would slip from the pointer.
  const [heldFrame, holdFrame] = useState<Frame>();
  const { positions = [], report, move } = probe;
  const dim = example.positions[0]?.length ?? 2;
  const usual = frameAround(probe.drawn.cloud);
  // A particle dropped at the edge makes the plane grow.
  const fits = reach(usual.centre, positions) <= 0.9 * usual.extent;
  const frame = heldFrame ?? (fits ? usual : frameAbout(usual.centre, positions));
  const { extent } = frame;
  const projection = new Projection(frame, [[0], [0, 1], [0, upAxis]][dim - 1] ?? []);
  const forces = positions.length <= MOST_ARROWS ? (report.value?.force ?? []) : [];
  const strongest = Math.max(1e-9, ...example.force.map((force) => Math.hypot(...force)));
  const count = positions.length;

  const drag = (from: number[], put: (position: number[]) => void) => (down: PointerEvent) => {
    const svg = picture.current;
    if (!svg) return;
    const digits = Math.max(0, 2 - Math.floor(Math.log10(extent)));
    const listening = new AbortController();
    const follow = (event: PointerEvent) => {
      const position = projection.position(event, svg, from);
      put(position.map((x, axis) => (x === from[axis] ? x : Number(x.toFixed(digits)))));
    };
    const release = () => {
      listening.abort();
      holdFrame(undefined);
    };
    holdFrame(frame);
    svg.setPointerCapture(down.pointerId);
    svg.addEventListener("pointermove", follow, { signal: listening.signal });
    svg.addEventListener("lostpointercapture", release, { signal: listening.signal });
  };
  const place = (index: number) => (position: number[]) =>
    probe.type({ at: asText(positions.map((old, other) => (other === index ? position : old))) });
  const point = (position: number[], index: number) => projection.point(position, index, count);
  const moving = (move.value?.particle ?? 0) - 1;
  const mover = positions[moving];

  return (
    <figure class="probe-sketch">
      <Plane
        projection={projection}
        pictureRef={picture}
        label="The particles at their coordinates, with the quantum force on each"
      >
        {forces.map((force, index) => {
          const from = positions[index] ?? [];
          const length = Math.min((0.35 * extent) / strongest, extent / Math.hypot(...force));
          return (
            <Arrow
              key={index}
              class="force"
              from={point(from, index)}
              to={point(shifted(from, force, length), index)}
            />
          );
        })}
        {move.value && mover && (
          <>
            <Arrow class="dashed" from={point(mover, moving)} to={point(move.value.to, moving)} />
            <Particle
              class="ghost"
              at={point(move.value.to, moving)}
              index={0}
              count={count}
              onPointerDown={drag(move.value.to, (to) => probe.type({ to: to.join(" ") }))}
            />
          </>
        )}
        {positions.map((position, index) => (
          <Particle
            key={index}
            class={example.spins[index] === "down" ? "hollow" : ""}
            at={point(position, index)}
            index={index}
            count={count}
            onPointerDown={drag(position, place(index))}
          />
        ))}
      </Plane>
      <figcaption class="plane-caption">
        Drag a particle to place it. {forces.length > 0 && "Arrows show the quantum force. "}
        {example.spins.length > 1 && "Filled is spin up. "}The dashed ring is the proposed move.{" "}
        {dim === 3 && (
          <button type="button" class="small" onClick={() => setUpAxis(3 - upAxis)}>
            Show x and {upAxis === 1 ? "z" : "y"}
          </button>
        )}
      </figcaption>
    </figure>
  );
}
