import "./share.css";
import { strToU8, zipSync } from "fflate";
import { useState } from "preact/hooks";
import { download, exportFiles } from "../charts/index.ts";
import type { RunStatus } from "../engine/client.ts";
import { messageOf } from "../engine/wasm.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { Notice } from "../ui/Notice.tsx";
import { OpenFileButton } from "./OpenFileButton.tsx";

interface Export {
  label: string;
  about: string;
  save: (json: string, stem: string) => Promise<void> | void;
}

const RESULT: Export = {
  label: "Result (JSON)",
  about: "Every number and curve. This page opens it again.",
  save: (json, stem) => download(`${stem}.json`, json),
};

const EVERYTHING: Export = {
  label: "Everything (ZIP)",
  about: "The result, the tables, and each chart as SVG and CSV.",
  async save(json, stem) {
    const files = (await exportFiles(json)).map(({ name, text }) => [name, strToU8(text)]);
    download(`${stem}.zip`, new Blob([zipSync(Object.fromEntries(files)).slice()]));
  },
};

/** The first file of a kind is the main table. */
function table(label: string, about: string, extension: string): Export {
  async function save(json: string, stem: string) {
    const file = (await exportFiles(json)).find(({ name }) => name.endsWith(extension));
    if (file) download(stem + extension, file.text);
  }
  return { label, about, save };
}

const CSV = table("Table (CSV)", "The numbers with their errors, for a spreadsheet.", ".csv");
const LATEX = table("Table (LaTeX)", "The same table, for a report.", ".tex");

export default function ExportDialog({
  status,
  onClose,
}: {
  status: RunStatus;
  onClose: () => void;
}) {
  const { outcome, json } = status;
  const [error, setError] = useState<string>();

  async function save(chosen: Export) {
    if (!outcome || !json) return;
    try {
      await chosen.save(json, `qmc-${outcome.fingerprint.replace(/\W/g, "") || "unfinished"}`);
    } catch (thrown) {
      setError(messageOf(thrown));
    }
  }

  return (
    <Dialog title="Export" onClose={onClose}>
      <div class="stack">
        <ul class="exports">
          {[RESULT, CSV, LATEX, EVERYTHING].map((offer) => (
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
          Each file carries the run's link. For one chart as SVG, PNG or CSV, use the buttons beside
          it.
        </p>
        <div class="row import">
          <OpenFileButton onOpened={onClose} />
          Show a result that was exported earlier.
        </div>
      </div>
    </Dialog>
  );
}
