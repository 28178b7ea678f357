import { useMemo } from "preact/hooks";
import { probe_at, probe_case, probe_move, probe_positions } from "../../../pkg/qmc_web.js";
import type { Form, MoveReport, ProbeReport } from "../../engine/types.ts";
import { messageOf } from "../../engine/wasm.ts";
import { MOST_NUMBERED } from "../../sketch/marks.tsx";
import { createStore, useKept } from "../../ui/store.ts";
import type { Inputs } from "./inputs.ts";

const ATTEMPTS = 5;
/** No text of coordinates is longer. */
const MOST_BYTES = 200_000;

const caseIndex = createStore(0);
const typedInputs = createStore<Partial<Inputs>>({});

function type(change: Partial<Inputs>): void {
  typedInputs.set({ ...typedInputs.get(), ...change });
}

/** Takes a file's text as the coordinates, if it holds those of the link's particles. */
export async function takesPositions(link: string, file: File): Promise<boolean> {
  const at = file.size <= MOST_BYTES ? await file.text().catch(() => "") : "";
  const fits = ask(() => probe_positions(link, at)).value !== undefined;
  if (fits) type({ at });
  return fits;
}

/** A result of the module, or its reason for having none. */
export interface Answer<T> {
  value?: T;
  error?: string;
}

function ask<T>(call: () => string): Answer<T> {
  try {
    return { value: JSON.parse(call()) };
  } catch (thrown) {
    return { error: messageOf(thrown) };
  }
}

/**
 * Of a few drawn cases, the one whose particles stand farthest apart in the picture. The `cloud`
 * of all their positions shows where the system lies and how large it is, as one particle cannot.
 */
function drawClearCase(link: string, index: number): Answer<ProbeReport> & { cloud: number[][] } {
  const draw = (attempt: number) =>
    ask<ProbeReport>(() => probe_case(link, ATTEMPTS * index + attempt));
  const clearance = ({ value }: Answer<ProbeReport>) => {
    const gaps = value?.positions.flatMap(([x = 0, y = 0], i, all) =>
      all.slice(0, i).map(([u = 0, v = 0]) => Math.hypot(x - u, y - v)),
    );
    return Math.min(...(gaps ?? [0]));
  };
  const first = draw(0);
  const count = first.value?.positions.length ?? 0;
  const attempts = count === 0 || count > MOST_NUMBERED ? 1 : ATTEMPTS;
  const cases = [first, ...Array.from({ length: attempts - 1 }, (_, before) => draw(before + 1))];
  const best = cases.reduce((best, other) => (clearance(other) > clearance(best) ? other : best));
  return { ...best, cloud: cases.flatMap(({ value }) => value?.positions ?? []) };
}

export function asText(positions: number[][]): string {
  return positions.map((position) => position.join(" ")).join("\n");
}

export function timeStep({ dt }: Inputs): number {
  return Number(dt.replace(",", "."));
}

/**
 * The inputs and what the probe makes of them. They start as a drawn case, which outlasts a
 * change of the trial parameters; what the user has typed outlasts any change.
 */
export function useProbe(form: Form) {
  const link = form.link ?? form.repaired;
  const [index, setIndex] = useKept(caseIndex);
  const [typed, setTyped] = useKept(typedInputs);

  const physics = form.fields
    .filter(({ group, kind }) => group === "system" || kind === "formula")
    .map(({ value }) => value);
  const system = [form.system, form.scans.length, ...physics].join();
  const drawn = useMemo(() => drawClearCase(link, index), [system, index]);
  const move = drawn.value?.move;
  const inputs: Inputs = {
    at: asText(drawn.value?.positions ?? []),
    particle: move?.particle ?? 1,
    to: move?.to.join(" ") ?? "",
    dt: String(move?.dt ?? ""),
    ...typed,
  };
  const { at, particle, to } = inputs;
  const dt = timeStep(inputs);

  return {
    link,
    inputs,
    drawn,
    positions: useMemo(() => ask<number[][]>(() => probe_positions(link, at)).value, [link, at]),
    report: useMemo(() => ask<ProbeReport>(() => probe_at(link, at)), [link, at]),
    move: useMemo(
      () => ask<MoveReport>(() => probe_move(link, at, particle, to, dt)),
      [link, at, particle, to, dt],
    ),
    type,
    drawAnother() {
      setIndex(index + 1);
      setTyped({});
    },
  };
}

export type ProbeState = ReturnType<typeof useProbe>;
