/** `npx tsx scripts/cluster-speedup.ts [RANKS]`: the speed-up of docs/cluster.md. Needs a quiet machine. */
import { fail, output, run } from "./shell.ts";

const LINKS = {
  "VMC, 20 electrons": "n=20&walkers=512&steps=2000",
  "VMC, 100 bosons": "system=bosons&n=100&a=0.0043&walkers=128&steps=1000",
  "SR, then VMC, 12 electrons": "n=12&jastrow=flex&iterations=40&steps=1000",
  "scan of 8 points": "n=6&scan=alpha:0.8:1:8&walkers=256&steps=8000",
};
const REPEATS = 5;
const ranks = process.argv[2] ?? "2";

// The dev profile optimises the kernels, but not the exchange between ranks.
if (!run(["cargo", "build", "--release", "--package=qmc-cli", "--features=mpi"])) {
  fail("qmc did not build with MPI: docs/cluster.md says what it needs.");
}

function seconds(link: string, ranks: string): number {
  const asRoot = process.getuid?.() === 0 ? ["--allow-run-as-root"] : [];
  const qmc = ["target/release/qmc", "run", link, "--json", "--threads=1"];
  const thisMachine = ["--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo"];
  const result = output(["mpirun", ...asRoot, ...thisMachine, "-n", ranks, ...qmc]);
  return JSON.parse(result ?? fail(`mpirun -n ${ranks} failed.`)).seconds;
}

console.log(`| run | link | ${ranks} ranks over 1 |\n|---|---|---|`);
for (const [name, link] of Object.entries(LINKS)) {
  const ratios = Array.from({ length: REPEATS }, () => seconds(link, "1") / seconds(link, ranks));
  const median = ratios.sort((a, b) => a - b)[REPEATS >> 1];
  console.log(`| ${name} | \`${link}\` | ${median?.toFixed(2)} |`);
}
