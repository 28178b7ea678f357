import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import subsetFont from "subset-font";
import type { Plugin } from "vite";

const SOURCE = "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2";

function span(first: number, last: number): string {
  return String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

/** A character outside this set is drawn from the reader's own fonts. */
const CHARACTERS = [
  span(0x20, 0x7e),
  span(0x391, 0x3c9), // Greek
  span(0x1d400, 0x1d467), // bold and italic Latin, to which MathML maps identifiers
  span(0x1d6fc, 0x1d71b), // italic Greek
  "\u00a0\u0302\u0303\u0304\u0307ÅÉäåéöøü–—‘’“”…²³½",
  "ℎℏ±×·−′″∂∇∑∏√∞∫≈≠≤≥≡∝→↑↓⟨⟩∣‖⋯⋅∼≪≫ˆ¯˙",
].join("");

/** The `name` table's entries for the copyright and the licence, which must stay with the font. */
const NOTICES = [0, 13, 14];

/** Cuts STIX Two Math (400 kB) down to what the page sets, as `url("math-font.woff2")` in CSS. */
export function mathFont(): Plugin {
  return {
    name: "math-font",
    async config() {
      const font = await readFile(createRequire(import.meta.url).resolve(SOURCE));
      const hash = createHash("sha256").update(font).update(CHARACTERS).digest("hex").slice(0, 12);
      const path = resolve("node_modules/.cache/qmc-lab", hash, "math.woff2");
      if (!existsSync(path)) {
        const options = {
          targetFormat: "woff2",
          preserveNameIds: NOTICES,
          noHinting: true,
        } as const;
        await mkdir(dirname(path), { recursive: true });
        await writeFile(path, await subsetFont(font, CHARACTERS, options));
      }
      return { resolve: { alias: { "math-font.woff2": path } } };
    },
  };
}
