import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { output, ROOT } from "../scripts/shell.ts";

const MIXED = "one\r\ntwo\n";
const CHECKED_OUT_AS = {
  "index.html": "one\ntwo\n",
  ".ci/run": "one\ntwo\n",
  "tests/fixtures/history.json": MIXED,
  "crates/qmc-lab/tests/runs/fixtures/release-1/results.txt": MIXED,
  "crates/qmc-lab/tests/check/corpus/series/table": MIXED,
};

test("git as on Windows gives sources Unix line ends, and leaves test data alone", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "qmc-line-ends-"));
  context.after(() => rmSync(folder, { recursive: true }));
  // A hook that runs the tests names its own repository in these.
  for (const name of Object.keys(process.env))
    if (name.startsWith("GIT_")) delete process.env[name];
  const git = (...args) =>
    assert.notEqual(output(["git", "-C", folder, "-c", "core.autocrlf=true", ...args]), undefined);
  cpSync(join(ROOT, ".gitattributes"), join(folder, ".gitattributes"));
  for (const path of Object.keys(CHECKED_OUT_AS)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), MIXED);
  }
  git("init");
  git("add", "--all");
  git("checkout-index", "--all", "--prefix=out/");
  for (const [path, text] of Object.entries(CHECKED_OUT_AS)) {
    assert.equal(readFileSync(join(folder, "out", path), "utf8"), text, path);
  }
});
