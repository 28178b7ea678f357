/** The Rust types in `qmc_lab::probe` define and document these. */
export interface ProbeReport {
  normalisation: string;
  positions: number[][];
  spins: ("up" | "down")[];
  log_psi: number;
  sign: number;
  force: number[][];
  parameter_derivatives: Record<string, number>;
  local_energy: number;
  kinetic: number;
  external: number;
  interaction: number;
  factors: { one_body: Factor; slater: Factor | null; jastrow: Factor | null };
  cross_kinetic: number;
  move: MoveReport | null;
  notes: string[];
}

export interface Factor {
  log: number;
  force: number[][];
  kinetic: number;
}

export interface MoveReport {
  particle: number;
  to: number[];
  dt: number;
  psi_ratio: number;
  metropolis_acceptance: number;
  plain: Drift;
  limited: Drift;
}

export interface Drift {
  drift: number[];
  green_ratio: number;
  acceptance: number;
}

/** A configuration and a move from it, as they stand in the inputs. */
export interface Inputs {
  at: string;
  particle: number;
  to: string;
  dt: string;
}
