import { useRef, useState } from "preact/hooks";
import type { SliderRange } from "../engine/types.ts";
import { scaleOf } from "./slider-scale.ts";

/** Key presses closer together than this are one gesture, and one step of the back button. */
const GESTURE_GAP_MS = 1000;

interface Props {
  name: string;
  helpId: string;
  range: SliderRange;
  /** Link text, which may be `auto` or invalid. */
  value: string;
  whole: boolean;
  onChange: (value: string, sliding: boolean) => void;
}

export function Slider({ name, helpId, range, value, whole, onChange }: Props) {
  // The range follows the value, and must not change under the thumb.
  const [held, hold] = useState<{ range: SliderRange; notch: number }>();
  const gesture = useRef({ dragging: false, lastMove: Number.NEGATIVE_INFINITY });
  const isValue = (text: string) => Number(text) === Number(value);
  const current =
    held && isValue(scaleOf(held.range, whole).valueAt(held.notch)) ? held : undefined;
  const scale = scaleOf(current?.range ?? range, whole);

  function move(notch: number) {
    hold({ range: current?.range ?? range, notch });
    if (isValue(scale.valueAt(notch))) return;
    const { dragging, lastMove } = gesture.current;
    const now = performance.now();
    gesture.current.lastMove = now;
    const sliding = dragging ? lastMove >= 0 : now - lastMove < GESTURE_GAP_MS;
    onChange(scale.valueAt(notch), sliding);
  }

  const startGesture = (dragging: boolean) => () => {
    gesture.current = { dragging, lastMove: Number.NEGATIVE_INFINITY };
  };

  return (
    <input
      type="range"
      class={Number.isNaN(Number(value)) ? "unset" : undefined}
      aria-label={name}
      aria-describedby={helpId}
      aria-valuetext={value}
      min={0}
      max={scale.last}
      value={current?.notch ?? scale.notchOf(Number(value))}
      onInput={(event) => move(event.currentTarget.valueAsNumber)}
      onPointerDown={startGesture(true)}
      onPointerUp={startGesture(false)}
      onBlur={() => {
        startGesture(false)();
        hold(undefined);
      }}
    />
  );
}
