/** Names that Python keeps for itself, or `run` for its own arguments. */
const RESERVED = new Set(
  (
    "False None True and as assert async await break class continue def del elif else except finally for from " +
    "global if import in is lambda nonlocal not or pass raise return try while with yield threads progress"
  ).split(" "),
);
const LONGEST_LINE = 60;

/** The lines that repeat a canonical link's run with the Python package. */
export function pythonLines(link: string): string {
  const pairs = [...new URLSearchParams(link)].filter(([key]) => key !== "v");
  const written = pairs.some(([key]) => RESERVED.has(key))
    ? [JSON.stringify(link)]
    : pairs.map(
        ([key, value]) =>
          `${key}=${/^-?\d+(\.\d+)?(e-?\d+)?$/.test(value) ? value : JSON.stringify(value)}`,
      );
  const lines = [""];
  for (const argument of written) {
    const last = lines.pop() ?? "";
    const fits = last === "" || last.length + argument.length < LONGEST_LINE;
    lines.push(...(fits ? [`${last} ${argument},`] : [last, ` ${argument},`]));
  }
  const isScan = pairs.some(([key]) => key === "scan");
  return [
    "import qmc_lab",
    "",
    `${isScan ? "scan" : "result"} = qmc_lab.run(`,
    ...lines.map((line) => `   ${line}`),
    ")",
    isScan ? "print(scan)" : "print(result.energy, result.fingerprint)",
    "",
  ].join("\n");
}
