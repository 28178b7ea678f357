import { useMemo } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import type { RunStatus } from "../engine/client.ts";
import { Notice } from "../ui/Notice.tsx";

const KINDS = { exact: "good", consistent: "info", different: "caution" } as const;

interface Props {
  /** The link as it was opened. */
  link: string;
  canonical: string;
  status: RunStatus;
}

/** For a link shared from a finished run: whether this run reproduced the sender's. */
export function Verdict({ link, canonical, status }: Props) {
  const wasm = useWasm();
  // A canonical link claims nothing, and reading that of a large scan takes time.
  const claimed = useMemo(
    () => link !== canonical && wasm.makes_claim(link),
    [wasm, link, canonical],
  );
  const json = claimed && status.state === "done" ? status.json : undefined;
  const verdict = useMemo(() => (json ? wasm.verdict(link, json) : undefined), [wasm, link, json]);
  if (!claimed) return null;
  return (
    <div role="status" data-testid="verdict">
      <Notice kind={verdict ? KINDS[verdict.agreement] : "info"}>
        {verdict?.message ??
          "This link holds its sender's result, to be checked when the run ends."}
      </Notice>
    </div>
  );
}
