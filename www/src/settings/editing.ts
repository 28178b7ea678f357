import type { ComponentChildren } from "preact";
import type { Form, Group } from "../engine/types.ts";
import type { Edit } from "../lab/form.ts";

/** A setting that is refused, or whose change waits until another is put right. */
export interface Held {
  value: string;
  /** Why it is refused. One that only waits has none. */
  message?: string;
}

/** What a view needs to lay out the controls of a link, be its system built in or typed. */
export interface Editing {
  /** With the values that the controls show, which the link may not hold yet. */
  form: Form;
  edit: Edit;
  /** By key. */
  held?: ReadonlyMap<string, Held>;
  /** The heading and the formulas above a group's controls. */
  formulas: (group: Group) => ComponentChildren;
}

export interface EditorProps {
  /** The link as it was opened, and its form. */
  link: string;
  form: Form;
  /** Goes to an edited link. With `replace`, it is no new step of the back button. */
  onEdit: (link: string, replace?: boolean) => void;
  children: (editing: Editing) => ComponentChildren;
}
