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
  const power = 10 ** Math.floor(Math.log10(extent / 2));
  const step = power * ([1, 2, 5].find((factor) => extent / (factor * power) < 4.2) ?? 10);
  const first = Math.ceil((centre - 0.95 * extent) / step);
  const last = Math.floor((centre + 0.95 * extent) / step);
  const indices = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const label = (index: number) => String(Number((index * step).toPrecision(14))).replace("-", "−");

  const crowded = indices.some((index) => label(index).length > LONGEST_LABEL);
  const zero = crowded ? Math.round(centre / step) : 0;
  return {
    name: zero ? `${name} ${zero > 0 ? "−" : "+"} ${label(Math.abs(zero))}` : name,
    ticks: indices.map((index) => ({ offset: index * step - centre, label: label(index - zero) })),
  };
}
