/** Exported files, in the programs that a report is made with. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { BRIEF, button, DOT, downloaded, expect, run, test } from "../page/support.ts";

const tool = (folder, program, ...flags) =>
  execFileSync(program, flags, { cwd: folder, encoding: "utf8" });

test("a PDF embeds its font, and its text can be read back", async ({ page }, info) => {
  await run(page, `system=bosons&alpha=0.4&scan=gamma:1,2&${BRIEF}`);
  await button(page, "Export").click();
  writeFileSync(info.outputPath("charts.pdf"), await downloaded(page, "Charts (PDF)"));
  const fonts = tool(info.outputDir, "pdffonts", "charts.pdf").trim().split("\n").slice(2);
  expect(fonts).toEqual([expect.stringMatching(/yes +yes +yes/)]);
  const text = tool(info.outputDir, "pdftotext", "charts.pdf", "-");
  for (const label of ["energy (ħω)", "variance (ħ²ω²)", "⟨T⟩/⟨V⟩"]) expect(text).toContain(label);
  expect(text).not.toContain("?");
});

test("every LaTeX table fits an article, with no package", async ({ page }, info) => {
  const tables = [];
  for (const link of [
    DOT,
    `scan=n:2,6,12&scan2=omega:0.1,1&${BRIEF}`,
    `scan=n:2,6&scan2=dim:2,3&${BRIEF}`,
    "system=helium&method=dmc&scan=dt:0.01,0.1,1&walkers=20&warmup=10&steps=50",
    `system=hydrogen&scan=kappa:0.5:1.5:101&${BRIEF}`,
  ]) {
    await run(page, link);
    await button(page, "Export").click();
    tables.push(await downloaded(page, "Table (LaTeX)"));
  }
  const runs = [1, 2, 3, 4, 5, 6].map((seed) => ["run", `${DOT}&seed=${seed}&alpha=0.9${seed}`]);
  await page.goto(`#/compare?${new URLSearchParams(runs)}`);
  await expect(page.getByRole("columnheader")).toHaveCount(7);
  tables.push(await downloaded(page, "Save Results as LaTeX"));

  const source = `\\documentclass{article}\\begin{document}\n${tables.join("\n")}\\end{document}`;
  writeFileSync(info.outputPath("report.tex"), source);
  const log = tool(
    info.outputDir,
    "pdflatex",
    "-interaction=nonstopmode",
    "-halt-on-error",
    "report.tex",
  );
  expect(log).not.toContain("Overfull");
  expect(tool(info.outputDir, "pdftotext", "report.pdf", "-")).toContain("1.49");
});
