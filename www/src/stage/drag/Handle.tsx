import { inkOf, SHAPES, type Spin } from "../brush.ts";
import type { Pixel } from "../camera.ts";

/** In CSS pixels; with Shift, a fifth of it. */
const KEY_STEP = 10;
const ARROWS: Record<string, Pixel> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Props {
  label: string;
  spin: Spin;
  at: Pixel;
  /** Further classes. */
  class: string;
  /** Whether the Tab key stops at it. */
  isStop: boolean;
  onMove: (to: Pixel) => void;
}

/** A particle that follows a pointer, a finger or the arrow keys. */
export function Handle({ label, spin, at: [x, y], class: kind, isStop, onMove }: Props) {
  return (
    <button
      type="button"
      class={`handle ${kind}`}
      style={{ translate: `${x}px ${y}px`, color: `var(--${inkOf(spin)})` }}
      aria-label={label}
      tabIndex={isStop ? 0 : -1}
      onPointerDown={(event) =>
        nearestHandle(event.currentTarget, event).setPointerCapture(event.pointerId)
      }
      onGotPointerCapture={(event) => event.currentTarget.focus({ preventScroll: true })}
      onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
        const stage = currentTarget.parentElement?.getBoundingClientRect();
        if (stage && currentTarget.hasPointerCapture(pointerId))
          onMove([clientX - stage.left, clientY - stage.top]);
      }}
      onKeyDown={(event) => {
        const arrow = ARROWS[event.key];
        if (!arrow || event.altKey || event.metaKey) return;
        event.preventDefault();
        const step = event.shiftKey ? KEY_STEP / 5 : KEY_STEP;
        onMove([x + step * arrow[0], y + step * arrow[1]]);
      }}
    >
      <svg viewBox="-2.4 -2.4 4.8 4.8" aria-hidden="true">
        <circle r="2.1" />
        <path d={SHAPES[spin]} />
      </svg>
    </button>
  );
}

/** Handles are wider than their particles, so the one on top may not be the one that was meant. */
function nearestHandle(pressed: Element, { clientX, clientY }: PointerEvent): Element {
  const distance = (handle: Element) => {
    const { x, y, width, height } = handle.getBoundingClientRect();
    return Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY);
  };
  return [...(pressed.parentElement?.querySelectorAll(".handle") ?? [])].reduce(
    (nearest, handle) => (distance(handle) < distance(nearest) ? handle : nearest),
    pressed,
  );
}
