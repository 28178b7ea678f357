/** A press of the mouse or of a finger, which is not a click until it ends on the same control. */

const CLICKED = "button, a, summary, label, [type=radio], [type=checkbox]";

/** What waits for the end of the present press; none between presses. */
let waiting: (() => void)[] | undefined;

function end(): void {
  const actions = waiting ?? [];
  waiting = undefined;
  for (const action of actions) action();
}

function begin({ target, button }: MouseEvent): void {
  end();
  if (button === 0 && target instanceof Element && target.closest(CLICKED)) waiting = [];
}

addEventListener("mousedown", begin, { capture: true });
// By `mouseup` the click's target is settled, and the page is drawn again before it is clicked.
for (const type of ["mouseup", "dragstart", "keydown"])
  addEventListener(type, end, { capture: true });

/** For an action that may move the controls, and so take the click from the one being pressed. */
export function afterPress(action: () => void): void {
  if (waiting) waiting.push(action);
  else action();
}
