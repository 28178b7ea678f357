import { useState } from "preact/hooks";
import { lazy } from "../app/lazy.tsx";
import { useWasm } from "../app/wasm-context.ts";
import type { RunStatus } from "../engine/client.ts";
import type { Form } from "../engine/types.ts";
import { MOST_PINS } from "../history/format.ts";
import { setPinned, useHistory } from "../history/store.ts";
import { CopyLink } from "../share/CopyLink.tsx";
import { Icon } from "../ui/Icon.tsx";

const ShareDialog = lazy(() => import("../share/ShareDialog.tsx"));
const ExportDialog = lazy(() => import("../share/ExportDialog.tsx"));

interface Props {
  /** The canonical link. */
  link: string;
  form: Form;
  status: RunStatus;
  onOpen: (link: string) => void;
}

/** What can be done with a run: repeat it, pass it on, keep it. */
export function Actions({ link, form, status, onOpen }: Props) {
  const wasm = useWasm();
  const [dialog, setDialog] = useState<"share" | "export">();
  const close = () => setDialog(undefined);
  const sharedLink = () =>
    status.sharedLink ??
    (status.json && status.outcome?.finished ? wasm.share_link(status.json) : link);
  return (
    <>
      <button
        type="button"
        class="quiet"
        title="Repeat the run with other random numbers"
        disabled={form.scans.some(({ over }) => over === "seed")}
        onClick={() => onOpen(wasm.edit(link, "seed", wasm.new_seed()))}
      >
        <Icon name="die" />
        New seed
      </button>
      <PinButton link={link} isScan={form.scans.length > 0} />
      <CopyLink class="quiet" target={() => ({ link: sharedLink() })} />
      <button type="button" class="quiet" aria-haspopup="dialog" onClick={() => setDialog("share")}>
        <Icon name="code" />
        Share
      </button>
      <button
        type="button"
        class="quiet"
        aria-haspopup="dialog"
        onClick={() => setDialog("export")}
      >
        <Icon name="save" />
        Export
      </button>
      {dialog === "share" && (
        <ShareDialog link={link} sharedLink={sharedLink()} title={form.title} onClose={close} />
      )}
      {dialog === "export" && <ExportDialog link={link} status={status} onClose={close} />}
    </>
  );
}

function PinButton({ link, isScan }: { link: string; isScan: boolean }) {
  const { pins } = useHistory();
  const pinned = pins.includes(link);
  const obstacle = isScan
    ? "Open one of the scan's points to pin it"
    : !pinned && pins.length >= MOST_PINS
      ? `${MOST_PINS} runs are pinned already: unpin one under Compare`
      : undefined;
  return (
    <button
      type="button"
      class="quiet"
      title={obstacle ?? "Keep this run, to see it beside others under Compare"}
      disabled={obstacle !== undefined}
      aria-pressed={pinned}
      onClick={() => setPinned(link, !pinned)}
    >
      <Icon name={pinned ? "check" : "pin"} />
      Pin
    </button>
  );
}
