import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { parseLesson } from "../scripts/lessons/markdown.ts";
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
      { link: "n=6&seed=2", show: ["blocking"], slowMotion: false, oneThread: true },
    ]);
    assert.match(
      blocks[0].html,
      /href="\?n=6&amp;seed=2#\/lessons\/mine\/1">Go<.*<a href="a.html">/,
    );
  });

  test("an answer is hidden up to the next heading", () => {
    const { blocks } = lesson("### Answer\n\nOne.\n\n$$x_1 * y_1 * z$$\n\n## More");
    assert.match(blocks[0].html, /^<details.*One\..*<math.*<msub>.*<\/details>$/s);
    assert.match(blocks[1].html, /^<h2>More/);
  });

  test("comments vanish, and tags and prices stay text", () => {
    const { blocks } = lesson("3<!--= run.energy --> <b>bold</b> for $5 or $6");
    assert.equal(blocks[0].html, "<p>3 &lt;b>bold&lt;/b> for $5 or $6</p>\n");
  });

  test("a mistake names its file and its cause", () => {
    assert.throws(() => lesson("$\\alhpa$"), /13-mine\.md: .*alhpa/);
    assert.throws(() => parseLesson("14-bare.md", "No title."), /14-bare\.md: a lesson starts/);
    assert.throws(() => parseLesson("My Lesson.md", ""), /name a lesson like/);
  });

  test("a wrong claim fails, and so does one that the run is too noisy to back", () => {
    const judge = (text, error) => () =>
      check(claimsOf(text)[0], () => ({ energy: { mean: -2.878, error } }));
    judge("−2.88<!--= run.energy -->", 1e-4)();
    assert.throws(judge("−2.87<!--= run.energy -->", 1e-4), /the text says −2.87/);
    assert.throws(judge("−2.878<!--= run.energy -->", 0.1), /too noisy/);
    assert.throws(judge("−3<!--= run.energy -->", 0));
    assert.throws(judge("−4<!--~ run.energy -->", 0));
    assert.throws(judge("<!--? run.energy.mean > 0 -->", 0));
  });
});
