import { useWasm } from "../app/wasm-context.ts";
import type { Estimate } from "../engine/types.ts";

/** Prints an estimate as the command line does, `3.00034(2)`, with a true minus sign. */
export function useEstimateFormat(): (estimate: Estimate) => string {
  const wasm = useWasm();
  return ({ mean, error }) => withMinus(wasm.format_estimate(mean, error));
}

export function withMinus(text: string): string {
  return text.replace(/^-/, "−");
}

export function rounded(value: number, digits: number): string {
  const tidy = Number(value.toPrecision(digits));
  return withMinus(tidy !== 0 && Math.abs(tidy) < 1e-4 ? tidy.toExponential() : String(tidy));
}

export function duration(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? seconds.toFixed(1) : Math.round(seconds)} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  return `${(seconds / 3600).toFixed(1)} h`;
}

export function counted(count: number | string, noun: string): string {
  return `${count} ${noun}${`${count}` === "1" ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A published error of 1 in the last digit is `(1)`: `(10)` would invent a digit. */
export function asPublished(formatted: string): string {
  return formatted.replace(/(\.\d+)0\((\d)0\)/, "$1($2)");
}
