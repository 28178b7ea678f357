import { useState } from "preact/hooks";
import { absoluteUrl, type Target } from "../app/router.ts";
import { CopyButton } from "../ui/CopyButton.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { Notice } from "../ui/Notice.tsx";

/** Many hosts take 8 kB for a request's first line, and some less. */
const LONGEST_SAFE = 7000;

/** The characters that a host gets to see. */
const sentLength = (url: string) => url.replace(/#.*/, "").length;

/** Says so if hosts may refuse the address. */
export function LengthNotice({ url }: { url: string }) {
  if (sentLength(url) <= LONGEST_SAFE) return null;
  return (
    <Notice kind="caution">
      This link has {sentLength(url).toLocaleString("en")} characters, and many hosts refuse one of
      over {LONGEST_SAFE.toLocaleString("en")}. Send the result's file from Export instead, which
      opens with all its settings.
    </Notice>
  );
}

/** `target` is asked at the click. */
export function CopyLink({ target, class: className }: { target: () => Target; class: string }) {
  const [copied, setCopied] = useState("");
  return (
    <>
      <CopyButton
        class={className}
        label="Copy link"
        text={() => absoluteUrl(target())}
        onCopied={setCopied}
      />
      {sentLength(copied) > LONGEST_SAFE && (
        <Dialog title="Copied, but it may not open" onClose={() => setCopied("")}>
          <LengthNotice url={copied} />
        </Dialog>
      )}
    </>
  );
}
