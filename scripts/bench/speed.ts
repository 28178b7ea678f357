/** Moves per second: each contender in turn, round after round, and then the medians. */
import type { Timing } from "./page.ts";
import { median, printRow } from "./table.ts";
import type { Workload } from "./workloads.ts";

export interface Contender {
  name: string;
  time(workload: Workload, sweeps: number): Promise<Timing> | Timing;
}

export interface Effort {
  rounds: number;
  /** The length of one timed run. */
  seconds: number;
}

/** Ratios are to the first contender, and are taken within each round. */
export async function compareSpeeds(
  workloads: Workload[],
  contenders: Contender[],
  { rounds, seconds }: Effort,
): Promise<void> {
  console.log(`\nMillion moves per second (times ${contenders[0]?.name}), medians of ${rounds}`);
  printRow(["workload", ...contenders.map(({ name }) => name)]);
  for (const workload of workloads) {
    const entries = [];
    for (const contender of contenders) {
      const sweeps = await sweepsFor(seconds, workload, contender);
      entries.push({ contender, sweeps, speeds: [] as number[], ratios: [] as number[] });
    }
    for (let round = 0; round < rounds; round++) {
      for (const { contender, sweeps, speeds, ratios } of entries) {
        const timing = await contender.time(workload, sweeps);
        const speed = timing.moves / timing.seconds / 1e6;
        speeds.push(speed);
        ratios.push(speed / (entries[0]?.speeds[round] ?? speed));
      }
    }
    const cells = entries.map(
      ({ speeds, ratios }) => `${median(speeds).toPrecision(3)} (${median(ratios).toFixed(2)})`,
    );
    printRow([workload.name, ...cells]);
  }
}

/** The trial runs also let the browser's optimising compiler finish. */
async function sweepsFor(seconds: number, workload: Workload, contender: Contender) {
  let sweeps = Math.max(100, 2e5 / workload.particles ** 2);
  for (;;) {
    const timing = await contender.time(workload, Math.round(sweeps));
    sweeps = Math.max(100, sweeps * Math.min(10, seconds / timing.seconds));
    if (timing.seconds > seconds / 2) return Math.round(sweeps);
  }
}
