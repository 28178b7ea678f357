/** The cube that a sketch shows: `extent` to each side of `centre`. */
export interface Frame {
  /** By coordinate; one that is missing is 0. */
  centre: number[];
  extent: number;
}

/** A cloud whose middle is more of its half-widths from the origin than this is shown alone. */
const FAR = 2;

/** A frame that holds these positions with room to spare, about the origin unless they are far. */
export function frameAround(positions: number[][]): Frame {
  const spans = (positions[0] ?? []).map((_, axis) => {
    const values = positions.map((position) => position[axis] ?? 0);
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));
    return { middle: (low + high) / 2, half: (high - low) / 2 };
  });
  const size = Math.max(0, ...spans.map(({ half }) => half));
  const centre = spans.map(({ middle }) =>
    size > 0 && Math.abs(middle) > FAR * size ? middle : 0,
  );
  return frameAbout(centre, positions);
}

/** The same about a given centre. */
export function frameAbout(centre: number[], positions: number[][]): Frame {
  return { centre, extent: Number((1.3 * reach(centre, positions)).toPrecision(2)) || 1 };
}

/** How far from `centre` the positions go along any axis. */
export function reach(centre: number[], positions: number[][]): number {
  return positions
    .flatMap((position) => position.map((x, axis) => Math.abs(x - (centre[axis] ?? 0))))
    .reduce((most, offset) => Math.max(most, offset), 0);
}
