/** The Rust types in `qmc_lab::watch` define and document these. */
export interface Step {
  particle: number | null;
  positions: number[][];
  drift: number[][] | null;
  proposed: number[][];
  density_ratio: number;
  green_ratio: number;
  probability: number;
  random: number;
  accepted: boolean;
  local_energy: number | null;
}

export interface Generation {
  trial_energy: number;
  members: Member[];
}

export interface Member {
  positions: number[][];
  local_energy: number;
  weight: number;
  copies: number;
}
