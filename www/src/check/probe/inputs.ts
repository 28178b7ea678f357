/** A configuration and a move from it, as they stand in the inputs. */
export interface Inputs {
  at: string;
  particle: number;
  to: string;
  dt: string;
}
