/** The lab in the sandboxed frames that learning platforms make. */
import { expect } from "@playwright/test";
import { answerWith, test } from "./support/host.ts";
import { expectNativeResult, SHORT } from "./support/runs.ts";

test.use({ serviceWorkers: "allow" });

/** Opens a course page that frames another host's lab. */
async function openCourse(page, serve, sandbox, file = "") {
  const [host, course] = [await serve({ path: "/qmc/" }), await serve()];
  const source = `${host.url}${file}?${SHORT}&embed=1`;
  const html = `<iframe sandbox="${sandbox}" src="${source}" width="900" height="700"></iframe>`;
  answerWith(course, "/course", html);
  await page.goto(`${course.url}course`);
  const frame = await (await page.waitForSelector("iframe")).contentFrame();
  return { host, source, frame };
}

const openInLab = (frame) => frame.getByRole("link", { name: "Open in the lab" }).click();

for (const sandbox of ["allow-scripts", "allow-scripts allow-same-origin"]) {
  test(`with "${sandbox}" it runs, and offers the lab's link to copy`, async ({ page, serve }) => {
    const { host, frame } = await openCourse(page, serve, sandbox);
    const { link } = await expectNativeResult(frame, SHORT);
    await expect(frame.locator("canvas[role=img]")).toHaveCount(2);
    await openInLab(frame);
    await expect(frame.getByRole("dialog")).toContainText("permission allow-popups from");
    await expect(frame.getByRole("dialog").getByRole("textbox")).toHaveValue(`${host.url}?${link}`);
  });
}

test("the single file, framed by itself, links to itself", async ({ page, serve }) => {
  const { frame } = await openCourse(page, serve, "allow-scripts", "qmc-lab.html");
  await openInLab(frame);
  await expect(frame.getByRole("dialog").getByRole("textbox")).toHaveValue(/qmc-lab\.html\?v=2/);
});

test("a frame without an origin opens the lab in a tab, or says why not", async ({
  page,
  serve,
}) => {
  const { frame } = await openCourse(page, serve, "allow-scripts allow-popups");
  await expectNativeResult(frame, SHORT);
  const opened = page.waitForEvent("popup");
  await openInLab(frame);
  const tab = await opened;
  await expect(tab.getByTestId("system")).toBeVisible();
  await expectNativeResult(tab, SHORT);

  await frame.getByRole("button", { name: "Blocked?" }).click();
  await expect(frame.getByRole("dialog")).toContainText("allow-popups-to-escape-sandbox");
});

test("without scripts it names the missing permission, and gives its link", async ({
  page,
  serve,
}) => {
  const { source, frame } = await openCourse(page, serve, "");
  await expect(frame.locator("noscript p")).toBeVisible();
  await expect(frame.locator("body")).toHaveText(
    /^\s*QMC Lab computes.*needs the permission allow-scripts/,
    { useInnerText: true },
  );
  expect(await frame.evaluate(() => document.querySelector("a").href)).toBe(source);
});
