/** The narrowest screens. */
import { BRIEF, button, expect, run, test, unfold } from "./support.ts";

test.use({ hasTouch: true, isMobile: true });

/** Runs in the page: the pieces of text that lie over one another, or beyond the screen's edge. */
function overprinted() {
  const pieces = [];
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { parentElement: parent, data } = texts.currentNode;
    const isApart = parent.closest(
      "math, svg, table, select, .visually-hidden, .skip, .sticky-energy, [aria-hidden]",
    );
    if (!data.trim() || isApart || !parent.checkVisibility({ visibilityProperty: true })) continue;
    const range = document.createRange();
    range.selectNode(texts.currentNode);
    let edge = Number.POSITIVE_INFINITY;
    for (let box = parent; box; box = box.parentElement) {
      if (getComputedStyle(box).overflowX !== "visible")
        edge = Math.min(edge, box.getBoundingClientRect().right);
    }
    // Text that is cut off has a second box, for the part that shows.
    const boxes = new Map([...range.getClientRects()].map((box) => [box.top, box]));
    for (const { left, right, top, bottom } of boxes.values()) {
      if (left < edge)
        pieces.push({ data, left, right: Math.min(right, edge), middle: (top + bottom) / 2 });
    }
  }
  const crosses = (a, b) =>
    Math.abs(a.middle - b.middle) < 8 && Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1;
  return pieces.flatMap((one, index) => [
    ...(one.right > screen.width ? [one.data] : []),
    ...pieces
      .slice(0, index)
      .filter((other) => crosses(one, other))
      .map((other) => `${other.data} | ${one.data}`),
  ]);
}

for (const width of [320, 360]) {
  test(`at ${width} px no label runs into another, or off the screen`, async ({ page }) => {
    await page.setViewportSize({ width, height: 640 });
    for (const link of [
      "n=6",
      "system=helium&method=dmc",
      "system=morse",
      "scan=n:1:3:3",
      "system=hydrogen&scan=kappa:0.6:1.4:5",
      "system=hydrogen&scan=kappa:0.5:0.8:4",
      "system=custom&potential=x^4&psi=exp(-a*x^2)&a=1&optimize=sr&iterations=2",
    ]) {
      await run(page, `${link}&${BRIEF}`);
      await expect(page.locator("canvas").first()).toBeVisible();
      expect(await page.evaluate(overprinted), link).toEqual([]);
    }
    const links = await page.getByRole("navigation").getByRole("link").all();
    const boxes = await Promise.all(links.map((link) => link.boundingBox()));
    for (const [index, { x }] of boxes.slice(1).entries()) {
      expect(x - boxes[index].x - boxes[index].width).toBeGreaterThan(8);
    }
  });
}

test("at 390 px, slow motion's Step, its picture and its verdict share the screen", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 664 });
  for (const [link, verdict] of [
    ["n=2", /Accepted|Rejected/],
    ["system=helium&method=dmc", /weight/],
  ]) {
    await run(page, `${link}&${BRIEF}`);
    await unfold(page, "Slow motion");
    await button(page, "Step").evaluate((step) => step.scrollIntoView());
    for (const _ of [1, 2]) await button(page, "Step").tap();
    const said = page.locator(".slow-motion").getByRole("status");
    await expect(said).toContainText(verdict);
    expect((await said.boundingBox()).height).toBeGreaterThan(30);
    for (const shown of [button(page, "Step"), said, page.locator(".slow-motion .plane")]) {
      await expect(shown).toBeInViewport({ ratio: 0.95 });
    }
  }
});
