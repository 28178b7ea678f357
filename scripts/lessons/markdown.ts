/** A lesson's Markdown as blocks of HTML. docs/lessons.md describes the format. */
import { basename } from "node:path";
import { Marked, type Token, type TokenizerAndRendererExtension } from "marked";
import temml from "temml";
import { type Block, type Lesson, type Step, stepHref } from "../../www/src/lessons/lesson.ts";

export function parseLesson(path: string, source: string): Lesson {
  const slug = /^(?:\d+-)?([a-z0-9-]+)\.md$/.exec(basename(path))?.[1];
  if (!slug) throw new Error(`${path}: name a lesson like 13-my-lesson.md, in lower case.`);
  try {
    return render(slug, source.replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw new Error(`${path}: ${cause instanceof Error ? cause.message : cause}`);
  }
}

function render(slug: string, source: string): Lesson {
  const steps: Step[] = [];
  const markdown = new Marked({
    extensions: [DISPLAY_MATHS, INLINE_MATHS],
    renderer: {
      link({ href, tokens }) {
        if (!href.startsWith("?")) return false;
        const step = readStep(href);
        const number = steps.push(step);
        const address = stepHref(slug, number, step.link).replaceAll("&", "&amp;");
        const label = this.parser.parseInline(tokens);
        return `<a class="button" data-step="${number}" href="${address.replaceAll('"', "%22")}">${label}</a>`;
      },
      // Comments are for the test; other tags are shown as they were typed.
      html: ({ text }) => withoutComments(text).replaceAll("<", "&lt;"),
    },
  });
  const [heading, opening, ...body] = markdown.lexer(source).filter(({ type }) => type !== "space");
  if (heading?.type !== "heading" || heading.depth !== 1 || opening?.type !== "paragraph") {
    throw new Error("a lesson starts with “# Its title”, then a paragraph that asks its question.");
  }
  const blocks: Block[] = [];
  for (const tokens of withAnswersGrouped(body)) {
    const before = steps.length;
    const [first, ...rest] = tokens;
    const html = isAnswer(first)
      ? `<details class="answer"><summary>Answer</summary>${markdown.parser(rest)}</details>`
      : markdown.parser(tokens);
    const held = steps.slice(before).map((_, index) => before + index + 1);
    if (html.trim()) blocks.push({ html: withUnitsTied(html), steps: held });
  }
  const question = markdown.parser([opening]).trim().slice("<p>".length, -"</p>".length);
  return { slug, title: heading.text, question, blocks, steps };
}

/** `?link#trace,blocking`: after the `#` come chart ids, `slow-motion` and `one-thread`. */
function readStep(href: string): Step {
  const [link = "", view = ""] = href.slice(1).split("#");
  const words = view.split(",").filter(Boolean);
  return {
    link,
    show: words.filter((word) => word !== "slow-motion" && word !== "one-thread"),
    slowMotion: words.includes("slow-motion"),
    oneThread: words.includes("one-thread"),
  };
}

const isAnswer = (token?: Token) => token?.type === "heading" && /^answer$/i.test(token.text);

/** Each token on its own, but an answer together with all up to the next heading. */
function withAnswersGrouped(tokens: Token[]): Token[][] {
  const groups: Token[][] = [];
  for (const token of tokens) {
    const open = groups.at(-1);
    if (open && isAnswer(open[0]) && token.type !== "heading") open.push(token);
    else groups.push([token]);
  }
  return groups;
}

const withoutComments = (text: string) => text.replace(/<!--.*?-->/gs, "");

const withUnitsTied = (html: string) => html.replace(/(?<=\d)\s(?=(?:Ha|bohr)\b)/g, "\u00a0");

const typeset = (tex: string, displayMode: boolean) =>
  temml.renderToString(tex, { displayMode, throwOnError: true, wrap: "none" });

const DISPLAY_MATHS: TokenizerAndRendererExtension = {
  name: "displayMaths",
  level: "block",
  start: (source) => source.match(/^\$\$/m)?.index,
  tokenizer(source) {
    const [raw, text] = /^\$\$([^$]+)\$\$/.exec(source) ?? [];
    return raw ? { type: "displayMaths", raw, text } : undefined;
  },
  // Focusable, so that the keyboard can scroll a formula that is wider than a phone.
  renderer: ({ text }) => `<div class="equation" tabindex="0">${typeset(text, true)}</div>`,
};

const INLINE_MATHS: TokenizerAndRendererExtension = {
  name: "inlineMaths",
  level: "inline",
  start: (source) => source.indexOf("$"),
  tokenizer(source) {
    const [raw, text, stop] = /^\$(?!\s)([^$]+)(?<!\s)\$([,.:;?]?)/.exec(source) ?? [];
    return raw ? { type: "inlineMaths", raw, text, stop } : undefined;
  },
  // A line could otherwise break between a formula and its full stop.
  renderer: ({ text, stop }) => `<span class="inline-maths">${typeset(text, false)}${stop}</span>`,
};
