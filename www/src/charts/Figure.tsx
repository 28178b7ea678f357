import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Chart } from "../engine/types.ts";
import { download } from "./download.ts";
import { chartPng } from "./export.ts";
import { Plot } from "./Plot.tsx";
import { Saves } from "./Saves.tsx";
import type { Figures } from "./use-figures.ts";

interface Props {
  figures: Figures;
  chart: Chart;
  /** Stands in place of the title. */
  heading?: ComponentChildren;
  onOpen?: (link: string) => void;
}

/** A chart with its title, its buttons and its caption. */
export function Figure({ figures, chart, heading, onOpen }: Props) {
  const [choices, setChoices] = useState<Record<string, boolean>>({});
  const { id, title } = chart;
  const log = chart.log === undefined ? undefined : (choices[id] ?? chart.log);
  const saves = {
    SVG: () => download(`${id}.svg`, figures.chart_svg(id, log)),
    PNG: async () => download(`${id}.png`, await chartPng(figures, chart, log)),
    CSV: () => download(`${id}.csv`, figures.chart_csv(id)),
  };
  return (
    <figure class="figure" data-chart={id}>
      <div class="figure-head">
        <span class="figure-title">{heading ?? title}</span>
        {log !== undefined && (
          <button
            type="button"
            class="quiet small"
            aria-pressed={log}
            aria-label={`Log scale for ${title}`}
            title="Logarithmic scale"
            onClick={() => setChoices({ ...choices, [id]: !log })}
          >
            Log
          </button>
        )}
        <Saves subject={title} saves={saves} />
      </div>
      <Plot figures={figures} chart={chart} log={log} onOpen={onOpen} />
      <figcaption>{chart.caption}</figcaption>
    </figure>
  );
}

/** Holds a figure's place until there is a result. */
export function EmptyFigure() {
  return (
    <div class="figure">
      <div class="figure-head" />
      <div class="plot" />
      <div class="figure-caption" />
    </div>
  );
}
