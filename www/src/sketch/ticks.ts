import { least, ticks } from "d3-array";

/** A longer number does not fit beside the plane. */
const LONGEST_LABEL = 5;

interface Scale {
  /** Such as `x`, or `x − 1000` where the ticks count from there. */
  name: string;
  /** Each with its distance from the middle of the axis. */
  ticks: { offset: number; label: string }[];
}

/** Round numbers along an axis that runs `extent` to each side of `centre`. */
export function scaleOf(name: string, centre: number, extent: number): Scale {
  const values = ticks(centre - 0.95 * extent, centre + 0.95 * extent, 5);
  const isCrowded = values.some((value) => label(value).length > LONGEST_LABEL);
  const zero = isCrowded ? (least(values, (value) => Math.abs(value - centre)) ?? 0) : 0;
  // A tick is at most four steps from `zero`: beyond two digits, the difference is rounding error.
  const digits = zero ? 2 : undefined;
  return {
    name: zero ? `${name} ${zero > 0 ? "−" : "+"} ${label(Math.abs(zero))}` : name,
    ticks: values.map((value) => ({ offset: value - centre, label: label(value - zero, digits) })),
  };
}

function label(value: number, digits = 14): string {
  return String(Number(value.toPrecision(digits))).replace("-", "−");
}
