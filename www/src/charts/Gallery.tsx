import type { ComponentChildren } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Chart } from "../engine/types.ts";
import { Disclosure } from "../ui/Disclosure.tsx";
import { Figure } from "./Figure.tsx";
import { EmptyFigure } from "./FigureFrame.tsx";
import type { Figures } from "./use-figures.ts";

export interface GalleryOptions {
  /** Called with the link of a scan's point. */
  onOpen?: (link: string) => void;
  /** The ids of the charts to show at once, in place of the primary ones. */
  show?: string[];
  /** Called when another quantity is picked above a figure, for a view that keeps that in `show`. */
  onPick?: (old: string, picked: string) => void;
  /** A figure of another kind, which comes first. */
  lead?: ComponentChildren;
  /** The ids of primary charts that give way, since the page shows the same in another form. */
  covered?: string[];
  /** Leaves out all that is not shown at once. */
  compact?: boolean;
  /** Stands between the first charts and the rest. */
  children?: ComponentChildren;
}

/** A few charts side by side, and the rest one click away. */
export function Gallery({
  figures,
  onOpen,
  onPick,
  show,
  lead,
  covered,
  compact,
  children,
}: GalleryOptions & { figures?: Figures }) {
  const charts: Chart[] = useMemo(() => figures?.charts() ?? [], [figures]);
  const [picks, setPicks] = useState<Record<string, string>>({});
  const find = (id: string | undefined) => charts.find((chart) => chart.id === id);
  const asked = (show ?? []).flatMap((id) => find(id) ?? []);
  const primary = charts.filter((chart) => chart.primary && !covered?.includes(chart.id));
  const first = asked.length > 0 || (show && lead) ? asked : primary;
  const alternatives = charts.filter((chart) => chart.alternative);
  const rest = charts.filter((chart) => !first.includes(chart) && !chart.alternative);
  if (!first.some((chart) => chart.alternative)) rest.unshift(...alternatives.slice(0, 1));
  // Between two runs the last layout stays, so that a slider does not make the page jump.
  const layout = useRef(lead || covered ? ["right"] : ["left", "right"]);
  if (figures) layout.current = first.map((chart) => chart.id);
  const blanks = layout.current;

  const figure = (slot: Chart, index: number) => {
    // A choice outlasts a slider's move, but not a request for other charts.
    const place = `${show}/${slot.id}`;
    const chart = find(picks[place]) ?? slot;
    const picker = slot.alternative && (
      <select
        aria-label="Quantity to plot"
        value={chart.id}
        onChange={({ currentTarget: { value } }) =>
          onPick ? onPick(chart.id, value) : setPicks({ ...picks, [place]: value })
        }
      >
        {alternatives.map(({ id, title }) => (
          <option key={id} value={id}>
            {title}
          </option>
        ))}
      </select>
    );
    return (
      figures && (
        <Figure
          key={onPick ? index : slot.id}
          {...{ figures, chart, onOpen }}
          heading={picker || undefined}
        />
      )
    );
  };

  return (
    <>
      <div class="figures">
        {lead}
        {figures ? first.map(figure) : blanks.map((id) => <EmptyFigure key={id} />)}
      </div>
      {children}
      {!compact && (rest.length > 0 || alternatives.length === 0) && (
        <Disclosure title="More charts" hint={hint(rest)}>
          <div class="figures">{rest.map(figure)}</div>
          {rest.length === 0 && <p class="muted">There are no further charts yet.</p>}
        </Disclosure>
      )}
    </>
  );
}

function hint(charts: Chart[]): string {
  const topics = [...new Set(charts.map(({ title }) => title.toLowerCase().replace(/:.*/, "")))];
  return topics.slice(0, 3).join(", ") + (topics.length > 3 ? ", …" : "");
}
