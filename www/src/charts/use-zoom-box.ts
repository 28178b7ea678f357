import { useRef, useState } from "preact/hooks";

/** Two corners, in the canvas's CSS pixels: x, y, x, y. */
export type Box = [number, number, number, number];

/** A box that is smaller either way is a click with a shaky hand. */
const SMALLEST = 8;

/** A box that is drawn by dragging. A finger scrolls the page instead. */
export function useZoomBox(onDrawn: (box: Box) => void) {
  const [box, setBox] = useState<Box>();
  const wasDrawn = useRef(false);
  const isLarge = (it: Box) =>
    Math.min(Math.abs(it[2] - it[0]), Math.abs(it[3] - it[1])) >= SMALLEST;
  return {
    box: box && isLarge(box) ? box : undefined,
    /** Whether the click that follows ends a drag. */
    wasDrawn: () => wasDrawn.current,
    start(event: PointerEvent) {
      wasDrawn.current = false;
      if (event.pointerType === "touch" || event.button !== 0) return;
      (event.target as Element).setPointerCapture(event.pointerId);
      setBox([event.offsetX, event.offsetY, event.offsetX, event.offsetY]);
    },
    move: (event: PointerEvent) =>
      setBox((old) => old && [old[0], old[1], event.offsetX, event.offsetY]),
    end() {
      wasDrawn.current = box !== undefined && isLarge(box);
      if (box && wasDrawn.current) onDrawn(box);
      setBox(undefined);
    },
    cancel: () => setBox(undefined),
  };
}
