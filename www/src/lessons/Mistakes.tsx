import { counted } from "../run/format.ts";
import { Message } from "../ui/Message.tsx";
import { Notice } from "../ui/Notice.tsx";
import type { OutsideLesson } from "./outside.ts";

export function Mistakes({ fileName, mistakes }: OutsideLesson) {
  if (mistakes.length === 0) return null;
  return (
    <Notice kind="error">
      “{fileName}” has {counted(mistakes.length, "mistake")}:
      <ul class="mistakes">
        {mistakes.map(({ line, message }, index) => (
          <li key={index}>
            Line {line}: <Message text={message} />
          </li>
        ))}
      </ul>
    </Notice>
  );
}
