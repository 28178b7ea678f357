import type { ComponentChildren } from "preact";
import { lazy } from "../app/lazy.tsx";
import type { Chart } from "../engine/types.ts";
import { Flyout } from "../ui/Flyout.tsx";
import { download, fileName } from "./download.ts";
import { chartPng, chartsPdf, printedLook } from "./export.ts";
import { FigureFrame } from "./FigureFrame.tsx";
import { Plot } from "./Plot.tsx";
import { Saves } from "./Saves.tsx";
import type { Figures } from "./use-figures.ts";
import { hasRanges, useView, withoutRanges } from "./views.ts";

const AxesPanel = lazy(() => import("./AxesPanel.tsx"));

interface Props {
  figures: Figures;
  chart: Chart;
  /** Stands in place of the title. */
  heading?: ComponentChildren;
  onOpen?: (link: string) => void;
}

/** A chart with its title, its buttons and its caption. */
export function Figure({ figures, chart, heading, onOpen }: Props) {
  const [view, setView] = useView(chart);
  const { id, title, link } = chart;
  const name = (extension: string) => fileName(link, id, extension);
  const saves = {
    SVG: () => download(name("svg"), figures.chart_svg(id, printedLook(chart))),
    PDF: () => download(name("pdf"), chartsPdf(figures, [chart])),
    PNG: async () => download(name("png"), await chartPng(figures, chart)),
    CSV: () => download(name("csv"), figures.chart_csv(id)),
  };
  // The values lie along the vertical axis or, in a map, along the colour bar.
  const log = view.colour?.log ?? view.y?.log ?? chart.log;
  const toggleLog = () => {
    const values = figures.axes(id, printedLook(chart)).colour ? "colour" : "y";
    setView({ ...view, [values]: { log: !log } });
  };

  const tools = (
    <>
      {hasRanges(view) && (
        <button
          type="button"
          class="quiet small zoomed"
          aria-label={`Reset the axes of ${title}`}
          onClick={() => setView(withoutRanges(view))}
        >
          Reset
        </button>
      )}
      {chart.log !== undefined && (
        <button
          type="button"
          class="quiet small"
          aria-pressed={log}
          aria-label={`Log scale for ${title}`}
          title="Logarithmic scale"
          onClick={toggleLog}
        >
          Log
        </button>
      )}
      <Flyout label={`Axes of ${title}`} icon="axes">
        {() => (
          <AxesPanel axes={figures.axes(id, printedLook(chart))} view={view} onChange={setView} />
        )}
      </Flyout>
      <Flyout label={`Save ${title}`} icon="save">
        {(close) => <Saves subject={title} saves={saves} onSaved={close} />}
      </Flyout>
    </>
  );
  return (
    <FigureFrame {...{ id, title, heading, tools }}>
      <Plot figures={figures} chart={chart} view={view} onView={setView} onOpen={onOpen} />
      <figcaption>{chart.caption}</figcaption>
    </FigureFrame>
  );
}
