import type { SliderRange } from "../engine/types.ts";

const NOTCHES_PER_DECADE = 20;
/** About one for each pixel; with more, the arrow keys would crawl. */
const MOST_NOTCHES = 300;

/** A slider's notches, numbered from 0 to `last`, and the link text at each. */
export interface Scale {
  last: number;
  valueAt(notch: number): string;
  notchOf(value: number): number;
}

export function scaleOf({ min, max, step: finest, log }: SliderRange, whole: boolean): Scale {
  const least = Math.max(1, (max - min) / finest / MOST_NOTCHES);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = finest * decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);
  // Notches sit on multiples of the step, or on powers of ten, whatever the ends of the range.
  const measure = (value: number) => (log ? Math.log10(value) * NOTCHES_PER_DECADE : value / step);
  const first = Math.floor(measure(min) + 1e-9);
  const last = Math.ceil(measure(max) - 1e-9) - first;
  return {
    last,
    valueAt(notch) {
      const exact = log ? 10 ** ((first + notch) / NOTCHES_PER_DECADE) : (first + notch) * step;
      const tidy = Number(exact.toPrecision(log ? 2 : 10));
      return String(clamp(whole ? Math.round(tidy) : tidy, min, max));
    },
    notchOf: (value) =>
      Number.isNaN(value)
        ? Math.round(last / 2)
        : Math.round(measure(clamp(value, min, max))) - first,
  };
}
