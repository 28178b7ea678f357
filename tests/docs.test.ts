/** The manual must not point at files that have moved or gone. */
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { marked, type Token } from "marked";

const MAP = "docs/architecture.md";
const PAGES = [...readdirSync("."), ...readdirSync("docs").map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith(".md"),
);

function tokensOf(page: string): Token[] {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(readFileSync(page, "utf8")), (token) => void tokens.push(token));
  return tokens;
}

const missing = (paths: string[]): string[] => paths.filter((path) => !existsSync(path));

test("every link to a file leads to one", () => {
  const targets = PAGES.flatMap((page) =>
    tokensOf(page)
      .flatMap((token) => (token.type === "link" || token.type === "image" ? [token.href] : []))
      .filter((href) => !URL.canParse(href))
      .map((href) => join(dirname(page), href.replace(/[?#].*/, ""))),
  );
  assert.ok(targets.includes(join(MAP)));
  assert.deepEqual(missing(targets), []);
});

test("the map of the code names every crate, and only paths that exist", () => {
  const named = tokensOf(MAP)
    .flatMap((token) => (token.type === "codespan" ? [token.text] : []))
    .filter((text) => /^(crates|www|scripts|tests|fuzz)[\w/.-]*$/.test(text));
  assert.deepEqual(missing(named), []);
  for (const crate of readdirSync("crates")) assert.ok(named.includes(`crates/${crate}`), crate);
});
