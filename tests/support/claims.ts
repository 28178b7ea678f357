/** The claims in a lesson's comments, and their check. docs/lessons.md describes them. */
import assert from "node:assert/strict";

const SIGMAS = 4;
const EXACT = 1e-10;
/** "About" means within this share. */
const ROUGHLY = 0.1;
/** A run whose error exceeds this many units of a claim's last digit cannot back it. */
const WIDEST_ERROR = 10;

/** Each claim with the number of the last button above it. */
export function claimsOf(source) {
  return [...source.matchAll(/(?:([−-]?\d+(?:\.\d+)?)%?)?<!--([=~?])(.*?)-->/gs)].map((match) => ({
    number: match[1],
    kind: match[2],
    expression: match[3].trim(),
    step: source.slice(0, match.index).split("](?").length - 1,
  }));
}

/** `step(n)` is the result of the lesson's nth button. */
export function check({ number, kind, expression, step: current }, step) {
  const scope = vocabulary(step(current), step);
  const value = new Function(...Object.keys(scope), `return ${expression}`)(
    ...Object.values(scope),
  );
  if (kind === "?") return assert.equal(value, true, expression);
  assert.ok(number, `no number stands before the claim ${expression}`);
  const claimed = Number(number.replace("−", "-"));
  const digit = 10 ** -(number.split(".")[1]?.length ?? 0);
  assert.notEqual([value].flat().length, 0, expression);
  for (const one of [value].flat()) {
    const { mean, error } = estimate(one);
    const isExact = typeof one !== "number" && error < EXACT;
    // A link always gives the same bits, so the text can have the very digits that the screen shows.
    const allowed = kind === "~" ? ROUGHLY * Math.abs(claimed) : isExact ? EXACT : digit / 2;
    const found = `the text says ${number}, and ${expression} is ${mean} ± ${error}`;
    assert.ok(Math.abs(mean - claimed) <= allowed, found);
    assert.ok(kind === "~" || error <= WIDEST_ERROR * digit, `too noisy to tell: ${found}`);
  }
}

const estimate = (value) => (typeof value === "number" ? { mean: value, error: 0 } : value);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** A conditional density on the circle of the held electron, this share of a turn from it. */
export function around({ size, extent, values, held_at }, turn) {
  const cell = (part) =>
    Math.floor((size * (1 + (held_at[0] * part(2 * Math.PI * turn)) / extent)) / 2);
  return values[cell(Math.sin) * size + cell(Math.cos)];
}

function vocabulary(run, step) {
  return {
    run,
    step,
    at(...values) {
      const { axes, points } = typeof values.at(-1) === "object" ? values.pop() : run;
      const matches = (index, axis) =>
        (axes[axis].numbers ?? axes[axis].values)[index] === values[axis];
      return points.find(({ position }) => position.every(matches));
    },
    lowest: (key = "energy") =>
      run.points.reduce((a, b) => (estimate(b[key]).mean < estimate(a[key]).mean ? b : a)),
    agree: (a, b) => Math.abs(a.mean - b.mean) <= SIGMAS * Math.hypot(a.error, b.error),
    near: (value, target, share) => Math.abs(value - target) <= share * Math.abs(target),
    minus: ({ mean, error }, number) => ({ mean: mean - number, error }),
    times: ({ mean, error }, factor) => ({ mean: mean * factor, error: error * factor }),
    mean: (values) => sum(values) / values.length,
    peak: ({ x, y }) => x[y.indexOf(Math.max(...y))],
    centre: ({ x, y }) => sum(y.map((density, bin) => density * x[bin])) / sum(y),
    slope({ x, y }, from, to) {
      const [a, b] = [from, to].map((end) => x.findIndex((centre) => centre >= end));
      return Math.log(y[b] / y[a]) / (x[b] - x[a]);
    },
    around,
    below: ({ x, y }, limit) => sum(y.filter((_, bin) => x[bin] < limit)) / sum(y),
  };
}
