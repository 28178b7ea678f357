/**
 * A lesson's Markdown as blocks of HTML. docs/lessons.md describes the format. The build reads our
 * own lessons with it, and the page those of others, so nothing in a file may come out as a script.
 */
import { Marked, type Token, type Tokens } from "marked";
import { escaped, textIn } from "./html.ts";
import {
  type Block,
  type Lesson,
  type Mistake,
  OWN_FOLDER,
  type Step,
  stepHref,
} from "./lesson.ts";
import { mathsExtensions } from "./maths.ts";
import { shielded, unshielded } from "./shield.ts";

const SAFE_PROTOCOLS = ["http:", "https:", "mailto:"];
const COMMENT = /^ {0,3}<!--/;

/** As much of the lesson as can be shown, and all that is wrong with its text. */
export function readLesson(slug: string, text: string): { lesson: Lesson; mistakes: Mistake[] } {
  const source = shielded(text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"));
  const pictures: Lesson["pictures"] = [];
  const steps: Step[] = [];
  const mistakes: Mistake[] = [];
  const lineOf = lineFinder(source);
  const report = (raw: string, message: string) =>
    mistakes.push({ line: lineOf(raw), message: unshielded(message) });

  function anchor({ href: address, raw }: Tokens.Link, label: string): string {
    const href = unshielded(address);
    if (href.startsWith("?")) {
      const step = readStep(href, lineOf(raw));
      const own = escaped(stepHref(slug, steps.push(step), step.link));
      return `<a class="button" data-step="${steps.length}" href="${own}">${label}</a>`;
    }
    if (/^&?[\p{L}\d_]+=/u.test(href)) {
      report(raw, `A button's link starts with \`?\`, as in \`?${href.replace(/^&/, "")}\`.`);
      return label;
    }
    if (SAFE_PROTOCOLS.includes(protocolOf(href))) return `<a href="${escaped(href)}">${label}</a>`;
    report(raw, `\`${href}\` is no address of a run, a web page or a mailbox.`);
    return label;
  }

  const markdown = new Marked({
    extensions: mathsExtensions(report),
    // Only comments are read as HTML. `false` leaves them to the usual rule, and any other tag stays text.
    tokenizer: {
      html: (rest) => (COMMENT.test(rest) ? false : undefined),
      tag: (rest) => (COMMENT.test(rest) ? false : undefined),
    },
    renderer: {
      link(token) {
        return anchor(token, this.parser.parseInline(token.tokens));
      },
      image({ href: address, raw, text }) {
        const href = unshielded(address);
        if (/^\w[\w./-]*$/.test(href)) {
          pictures.push({ name: href, line: lineOf(raw) });
          return `<img src="${OWN_FOLDER}${href}" alt="${escaped(text)}">`;
        }
        report(raw, `The picture \`${href}\` must be a file beside the lesson, with a plain name.`);
        return escaped(text);
      },
      html({ text, raw }) {
        if (!text.includes("-->")) report(raw, "This comment is never closed with `-->`.");
        return escaped(text.replace(/<!--.*?-->/gs, ""));
      },
      text(token) {
        if ("tokens" in token && token.tokens) return false;
        const [button, tex] = [/\]\s*\(\s*\?/, /\\([a-zA-Z]{2,}|\()/].map(
          (it) => it.exec(token.raw)?.[0],
        );
        if (button) report(button, "A button's link must have no spaces, and must end with `)`.");
        else if (tex)
          report(
            tex,
            `\`${tex}\` is outside any formula. One stands between two \`$\`, with no space next to them inside.`,
          );
        return false;
      },
    },
  });

  const tokens = markdown.lexer(source).filter(({ type }) => type !== "space");
  const [heading, opening] = tokens;
  const title =
    heading?.type === "heading" && heading.depth === 1
      ? unshielded(markdown.parser([heading]).trim().slice("<h1>".length, -"</h1>".length))
      : undefined;
  const asks = title !== undefined && opening?.type === "paragraph";
  if (!asks)
    report("", "A lesson starts with “# Its title”, then a paragraph that asks its question.");
  const question = asks
    ? unshielded(markdown.parser([opening]).trim().slice("<p>".length, -"</p>".length))
    : "";

  const blocks: Block[] = [];
  for (const group of withAnswersGrouped(tokens.slice(asks ? 2 : title === undefined ? 0 : 1))) {
    // A button in the question has its run after the first block.
    const before = blocks.length > 0 ? steps.length : 0;
    const [first, ...rest] = group;
    const html = isAnswer(first)
      ? `<details class="answer"><summary>Answer</summary>${markdown.parser(rest)}</details>`
      : markdown.parser(group);
    const held = steps.slice(before).map((_, index) => before + index + 1);
    if (html.trim()) blocks.push({ html: withUnitsTied(unshielded(html)), steps: held });
  }
  const named = { title: textIn(title || "Untitled"), heading: title || "Untitled" };
  return { lesson: { slug, ...named, question, blocks, steps, pictures }, mistakes };
}

/** Finds pieces of the source in their order, so that a repeated one gets each of its lines. */
function lineFinder(source: string): (raw: string) => number {
  let from = 0;
  return (raw) => {
    // In a list or a quotation, only a piece's first line stands in the source as it is.
    const [start = ""] = raw.split("\n");
    const found = source.indexOf(start, from);
    if (found >= 0) from = found + start.length;
    return source.slice(0, found >= 0 ? found : from).split("\n").length;
  };
}

function protocolOf(href: string): string {
  try {
    return new URL(href, "https://this.site/").protocol;
  } catch {
    return "";
  }
}

const UNITS = ["ev", "gaas"] as const;
const OPTIONS = ["slow-motion", "one-thread", ...UNITS];

/** `?link#trace,blocking`: after the `#` come the ids of charts, and these words. */
function readStep(href: string, line: number): Step {
  const [link = "", view = ""] = href.slice(1).split("#");
  const words = view.split(",").filter(Boolean);
  return {
    link,
    show: words.filter((word) => !OPTIONS.includes(word)),
    slowMotion: words.includes("slow-motion"),
    oneThread: words.includes("one-thread"),
    units: UNITS.find((units) => words.includes(units)) ?? "own",
    line,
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

const withUnitsTied = (html: string) => html.replace(/(?<=\d)\s(?=(?:Ha|bohr)\b)/g, "\u00a0");
