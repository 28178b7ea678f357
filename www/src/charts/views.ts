/** The axes that the reader has chosen. They outlast a change of the settings, to show its effect. */
import type { Axes, AxisState, AxisView, Chart, View } from "../engine/types.ts";
import { systemOf } from "../lab/form.ts";
import { createStore, useStore } from "../ui/store.ts";

const views = createStore<ReadonlyMap<string, View>>(new Map());
const UNTOUCHED: View = {};

/** A range means nothing to another system, or in other units. */
function keyOf({ id, link, units }: Chart): string {
  return `${systemOf(link)} ${units} ${id}`;
}

export function viewOf(chart: Chart): View {
  return views.get().get(keyOf(chart)) ?? UNTOUCHED;
}

export function useView(chart: Chart): [View, (view: View) => void] {
  useStore(views);
  return [viewOf(chart), (view) => views.set(new Map(views.get()).set(keyOf(chart), view))];
}

export function hasRanges(view: View): boolean {
  return Object.values(view).some((axis) => (axis.from ?? axis.to ?? null) !== null);
}

/** Logarithmic axes stay so. */
export function withoutRanges({ x, y, colour }: View): View {
  return { x: { log: x?.log }, y: { log: y?.log }, colour: { log: colour?.log } };
}

export function zoomedTo(view: View, axes: Axes): View {
  const ranged = (old: AxisView | undefined, to: AxisState | null) =>
    to ? { ...old, from: to.from, to: to.to } : { ...old };
  return { ...view, x: ranged(view.x, axes.x), y: ranged(view.y, axes.y) };
}
