import type { Step } from "../engine/types.ts";

/** The parts of a move, in the order in which they are shown. */
export const PROPOSE = 0;
export const WEIGH = 1;
export const DECIDE = 2;
export const MEASURE = 3;

const MOST_VISITS = 1500;
/** The visits of a large system would hide its particles. */
const MOST_VISITS_A_SWEEP = 20;

/** The story of one walker so far: the move on show, and what its earlier moves have left. */
export class Walk {
  step: Step;
  stage = PROPOSE;
  moves = 0;
  accepted = 0;
  sweeps = 0;
  energySum = 0;
  /** Where the particles stood at each measurement. */
  visits: number[][] = [];

  constructor(private readonly source: { advance(): string }) {
    this.step = JSON.parse(source.advance());
  }

  /** Whether nothing of this move remains to be shown. */
  get isOver(): boolean {
    return this.stage === (this.step.local_energy === null ? DECIDE : MEASURE);
  }

  get positions(): number[][] {
    return this.stage >= DECIDE && this.step.accepted ? this.step.proposed : this.step.positions;
  }

  nextStage(): void {
    if (this.isOver) {
      this.step = JSON.parse(this.source.advance());
      this.stage = PROPOSE;
      return;
    }
    this.stage += 1;
    if (this.stage === DECIDE) {
      this.moves += 1;
      this.accepted += Number(this.step.accepted);
    } else if (this.stage === MEASURE) {
      this.sweeps += 1;
      this.energySum += this.step.local_energy ?? 0;
      this.visits = [...this.visits, ...this.positions.slice(0, MOST_VISITS_A_SWEEP)].slice(
        -MOST_VISITS,
      );
    }
  }

  nextMove(): void {
    do this.nextStage();
    while (!this.isOver);
  }
}
