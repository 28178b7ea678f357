/** TeX in a lesson's Markdown, set as MathML. */
import type { TokenizerAndRendererExtension, Tokens } from "marked";
import temml from "temml";
import { escaped } from "./html.ts";
import { INLINE_MATHS, unshielded } from "./shield.ts";

/** Without a sign of TeX within, `\[…\]` is Markdown's way to write plain square brackets. */
const DISPLAY_MATHS =
  /\$\$([^$]+)\$\$|\\\[((?=[^\]]*?[\\^_=+\ue002][^\]])[\s\S]+?)\\\]|(\\begin\{((?:equation|align|gather|multline)\*?)\}[\s\S]+?\\end\{\4\})/;

const DISPLAY_START = /\$\$|\\\[|\\begin\{/;
const DISPLAY_HERE = new RegExp(`^(?:${DISPLAY_MATHS.source})`);
const INLINE_HERE = new RegExp(`^(?:${INLINE_MATHS.source})([,.:;?]?)`);

/** A formula with a mistake is reported, and shown as it was typed. */
export function mathsExtensions(
  report: (raw: string, message: string) => void,
): TokenizerAndRendererExtension[] {
  function typeset(text: string, raw: string, displayMode: boolean): string {
    const tex = unshielded(text);
    try {
      // Temml's commands that make links or attributes stay off, as they are by default.
      return temml.renderToString(tex, { displayMode, throwOnError: true, wrap: "none" });
    } catch (cause) {
      const reason = (cause as Error).message
        .replace(/\s+at (position \d+|end of input):.*/s, "")
        .trim();
      report(raw, `The formula \`${tex.trim()}\` cannot be read. ${reason}`);
      return `<code>${escaped(tex)}</code>`;
    }
  }
  const display = (name: string, tag: string) => ({
    name,
    tokenizer(source: string) {
      const [raw, ...forms] = DISPLAY_HERE.exec(source) ?? [];
      return raw ? { type: name, raw, text: forms.find(Boolean) } : undefined;
    },
    // Focusable, so that the keyboard can scroll a formula that is wider than a phone.
    renderer: ({ text, raw }: Tokens.Generic) =>
      `<${tag} class="equation" tabindex="0">${typeset(text, raw, true)}</${tag}>`,
  });
  return [
    {
      ...display("displayMaths", "div"),
      level: "block",
      start: (source) => source.match(new RegExp(`(?<=\\n)(?:${DISPLAY_MATHS.source})`))?.index,
    },
    {
      ...display("displayMathsInLine", "span"),
      level: "inline",
      start: (source) => source.match(DISPLAY_START)?.index,
    },
    {
      name: "inlineMaths",
      level: "inline",
      start: (source) => source.match(/\$|\\\(/)?.index,
      tokenizer(source) {
        const [raw, text, other, stop] = INLINE_HERE.exec(source) ?? [];
        return raw ? { type: "inlineMaths", raw, text: text ?? other, stop } : undefined;
      },
      // A line could otherwise break between a formula and its full stop.
      renderer: ({ text, raw, stop }) =>
        `<span class="inline-maths">${typeset(text, raw, false)}${stop}</span>`,
    },
  ];
}
