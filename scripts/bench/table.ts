export function printRow(cells: string[]): void {
  console.log(
    cells
      .map((cell) => cell.padEnd(16))
      .join(" ")
      .trimEnd(),
  );
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}
