/** `$…$` and `$$…$$` in a lesson's Markdown, set as MathML. */
import type { TokenizerAndRendererExtension } from "marked";
import temml from "temml";
import { escaped } from "./html.ts";

/** A formula with a mistake is reported, and shown as it was typed. */
export function mathsExtensions(
  report: (raw: string, message: string) => void,
): TokenizerAndRendererExtension[] {
  function typeset(tex: string, raw: string, displayMode: boolean): string {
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
  return [
    {
      name: "displayMaths",
      level: "block",
      start: (source) => source.match(/^\$\$/m)?.index,
      tokenizer(source) {
        const [raw, text] = /^\$\$([^$]+)\$\$/.exec(source) ?? [];
        return raw ? { type: "displayMaths", raw, text } : undefined;
      },
      // Focusable, so that the keyboard can scroll a formula that is wider than a phone.
      renderer: ({ text, raw }) =>
        `<div class="equation" tabindex="0">${typeset(text, raw, true)}</div>`,
    },
    {
      name: "inlineMaths",
      level: "inline",
      start: (source) => source.indexOf("$"),
      tokenizer(source) {
        const [raw, text, stop] = /^\$(?!\s)([^$]+)(?<!\s)\$([,.:;?]?)/.exec(source) ?? [];
        return raw ? { type: "inlineMaths", raw, text, stop } : undefined;
      },
      // A line could otherwise break between a formula and its full stop.
      renderer: ({ text, raw, stop }) =>
        `<span class="inline-maths">${typeset(text, raw, false)}${stop}</span>`,
    },
  ];
}
