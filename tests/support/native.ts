import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/shell.ts";

const QMC = process.env.QMC_BIN ?? join(ROOT, "target/debug/qmc");
const results = new Map();

/** The result JSON of `qmc run`. */
export function nativeResult(link) {
  if (!results.has(link)) {
    const options = { maxBuffer: 1 << 28, stdio: ["ignore", "pipe", "pipe"] };
    results.set(link, JSON.parse(execFileSync(QMC, ["run", link, "--json"], options)));
  }
  return results.get(link);
}

/** The fingerprint that every platform must give, for each link of the golden file. */
export function goldenRuns() {
  const text = readFileSync(join(ROOT, "crates/qmc-lab/tests/runs/fixtures/golden.txt"), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
}
