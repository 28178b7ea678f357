/** Holds the sources to what docs/architecture.md says of them. */
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { circles, imports, moduleOf, withoutCommentsAndTests } from "./support/rust-modules.ts";

const PAGE = readFileSync("docs/architecture.md", "utf8");
const CRATES = readdirSync("crates");

/** The product's source files below a folder, by their paths from there. */
function sources(folder: string): [string, string][] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /\.(rs|tsx?|css)$/.test(file) && !/tests\.rs$|^conformance\//.test(file))
    .map((file) => [file, withoutCommentsAndTests(readFileSync(`${folder}/${file}`, "utf8"))]);
}

function importsOf(crate: string) {
  const files = sources(`crates/${crate}/src`);
  return imports(new Map(files.map(([file, code]) => [moduleOf(file), code])));
}

test("a circle is found through re-exports, inline paths and folders", () => {
  const found = (last: string) => {
    const crate = {
      crate: "mod a;\nmod b;\npub use b::{inner::Thing as Other, self};",
      "crate::a": "use crate::{Other, b::Nothing};\npub struct First;",
      "crate::b": "mod inner;",
      "crate::b::inner": last,
    };
    return circles(imports(new Map(Object.entries(crate))));
  };
  assert.deepEqual(found("pub struct Thing;"), []);
  assert.deepEqual(found("pub struct Thing(super::super::a::First);"), [["crate::a", "crate::b"]]);
});

test("no crate has an import circle", () => {
  for (const crate of CRATES) assert.deepEqual(circles(importsOf(crate)), [], crate);
});

test("each module is in its crate's table, and imports only from the rows above it or its own", () => {
  for (const crate of ["qmc-core", "qmc-lab"]) {
    const table = PAGE.split(`### \`${crate}\``)[1]?.split("\n#")[0] ?? "";
    const rows = [...table.matchAll(/^\| (`.+?`) \|/gm)].map((row) => row[1]?.match(/\w+/g) ?? []);
    const rowOf = (module: string) => rows.findIndex((row) => row.some((name) => name === module));
    const modules = readdirSync(`crates/${crate}/src`).map((file) => file.replace(".rs", ""));
    assert.deepEqual(rows.flat().sort(), modules.filter((name) => name !== "lib").sort());
    for (const [user, used] of importsOf(crate)) {
      for (const [from, to] of [...used].map((other) =>
        [user, other].map((m) => m.split("::")[1]),
      )) {
        if (from && to) assert.ok(rowOf(to) <= rowOf(from), `${crate}: ${user} uses ${to}`);
      }
    }
  }
});

test("outside the core, only a system's own files and the registry name it", () => {
  const folders = [
    ...CRATES.filter((name) => name !== "qmc-core").map((name) => `crates/${name}/src`),
    "www/src",
  ];
  const files = folders.flatMap((folder) => sources(folder));
  for (const [system, type] of Object.entries({
    dot: "Dot",
    helium: "Helium",
    hydrogen: "Hydrogen",
    bosons: "Bosons",
    oscillator: "Oscillator",
  })) {
    // A path's `Oscillator` is the argument of a method, as a `Model` is.
    const ofType = system === "oscillator" ? "" : `|\\b${type}\\b`;
    const names = new RegExp(`"${system}"|system=${system}|\\b${system}::${ofType}`);
    const knowing = files.filter(([, code]) => names.test(code)).map(([file]) => file);
    const places = new Set(knowing.map((file) => file.replace(/^(systems\/\w+)[/.].*/, "$1")));
    assert.deepEqual([...places].sort(), [`systems/${system}`, "systems/registry"].sort());
  }
});

test("every path that the page names is there, and every crate is named", () => {
  const named = PAGE.match(/(?<=`)(crates|www|scripts|tests|fuzz)[\w/.-]*(?=`)/g) ?? [];
  const linked = [...PAGE.matchAll(/\]\(([^)#]+)/g)].map((link) => `docs/${link[1]}`);
  assert.deepEqual(
    [...named, ...linked].filter((path) => !existsSync(path)),
    [],
  );
  assert.deepEqual(
    CRATES.filter((crate) => !named.some((path) => path === `crates/${crate}`)),
    [],
  );
});
