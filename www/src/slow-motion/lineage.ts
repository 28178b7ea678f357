import type { Generation } from "../engine/types.ts";

/** The family tree shows the time since so many births and deaths. */
const MOST_EVENTS = 24;

/** A time step in which the population changed. */
export interface Branching {
  step: number;
  copies: number[];
}

/** The story of a DMC population so far. Steps without a birth or death leave no record. */
export class Lineage {
  generation: Generation;
  /** The local energy of each member at the start of the step. */
  energiesBefore: number[] = [];
  steps = 0;
  births = 0;
  deaths = 0;
  /** The step at which the tree starts, and the branchings since. */
  start = 0;
  branchings: Branching[] = [];

  constructor(private readonly source: { advance(): string }) {
    this.generation = JSON.parse(source.advance());
    this.nextStep();
  }

  get hasBranched(): boolean {
    return this.generation.members.some(({ copies }) => copies !== 1);
  }

  get isExtinct(): boolean {
    return this.generation.members.every(({ copies }) => copies === 0);
  }

  nextStep(): void {
    if (this.isExtinct) return;
    const parents = this.generation.members;
    this.energiesBefore = parents.flatMap((it) => Array(it.copies).fill(it.local_energy));
    this.generation = JSON.parse(this.source.advance());
    this.steps += 1;
    this.record();
  }

  private record(): void {
    if (!this.hasBranched) return;
    const copies = this.generation.members.map((member) => member.copies);
    this.deaths += copies.filter((count) => count === 0).length;
    this.births += copies.reduce((sum, count) => sum + Math.max(0, count - 1), 0);
    this.branchings.push({ step: this.steps, copies });
    if (this.branchings.length > MOST_EVENTS) this.start = this.branchings.shift()?.step ?? 0;
  }
}
