import { Message } from "../ui/Message.tsx";
import type { Held } from "./editing.ts";

/** Says why a control shows a value that the run does not have. */
export function HeldNote({ held: { message } }: { held: Held }) {
  return message ? (
    <p class="field-error" role="alert">
      <Message text={message} />
    </p>
  ) : (
    <p class="field-note">Takes effect once the mistake is put right.</p>
  );
}
