/** `npm test [-- all | STAGE...]`: the everyday checks, all of them, or those of the stages named. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fail, ROOT } from "./shell.ts";
import { EVERYDAY, type Lane, type Stage, THOROUGH, type Turn } from "./stages.ts";

const TURNS = [...EVERYDAY, ...THOROUGH];
const stagesOf = (turns: Turn[]) => new Map(turns.flat().flatMap((lane) => Object.entries(lane)));
const STAGES = stagesOf(TURNS);

const asked = process.argv.length > 2 ? process.argv.slice(2) : [...stagesOf(EVERYDAY).keys()];
const wanted = new Set(
  asked.flatMap((name) => {
    if (name === "all") return [...STAGES.keys()];
    const choices = ["all", ...STAGES.keys()].join(", ");
    const stage = STAGES.get(name) ?? fail(`There is no stage "${name}". Choose from: ${choices}.`);
    return [name, ...(stage.needs ?? [])];
  }),
);

const installed = new Set<() => void>();
const failed: string[] = [];
const summary: string[] = [];
for (const turn of TURNS) {
  const lanes = turn.filter((lane) => Object.keys(lane).some((name) => wanted.has(name)));
  await Promise.all(lanes.map((lane, index) => runLane(lane, index === 0)));
}

console.log(`\n${summary.join("\n")}\n\nIn all, ${Math.round(process.uptime())} s.`);
console.log(`${wanted.size - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 ? 1 : 0;

async function runLane(lane: Lane, isShown: boolean): Promise<void> {
  for (const [name, stage] of Object.entries(lane).filter(([name]) => wanted.has(name))) {
    // Only now, so that the other lane has work while this one downloads.
    for (const install of stage.install ?? []) {
      if (!installed.has(install)) install();
      installed.add(install);
    }
    const started = Date.now();
    let passed = !stage.needs?.some((need) => failed.includes(need));
    for (const command of passed ? stage.commands : []) {
      passed = (await succeeds(command, stage, isShown)) && passed;
    }
    if (!passed) failed.push(name);
    const seconds = Math.round((Date.now() - started) / 1000);
    summary.push(`${passed ? "ok    " : "FAILED"}  ${name} (${seconds} s)`);
  }
}

/** Unless it `isShown` as it comes, the output is printed in one piece at the end. */
async function succeeds(command: string, { yields }: Stage, isShown: boolean): Promise<boolean> {
  if (isShown) console.log(`\n$ ${command}`);
  const child = spawn("nice", ["-n", yields ? "19" : "0", "sh", "-c", command], {
    cwd: ROOT,
    stdio: isShown ? "inherit" : "pipe",
  });
  const printed: Buffer[] = [];
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on("data", (part) => printed.push(part));
  }
  const [status] = await once(child, "close");
  if (!isShown) console.log(`\n$ ${command}\n${Buffer.concat(printed)}`);
  return status === 0;
}
