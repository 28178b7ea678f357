/** What is timed: VMC with the drift sampler at a fixed time step, and the usual observables. */
export interface Workload {
  name: string;
  particles: number;
  /** The link, but for its length. */
  link: string;
  /** The same run as arguments of the baseline program, but for the number of sweeps. */
  baseline: string[];
  /** Makes it a scan over this many seeds. */
  points?: number;
}

function dot(n: number, alpha: number, beta: number, dt: number): Workload {
  return {
    name: `dot-${n}`,
    particles: n,
    link: `system=dot&n=${n}&omega=1&alpha=${alpha}&beta=${beta}&sampler=drift&dt=${dt}`,
    baseline: ["dot", n, 1, alpha, beta, dt].map(String),
  };
}

function bosons(n: number): Workload {
  const [a, alpha, gamma, dt] = [0.0043, 0.5, 2.82843, 0.1];
  const trial = `alpha=${alpha}&beta=${gamma}`;
  return {
    name: `bosons-${n}`,
    particles: n,
    link: `system=bosons&n=${n}&a=${a}&gamma=${gamma}&${trial}&sampler=drift&dt=${dt}`,
    baseline: ["bosons", n, a, alpha, gamma, dt].map(String),
  };
}

/** The baseline runs one of its points. */
function scanOf(workload: Workload): Workload {
  return { ...workload, name: `scan-${workload.name}`, points: 12 };
}

const SIX_ELECTRONS = dot(6, 0.924, 0.557, 0.1);

export const WORKLOADS = [
  dot(2, 0.988, 0.399, 0.1),
  SIX_ELECTRONS,
  dot(12, 0.877, 0.658, 0.1),
  dot(20, 0.84, 0.74, 0.1),
  dot(56, 0.75, 0.9, 0.05),
  bosons(10),
  bosons(100),
  scanOf(SIX_ELECTRONS),
];

/** A workload, and another whose speed is held against it. */
export interface Pair {
  standard: Workload;
  variant: Workload;
}

/** A built-in system, and the same with typed formulas. */
function twins(builtIn: Workload, formulas: Record<string, string>): Pair {
  const keys = Object.entries(formulas).map(([key, text]) => `${key}=${encodeURIComponent(text)}`);
  const link = `${builtIn.link.replace(/^system=\w+/, "system=custom")}&${keys.join("&")}`;
  return { standard: builtIn, variant: { ...builtIn, link } };
}

const HELIUM: Workload = {
  name: "helium",
  particles: 2,
  link: "system=helium&kappa=1.847&beta=0.362&alpha=0.162&sampler=drift&dt=0.1",
  baseline: [],
};

export const TWINS = [
  twins(HELIUM, {
    n: "2",
    dim: "3",
    potential: "-2/r1-2/r2+1/r12",
    psi: "exp(-kappa*(r1+r2))*exp(beta*r12/(1+alpha*r12))",
  }),
  twins(SIX_ELECTRONS, {
    dim: "2",
    potential: "sum(i,omega^2*r_i^2/2)+sum(i<j,1/r_ij)",
    psi: "det(up,1,X,Y)*det(down,1,X,Y)*exp(-alpha*omega*sum(i,r_i^2)/2)*exp(sum(i<j,r_ij/(1+2*same_ij)/(1+beta*r_ij)))",
    define: "k=2*sqrt(alpha*omega);X=k*x;Y=k*y",
  }),
];

/** A closed shell, and an open one near it. */
function shells(closed: number, open: number, keys = ""): Pair {
  const [standard, variant] = [dot(closed, 0.85, 0.7, 0.1), dot(open, 0.85, 0.7, 0.1)];
  return {
    standard: { ...standard, name: `n=${closed}, n=${open}${keys}` },
    variant: { ...variant, link: variant.link + keys },
  };
}

export const SHELLS = [
  shells(6, 5),
  shells(6, 7),
  shells(12, 11),
  shells(12, 13),
  shells(20, 19),
  shells(20, 21),
  shells(56, 49),
  shells(56, 55),
  shells(20, 20, "&spin=10"),
  shells(56, 56, "&spin=28"),
];

/** A link of about `sweeps` sweeps in all, of which a twentieth is warm-up, as in the baseline. */
export function linkOfLength({ link, particles, points }: Workload, sweeps: number): string {
  const walkers = particles > 20 ? 64 : 256;
  const steps = Math.max(2, Math.round(sweeps / walkers / (points ?? 1)));
  const scan = points ? `&scan=seed:1:${points}:${points}` : "";
  return `${link}&walkers=${walkers}&steps=${steps}&warmup=${Math.ceil(steps / 20)}${scan}`;
}
