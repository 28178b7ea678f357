/** The result JSON. The Rust types in `qmc_lab::report` define and document it. */
export type Outcome = Report | ScanReport;

export function isScan(outcome: Outcome): outcome is ScanReport {
  return "points" in outcome;
}

export interface Estimate {
  mean: number;
  error: number;
}

export interface Warning {
  code: string;
  message: string;
  /** One change to the link, such as `moves=staging`. */
  remedy: string | null;
}

export interface Units {
  energy: string;
  length: string;
  time: string;
}

export interface Reference {
  energy: number;
  error: number;
  kind: string;
  source: string;
}

interface Common {
  link: string;
  engine: number;
  fingerprint: string;
  finished: boolean;
  warnings: Warning[];
  moves: number;
  seconds: number;
  threads: number;
  units: Units;
  reference: Reference | null;
}

export interface Report extends Common {
  method: "vmc" | "dmc" | "pimc";
  samples: number;
  energy: Estimate;
  variance: number;
  tau: number;
  acceptance: number;
  step: number;
  exact: boolean;
  reliable: boolean;
  observables: Record<string, Estimate>;
  parameters: Record<string, number>;
  analysis: Analysis;
  trace: Trace;
  densities: Densities;
  optimization: Optimization | null;
  flex: { pade_energy: Estimate; gap_closed: Estimate | null } | null;
  dmc: Diffusion | null;
  path: Path | null;
  position?: number[];
}

export interface ScanReport extends Common {
  axes: Axis[];
  points: Report[];
  failures: { position: number[]; link: string; message: string }[];
  optimum: Report | null;
  extrapolation: { energy: Estimate; slope: Estimate; chi_squared: number | null } | null;
}

export interface Axis {
  key: string;
  label: string;
  values: string[];
  numbers: number[] | null;
}

export interface Analysis {
  naive_error: number;
  blocking: BlockingCurve;
  walker_error: number | null;
  r_hat: number | null;
  relaxation: number | null;
}

export interface BlockingCurve {
  levels: { block_size: number; error: number; uncertainty: number }[];
  chosen: number;
  plateau: boolean;
}

export interface Trace {
  time: number[];
  value: number[];
  error: number[];
  warmup_end: number;
  end: number;
}

export interface Curve {
  x: number[];
  y: number[];
  exact: number[] | null;
}

export interface DensityMap {
  axes: [string, string];
  extent: number;
  size: number;
  values: number[];
  held_at: [number, number] | null;
}

export interface Densities {
  map: DensityMap | null;
  radial: Curve | null;
  radial_probability: Curve | null;
  along_x: Curve | null;
  along_y: Curve | null;
  along_z: Curve | null;
  pair_distance: Curve | null;
  local_energy: Curve | null;
  conditional: DensityMap | null;
}

export interface Optimization {
  history: { energy: Estimate; variance: number; parameters: Record<string, number> }[];
  iterations: number;
  optimum_link: string | null;
}

export interface Diffusion {
  trial_energy: Estimate;
  trial_energy_trace: Trace;
  population: Trace;
  target_population: number;
  vmc_energy: Estimate;
  vmc_densities: Densities;
  extrapolated_densities: Densities;
  experiment: Reference | null;
}

export interface Path {
  time: number[];
  coordinates: number[][];
  kinetic: Trace;
  potential: Trace;
  velocity_term: Estimate;
}
