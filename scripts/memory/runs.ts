/** The largest runs that a link may ask for. One more walker is refused, or one more point. */

/** What the page shows of a run so far. */
export interface Seen {
  progress: number;
  /** The latest size of a DMC population. */
  population: number;
  /** The finished points of a scan. */
  points: number;
}

export interface LargeRun {
  link: string;
  /** Whether it has come to hold all that it ever will. */
  isFull(seen: Seen): boolean;
}

/**
 * A walker gets its coordinates in its first sweep, and histograms start after the warm-up. A scan
 * may run only one of its `points` at a time.
 */
export function sampling(keys: string, points = 1): LargeRun {
  return {
    link: `${keys}&warmup=1&steps=1e5`,
    isFull: ({ progress }) => progress * points > 2e-5,
  };
}

/** The trial function in `keys` must be so poor that the population grows to its bound. */
export function diffusion(keys: string, walkers: number): LargeRun {
  return {
    link: `${keys}&method=dmc&walkers=${walkers}&warmup=0&steps=200`,
    isFull: ({ population }) => population > 3.9 * walkers,
  };
}

const shortLengths = Array.from({ length: 49 }, (_, index) => 20 + index);

export const LARGEST = {
  "VMC, 2 electrons": sampling("n=2&walkers=100000"),
  "VMC, 20 electrons": sampling("n=20&walkers=100000"),
  "VMC, 56 electrons": sampling("n=56&walkers=65656"),
  "VMC, 56 parallel spins": sampling("n=56&spin=28&walkers=65656"),
  "VMC, backflow for 30": sampling("n=30&jastrow=backflow&optimize=none&walkers=97355"),
  "VMC, 500 hard spheres": sampling("system=bosons&n=500&a=0.01&walkers=6783"),
  "SR, then VMC": {
    link: "n=6&jastrow=flex&iterations=20&walkers=100000&warmup=1&steps=1e5",
    isFull: ({ progress }) => progress > 2e-3,
  },
  "DMC, hydrogen": diffusion("system=hydrogen&kappa=0.4&dt=0.5&feedback=0", 52367),
  "DMC, 100 bosons": diffusion("system=bosons&n=100&alpha=0.3&dt=0.1", 6200),
  "path, 400 slices": sampling("system=oscillator&ends=fixed&walkers=23685"),
  "path, 10,000 slices": sampling("system=oscillator&dim=2&slices=10000&walkers=523"),
  "scan of full runs": sampling("n=20&walkers=100000&scan=seed:1,2,3", 3),
  "scan of pair tables": sampling("system=bosons&n=500&a=0.01&walkers=64&scan=seed:1:8:8"),
  "scan of 60 small runs": sampling("n=6&walkers=128&scan=seed:1:60:60"),
  "scan of 60 molecules": sampling("system=lih&walkers=128&scan=R:2:6:60"),
  "scan of 2,500 points": {
    link: `n=6&walkers=8&warmup=10&scan=steps:${shortLengths},1e9&scan2=seed:1:50:50`,
    isFull: ({ points }) => points === 2450,
  },
} satisfies Record<string, LargeRun>;
