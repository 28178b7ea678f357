import "./share.css";
import { useMemo } from "preact/hooks";
import { encode } from "uqr";
import { absoluteUrl, embedded } from "../app/router.ts";
import { CopyButton } from "../ui/CopyButton.tsx";
import { Dialog } from "../ui/Dialog.tsx";
import { Notice } from "../ui/Notice.tsx";
import { LengthNotice } from "./CopyLink.tsx";

interface Props {
  link: string;
  /** `link`, with its result once the run has finished. */
  sharedLink: string;
  title: string;
  onClose: () => void;
}

export default function ShareDialog({ link, sharedLink, title, onClose }: Props) {
  const url = absoluteUrl({ link: sharedLink });
  const local = /^(localhost|127\.0\.0\.1|\[::1\]|)$/.test(location.hostname);
  return (
    <Dialog title="Share this run" onClose={onClose}>
      <div class="stack">
        <QrCode text={url} />
        <p>
          {sharedLink === link
            ? "The link holds every setting. Once the run has finished, it holds the result too."
            : "The link holds every setting and this result: whoever opens it learns whether their run reproduces yours."}
        </p>
        <LengthNotice url={url} />
        {local && (
          <Notice kind="caution">
            Only this computer can open this address: publish the site first.
          </Notice>
        )}
        <input
          type="text"
          readOnly
          aria-label="Link"
          value={url}
          onFocus={(e) => e.currentTarget.select()}
        />
        <div class="row">
          <CopyButton class="primary" label="Copy link" text={url} />
          <CopyButton label="Copy code to embed" text={() => frameCode(link, title)} />
        </div>
      </div>
    </Dialog>
  );
}

/** Black on white in both themes, which is what cameras read best. */
function QrCode({ text }: { text: string }) {
  const code = useMemo(() => {
    try {
      return encode(text, { ecc: "L", border: 4 });
    } catch {
      return undefined;
    }
  }, [text]);
  if (!code) return <Notice kind="caution">This link is too long for a QR code.</Notice>;
  const squares = code.data.flatMap((row, y) =>
    row.map((on, x) => (on ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return (
    <svg
      class="qr-code"
      viewBox={`0 0 ${code.size} ${code.size}`}
      role="img"
      aria-label="QR code of the link"
    >
      <rect width={code.size} height={code.size} fill="#fff" />
      <path d={squares.join("")} fill="#000" shape-rendering="crispEdges" />
    </svg>
  );
}

/** Stated, so that a platform that sandboxes every frame can be told what this one needs. */
const FRAME_PERMISSIONS = [
  "allow-scripts",
  "allow-same-origin",
  "allow-popups",
  "allow-popups-to-escape-sandbox",
  "allow-downloads",
];

function frameCode(link: string, title: string): string {
  const frame = document.createElement("iframe");
  Object.assign(frame, {
    src: absoluteUrl({ link: embedded(link) }),
    title,
    width: "100%",
    height: "700",
  });
  frame.setAttribute("sandbox", FRAME_PERMISSIONS.join(" "));
  frame.setAttribute("allow", "clipboard-write");
  return frame.outerHTML;
}
