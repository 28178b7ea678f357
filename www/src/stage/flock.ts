import type { Live } from "../../pkg/qmc_web.js";
import type { Cast, LiveFrame } from "../engine/types.ts";

/** The earlier places of the first walker that are kept, for its trail. */
const TRAIL = 3;

/** The story of the stage's walkers: where they were, where they go, and who was born or died. */
export class Flock {
  readonly cast: Cast;
  before: number[][];
  frame: LiveFrame;
  /** The first walker's coordinates in the frames up to `before`, from the oldest on. */
  trail: number[][] = [];
  births = 0;
  deaths = 0;

  constructor(
    readonly source: Live,
    step: number,
  ) {
    this.cast = source.cast();
    this.before = source.next_frame(step).walkers;
    this.frame = { walkers: this.before, parents: [...this.before.keys()] };
  }

  /** The particles of a walker, or the points of a path. */
  get particles(): number {
    return (this.before[0]?.length ?? 0) / this.cast.dim;
  }

  /** The walkers of the frame before that have no descendant. */
  get dying(): number[] {
    return [...this.before.keys()].filter((walker) => !this.frame.parents.includes(walker));
  }

  /** Of those with one parent, all but the first are new. */
  isNewborn(walker: number): boolean {
    return this.frame.parents[walker] === this.frame.parents[walker - 1];
  }

  advance(step: number): void {
    // A population that has died out stays as it was last seen.
    if (this.frame.walkers.length === 0) return;
    this.before = this.frame.walkers;
    this.frame = this.source.next_frame(step);
    this.trail = [...this.trail, ...this.before.slice(0, 1)].slice(-TRAIL);
    this.births += this.frame.walkers.filter((_, walker) => this.isNewborn(walker)).length;
    this.deaths += this.dying.length;
  }
}
