import "./share.css";
import { strToU8, zipSync } from "fflate";
import { useState } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import { chartsPdf, download, exportFiles, fileName } from "../charts/index.ts";
import type { RunStatus } from "../engine/client.ts";
import type { UnitChoice } from "../engine/types.ts";
import { loadWasm, messageOf } from "../engine/wasm.ts";
import { CopyButton } from "../ui/CopyButton.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { Disclosure } from "../ui/Disclosure.tsx";
import { Notice } from "../ui/Notice.tsx";
import { useUnitChoice } from "../units/units.ts";
import { OpenFileButton } from "./OpenFileButton.tsx";
import { pythonLines } from "./python.ts";

type Namer = (subject: string, extension: string) => string;

interface Export {
  label: string;
  about: string;
  /** `named` gives a file's name from its subject and its extension. */
  save: (json: string, named: Namer, units: UnitChoice) => Promise<void> | void;
}

const RESULT: Export = {
  label: "Result (JSON)",
  about: "Every number and curve, in the run's own units. This page opens it again.",
  save: (json, named) => download(named("result", "json"), json),
};

const EVERYTHING: Export = {
  label: "Everything (ZIP)",
  about: "The result, the tables, and each chart as SVG and CSV.",
  async save(json, named, units) {
    const files = (await exportFiles(json, units)).map(({ name, text }) => [name, strToU8(text)]);
    download(named("all", "zip"), new Blob([zipSync(Object.fromEntries(files)).slice()]));
  },
};

const CHARTS: Export = {
  label: "Charts (PDF)",
  about: "A page for each, with the axes that you chose.",
  async save(json, named, units) {
    const figures = (await loadWasm()).Figures.of_result(json, units);
    try {
      download(named("charts", "pdf"), chartsPdf(figures, figures.charts()));
    } finally {
      figures.free();
    }
  },
};

/** The first file of a kind is the main table. */
function table(label: string, about: string, extension: string): Export {
  async function save(json: string, named: Namer, units: UnitChoice) {
    const file = (await exportFiles(json, units)).find(({ name }) =>
      name.endsWith(`.${extension}`),
    );
    if (file) download(named("table", extension), file.text);
  }
  return { label, about, save };
}

const CSV = table("Table (CSV)", "The numbers with their errors, for a spreadsheet.", "csv");
const LATEX = table("Table (LaTeX)", "The same table, for a report.", "tex");

interface Props {
  /** The canonical link. */
  link: string;
  status: RunStatus;
  onClose: () => void;
}

export default function ExportDialog({ link, status, onClose }: Props) {
  const python = pythonLines(link);
  const wasm = useWasm();
  const [units] = useUnitChoice();
  const { outcome, json } = status;
  const [error, setError] = useState<string>();

  async function save(chosen: Export) {
    if (!outcome || !json) return;
    try {
      const shared = wasm.share_link(json);
      await chosen.save(json, (subject, extension) => fileName(shared, subject, extension), units);
    } catch (thrown) {
      setError(messageOf(thrown));
    }
  }

  return (
    <Dialog title="Export" onClose={onClose}>
      <div class="stack">
        <ul class="exports">
          {[RESULT, CSV, LATEX, CHARTS, EVERYTHING].map((offer) => (
            <li key={offer.label}>
              <button type="button" disabled={!json} onClick={() => save(offer)}>
                {offer.label}
              </button>
              {offer.about}
            </li>
          ))}
        </ul>
        {error && <Notice kind="error">The export failed: {error}</Notice>}
        <p class="muted">
          {!outcome?.finished && "The run has not finished: the files hold what there is so far. "}
          Each file carries the run's link. For one chart as SVG, PDF, PNG or CSV, use the arrow
          above it.
        </p>
        <Disclosure title="Python" hint="the same run, in a notebook">
          <pre class="python" data-testid="python">
            {python}
          </pre>
          <CopyButton label="Copy the lines" text={python} />
        </Disclosure>
        <div class="row import">
          <OpenFileButton onOpened={onClose} />
          Show a result that was exported earlier.
        </div>
      </div>
    </Dialog>
  );
}
