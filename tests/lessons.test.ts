import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { parseLesson } from "../scripts/vite/lessons.ts";
import { readLesson } from "../www/src/lessons/markdown.ts";
import { check, claimsOf } from "./support/claims.ts";
import { lessonsOnDisk } from "./support/lessons.ts";
import { nativeResult } from "./support/native.ts";

for (const { name, source, steps } of lessonsOnDisk()) {
  describe(name, () => {
    const result = (number) => nativeResult(steps[number - 1].link);

    for (const [index, { link }] of steps.entries()) {
      test(`button ${index + 1} runs: ${link}`, () => {
        const { finished, failures = [], warnings } = result(index + 1);
        assert.ok(finished);
        assert.deepEqual(failures, []);
        assert.deepEqual(
          warnings.filter(({ code }) => code === "unused_key"),
          [],
        );
      });
    }
    for (const claim of claimsOf(source)) {
      test(`${claim.number ?? "it holds that"} ${claim.expression}`, () => check(claim, result));
    }
  });
}

describe("the lesson format", () => {
  const lesson = (body) => parseLesson("13-mine.md", `# Mine\n\nWhy $x$?\n\n${body}`);

  test("a link to a run becomes a button with an address of its own", () => {
    const { slug, steps, blocks } = lesson("[Go](?n=6&seed=2#blocking,one-thread), [out](a.html)");
    assert.equal(slug, "mine");
    assert.deepEqual(steps, [
      {
        link: "n=6&seed=2",
        show: ["blocking"],
        slowMotion: false,
        oneThread: true,
        units: "own",
        line: 5,
      },
    ]);
    assert.match(
      blocks[0].html,
      /href="\?n=6&amp;seed=2#\/lessons\/mine\/1">Go<.*<a href="a.html">/,
    );
  });

  test("a button's link may hold any formula", () => {
    const link = "system=custom&psi=exp(-a*(1+(b*(x-(1+c_1))^2)))*(1+b*x)&potential=x^2*2";
    for (const text of [`[Go](?${link}#trace) (now)`, `**[Go](?${link}#trace)**`]) {
      const [{ link: read, show }] = lesson(text).steps;
      assert.deepEqual([read, show], [link, ["trace"]]);
    }
  });

  test("TeX is set wherever and however a teacher writes it", () => {
    const formulas = (body) =>
      lesson(body)
        .blocks.map(({ html }) => html)
        .join("")
        .match(/<math.*?<\/math>/gs);
    const [inline, display] = [formulas("$|\\psi_1|^2 * a_2$"), formulas("$$a_1 = b$$")];
    for (const body of [
      "| a | b |\n|-|-|\n| $|\\psi_1|^2 * a_2$ | 1 |",
      "*so \\(|\\psi_1|^2 * a_2\\) is*",
    ]) {
      assert.deepEqual(formulas(body), inline, body);
    }
    for (const body of [
      "\\[a_1 = b\\]",
      "So\n\\[\na_1 = b\n\\]\nholds.",
      "So $$a_1 = b$$ holds.",
    ]) {
      assert.deepEqual(formulas(body), display, body);
    }
    assert.match(formulas("\\begin{align}\na &= 1 \\\\\nb &= 2\n\\end{align}")[0], /<mtable/);
    assert.equal(
      lesson("See \\[1\\], or `$a|b$`.").blocks[0].html,
      "<p>See [1], or <code>$a|b$</code>.</p>\n",
    );
    const { title, heading } = readLesson("t", "# H$_2$ & *more*\n\nWhy?").lesson;
    assert.equal(title, "H2 & more");
    assert.match(heading, /^H<span.*<msub>.*<em>more/);
  });

  test("TeX that is not set is a mistake", () => {
    for (const body of ["a \\alpha b", "$ \\psi $", "so $\\psi is", "\\(x"]) {
      assert.throws(() => lesson(body), /:5: .*outside any formula/, body);
    }
  });

  test("an answer is hidden up to the next heading", () => {
    const { blocks } = lesson("### Answer\n\nOne.\n\n$$x_1 * y_1 * z$$\n\n## More");
    assert.match(blocks[0].html, /^<details.*One\..*<math.*<msub>.*<\/details>$/s);
    assert.match(blocks[1].html, /^<h2>More/);
  });

  test("comments vanish, and tags and prices stay text", () => {
    const { blocks } = lesson("3<!--= run.energy --> <b>bold</b> for $5 or $6");
    assert.equal(blocks[0].html, "<p>3 &lt;b&gt;bold&lt;/b&gt; for $5 or $6</p>\n");
  });

  test("a mistake names its file and its cause", () => {
    assert.throws(() => lesson("$\\alhpa$"), /13-mine\.md:5: .*alhpa/);
    assert.throws(() => parseLesson("14-bare.md", "No title."), /14-bare\.md:1: A lesson starts/);
    assert.throws(() => parseLesson("My Lesson.md", ""), /name a lesson like/);
  });

  test("all mistakes are named with their lines, and the rest is shown", () => {
    const text =
      "# T\r\n\r\nWhy?\r\n\r\n$\\foo$ and\r\n$\\foo$\r\n\r\n[Go](?n=6 &seed=2)\r\n\r\nKept.\r\n\r\n<!-- open";
    const { lesson, mistakes } = readLesson("t", text);
    assert.deepEqual(
      mistakes.map(({ line }) => line),
      [5, 6, 8, 12],
    );
    assert.match(lesson.blocks[2].html, /Kept/);
  });

  test("no tag, attribute or address in a file can run a script", () => {
    const bodies = [
      "<script>alert(1)</script>",
      "a <script> <img src=x onerror=alert(1) b",
      "<pre>\n<svg/onload=alert(1)//",
      "<!-- a --><iframe srcdoc=x> <!-- --!><img src=x onerror=alert(1)>",
      "[a](javascript:alert(1)) [b]( JaVa&#x53;cript:alert(1)) [c](<java\tscript:alert(1)>) <javascript:alert(1)>",
      "[a][b]\n\n[b]: data:text/html,x",
      '[a](?n=2"onclick="alert(1)) [b](x"onclick="alert(1) "t") ![c"onerror="alert(1)](x.png) ![d](x"onerror="alert(1))',
      "$\\href{javascript:alert(1)}{x}$ $\\text{<img src=x onerror=alert(1)>}$ $\\<img/src=x>$",
      '```"><img src=x onerror=alert(1)>\n<b>\n```',
    ];
    for (const body of bodies) {
      const { lesson } = readLesson("t", `# T\n\n${body}\n\n${body}`);
      const html = [lesson.question, ...lesson.blocks.map((block) => block.html)].join("");
      for (const [tag] of html.matchAll(/<[^>]*>?/g)) {
        const bare = tag.replace(/="[^"]*"/g, "");
        assert.match(
          bare,
          /^<\/?(p|a|img|pre|code|span|m\w+)( (class|href|data-step|src|alt))*>$/,
          body,
        );
        assert.doesNotMatch(tag, /(href|src)="\s*(java\s*script|data):/i, body);
      }
    }
  });

  test("the example that the page offers has no mistake", () => {
    const example = readFileSync(new URL("../www/src/lessons/example.md", import.meta.url), "utf8");
    assert.equal(nativeResult(parseLesson("example.md", example).steps[0].link).points.length, 3);
  });

  test("a wrong claim fails, and so does one that the run is too noisy to back", () => {
    const judge = (text, error) => () =>
      check(claimsOf(text)[0], () => ({ energy: { mean: -2.878, error } }));
    judge("−2.88<!--= run.energy -->", 1e-4)();
    assert.throws(judge("−2.879<!--= run.energy -->", 1e-3), /the text says −2.879/);
    assert.throws(judge("−2.87<!--= run.energy -->", 1e-4), /the text says −2.87/);
    assert.throws(judge("−2.878<!--= run.energy -->", 0.1), /too noisy/);
    assert.throws(judge("−3<!--= run.energy -->", 0));
    assert.throws(judge("−4<!--~ run.energy -->", 0));
    assert.throws(judge("<!--? run.energy.mean > 0 -->", 0));
  });
});
