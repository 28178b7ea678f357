/** `npm run bench`: speed and responsiveness, measured side by side in one run. */
import { availableParallelism, cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../browsers.ts";
import { installChromium } from "../install.ts";
import { isolatedSite, listen } from "../server.ts";
import { fail, output, ROOT, run } from "../shell.ts";
import { LATENCY_RUNS, measureLatencies } from "./latency.ts";
import { openIdle, type Timing, timeLivePage, timeWorker } from "./page.ts";
import { type Contender, compareSpeeds } from "./speed.ts";
import { measureDragging, measureWatching } from "./stage.ts";
import { linkOfLength, type Pair, SHELLS, TWINS, WORKLOADS, type Workload } from "./workloads.ts";

const CORES = availableParallelism();
const NAMES = WORKLOADS.map(({ name }) => name);
const PLACES = ["chromium", "page", "native", "latency", "stage"];
const USAGE = `Usage: npm run bench -- [options]

  --only LIST         workloads: ${NAMES.join(",")}
  --where LIST        chromium (the bare worker), page (live, on all cores), native,
                      latency (how fast the page answers), stage (watching and dragging)
  --runs LIST         for latency: ${LATENCY_RUNS.join(",")}
  --threads LIST      default: 1 and all cores
  --rounds N          default: 5
  --seconds S         the length of each timed run; default: 2
  --baseline PROGRAM  takes the arguments of qmc-core's example "plain", the default;
                      with "none", the ratios are to the first column
  --against FOLDER    also times the site and the qmc that are built in another checkout;
                      each comes just before our own
  --twins             instead, times the typed twins of helium and dot-6 against the built-in ones
  --shells            instead, times open shells against the closed ones beside them
  --no-build          use dist/ and target/release/ as they are`;

const options = readOptions();
const workloads = choose("only", NAMES).flatMap((name) => WORKLOADS.filter((w) => w.name === name));
const places = choose("where", PLACES);
const latencyRuns = choose("runs", LATENCY_RUNS);
const threadCounts = [...new Set(options.threads.split(",").map((n) => positive("threads", n)))];
const effort = {
  rounds: positive("rounds", options.rounds),
  seconds: positive("seconds", options.seconds),
};
const pairs = options.twins ? TWINS : options.shells ? SHELLS : undefined;
const inBrowser = places.some((place) => place !== "native");
if (inBrowser) installChromium();
if (!options["no-build"]) build();

const { server, url } = await listen(isolatedSite(join(ROOT, "dist")));
const other = options.against && resolve(process.env.INIT_CWD ?? ".", options.against);
const otherSite = other && (await listen(isolatedSite(join(other, "dist"))));
const browser = inBrowser ? await chromium.launch(chromiumOptions()) : undefined;
try {
  console.log(
    `${cpus()[0]?.model}, ${CORES} cores${browser ? `, Chromium ${browser.version()}` : ""}`,
  );
  if (pairs) {
    await comparePairs(pairs, options.twins ? "typed" : "open");
  } else if (places.some((place) => place !== "latency" && place !== "stage")) {
    await compareSpeeds(workloads, await contenders(), effort);
  }
  if (browser && places.includes("latency") && !pairs) {
    await measureLatencies(browser, url, latencyRuns, effort.rounds);
  }
  if (browser && places.includes("stage") && !pairs) {
    await measureWatching(browser, url, workloads, effort);
    await measureDragging(browser, url, effort.rounds);
  }
} finally {
  await browser?.close();
  server.close();
  if (otherSite) otherSite.server.close();
}

/** One table for each place, with the standard first. */
async function comparePairs(list: Pair[], name: string): Promise<void> {
  const variantOf = (workload: Workload) =>
    list.find((pair) => pair.standard === workload)?.variant ?? workload;
  const standards = list.map((pair) => pair.standard);
  for (const contender of await contenders()) {
    const time: Contender["time"] = (workload, sweeps) =>
      contender.time(variantOf(workload), sweeps);
    await compareSpeeds(standards, [contender, { name, time }], effort);
  }
}

async function contenders(): Promise<Contender[]> {
  const program = options.baseline
    ? resolve(process.env.INIT_CWD ?? ".", options.baseline)
    : "target/release/examples/plain";
  const baseline: Contender = {
    name: "baseline",
    time: (workload, sweeps) => byClock([program, ...workload.baseline, `${sweeps}`]),
  };
  const all = options.baseline === "none" || pairs ? [] : [baseline];
  const add = (name: string, time: (link: string) => Timing | Promise<Timing>) =>
    all.push({ name, time: (workload, sweeps) => time(linkOfLength(workload, sweeps)) });

  const open = async (site: string) => {
    const page = await browser?.newPage({ serviceWorkers: "block" });
    if (page) await openIdle(page, site);
    return page;
  };
  const [page, otherPage] = [await open(url), otherSite && (await open(otherSite.url))];
  for (const threads of places.includes("chromium") ? threadCounts : []) {
    if (otherPage) add(`other ×${threads}`, (link) => timeWorker(otherPage, link, threads));
    if (page) add(`chromium ×${threads}`, (link) => timeWorker(page, link, threads));
  }
  if (page && places.includes("page")) add(`page ×${CORES}`, (link) => timeLivePage(page, link));
  for (const threads of places.includes("native") ? threadCounts : []) {
    const qmc = (checkout: string) => (link: string) =>
      timeProgram([
        join(checkout, "target/release/qmc"),
        "run",
        link,
        "--json",
        `--threads=${threads}`,
      ]);
    if (other) add(`other qmc ×${threads}`, qmc(other));
    add(`native ×${threads}`, qmc(ROOT));
  }
  return all;
}

function timeProgram(command: string[]): Timing {
  const json = output(command);
  if (json === undefined) throw new Error(`This failed: ${command.join(" ")}`);
  return JSON.parse(json);
}

/** A program may report its processor time, which leaves out the waits that the others count. */
function byClock(command: string[]): Timing {
  const start = performance.now();
  const { moves } = timeProgram(command);
  return { moves, seconds: (performance.now() - start) / 1000 };
}

function build(): void {
  const cargo = ["cargo", "build", "--release"];
  const built =
    (!inBrowser || run(["node", "--import", "tsx", "scripts/build.ts"])) &&
    (!!options.baseline || !!pairs || run([...cargo, "--package=qmc-core", "--example=plain"])) &&
    (!places.includes("native") || run([...cargo, "--package=qmc-cli"]));
  if (!built) fail("The build failed.");
}

function readOptions() {
  try {
    const { values } = parseArgs({
      options: {
        only: { type: "string" },
        runs: { type: "string" },
        where: { type: "string" },
        threads: { type: "string", default: `1,${CORES}` },
        rounds: { type: "string", default: "5" },
        seconds: { type: "string", default: "2" },
        baseline: { type: "string" },
        against: { type: "string" },
        twins: { type: "boolean" },
        shells: { type: "boolean" },
        "no-build": { type: "boolean" },
        help: { type: "boolean" },
      },
    });
    if (!values.help) return values;
  } catch (error) {
    fail(`${(error as Error).message}\n\n${USAGE}`);
  }
  console.log(USAGE);
  process.exit(0);
}

function choose(option: "only" | "where" | "runs", allowed: string[]): string[] {
  const chosen = options[option]?.split(",") ?? allowed;
  const unknown = chosen.find((name) => !allowed.includes(name));
  if (unknown !== undefined) fail(`--${option} takes ${allowed.join(", ")}, not "${unknown}".`);
  return chosen;
}

function positive(option: string, text: string): number {
  if (!(Number(text) > 0)) fail(`--${option} takes positive numbers, not "${text}".`);
  return Number(text);
}
