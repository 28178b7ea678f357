import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import subsetFont from "subset-font";
import type { Plugin } from "vite";
import { mathItalic } from "../../www/src/ui/math-italic.ts";

function span(first: string, last: string): string {
  const [from = 0, to = 0] = [first, last].map((end) => end.codePointAt(0));
  return String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, i) => from + i));
}

const MATH = "stix-two-math/files/stix-two-math-latin-400-normal";
const sans = (face: string) => `source-sans-3/files/source-sans-3-${face}-normal`;

const ASCII = `${span(" ", "~")}\u00a0`;
const TEXT = `${ASCII}±²³·¹½×éóø–‘’“”…−`;
const GREEK = "ΔΣαβγδεηθκλπρστφχψω";

/**
 * The fonts that fonts.css names, each a source and the characters kept. Only the laboratory's
 * own symbols count towards the first load. Any other character falls back to another font.
 */
const CUTS: Record<string, [source: string, characters: string]> = {
  "sans.woff2": [sans("latin-400"), TEXT],
  "sans-greek.woff2": [sans("greek-400"), GREEK],
  "sans-bold.woff2": [sans("latin-600"), TEXT],
  "sans-bold-greek.woff2": [sans("greek-600"), GREEK],
  "serif.woff2": [MATH, `${ASCII}éħω’…−×≈↑↓∇∏∑Δ${mathItalic("DEHMNSVZacefijkrtvwxyzαβγδηκτψω")}`],
  "maths.woff2": [
    MATH,
    [
      TEXT,
      span("Α", "ω"),
      span("𝐀", "𝑧"), // bold and italic Latin, to which MathML maps identifiers
      span("𝛼", "𝜛"),
      "\u0302\u0303\u0304\u0307ÅÉäåöü—ℎℏ′″∂∇∑∏√∞∫≈≠≤≥≡∝→↑↓⟨⟩∣‖⋯⋅∼≪≫ˆ¯˙",
    ].join(""),
  ],
};

/** The `name` table's copyright and licence stay with the font. */
const OPTIONS = { preserveNameIds: [0, 13, 14], noHinting: true, keepFeatures: ["kern", "tnum"] };

/** Cuts the fonts down to what the page sets: STIX Two Math alone is 400 kB. */
export function fonts(): Plugin {
  return {
    name: "fonts",
    async config() {
      const alias: Record<string, string> = {};
      for (const [name, cut] of Object.entries(CUTS)) alias[name] = await cutFont(name, ...cut);
      return { resolve: { alias } };
    },
  };
}

async function cutFont(name: string, source: string, characters: string): Promise<string> {
  const font = await readFile(
    createRequire(import.meta.url).resolve(`@fontsource/${source}.woff2`),
  );
  const hash = createHash("sha256")
    .update(font)
    .update(JSON.stringify([characters, OPTIONS]));
  const path = resolve("node_modules/.cache/qmc-lab", hash.digest("hex").slice(0, 12), name);
  if (!existsSync(path)) {
    const plain = await subsetFont(font, characters, { ...OPTIONS, targetFormat: "sfnt" });
    const packed = await subsetFont(renamed(plain), characters, {
      ...OPTIONS,
      targetFormat: "woff2",
    });
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, packed);
  }
  return path;
}

/** Source Sans's licence reserves its name for the unchanged font. Names are in UTF-16BE. */
function renamed(font: Buffer): Buffer {
  const encoded = (text: string) => Buffer.from(text, "utf16le").swap16();
  for (const reserved of ["Source Sans", "SourceSans"].map(encoded)) {
    for (let at = font.indexOf(reserved); at >= 0; at = font.indexOf(reserved)) {
      encoded("QmcLab").copy(font, at);
    }
  }
  return font;
}
