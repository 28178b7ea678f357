const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text that is safe in an element, and in an attribute within double quotes. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? "");
}

/** The text of HTML that we have written ourselves. */
export function textIn(html: string): string {
  const characters = Object.entries({ ...ENTITIES, "'": "&#39;" });
  const decoded = (entity: string) => characters.find(([, it]) => it === entity)?.[0] ?? entity;
  return html.replace(/<[^>]*>/g, "").replace(/&#?\w+;/g, decoded);
}
