/**
 * Hides from Markdown the signs that mean something else in a formula or in a link's address.
 * It would take a `|` for the end of a table's cell and a `*` for emphasis, and it follows brackets
 * only three deep.
 */

const SIGNS = "|*_()";
/** Each sign's stand-in is a character for private use, from this one on. */
const FIRST_STAND_IN = 0xe000;

const standIn = (sign: string) => String.fromCharCode(FIRST_STAND_IN + SIGNS.indexOf(sign));

/** `$…$` or `\(…\)`. As in Pandoc, a price such as $5 opens or closes none. */
export const INLINE_MATHS = /\$(?!\s)([^$]+)(?<!\s)\$(?!\d)|\\\(([\s\S]+?)\\\)/;

const PIECE = new RegExp(`\`[^\`]*\`|${INLINE_MATHS.source}|\\\\.`, "g");

export function shielded(source: string): string {
  return source
    .split("\n")
    .map((line) => withMathsShielded(withAddressesShielded(line)))
    .join("\n");
}

export function unshielded(text: string): string {
  return text.replace(/[\ue000-\ue004]/g, (it) => SIGNS[it.charCodeAt(0) - FIRST_STAND_IN] ?? it);
}

function withMathsShielded(line: string): string {
  return line.replace(PIECE, (piece, tex, other) =>
    (tex ?? other) ? piece.replace(/[|*_]/g, standIn) : piece,
  );
}

function withAddressesShielded(line: string): string {
  const shield = (rest: string) => {
    let depth = 0;
    for (const { 0: sign, index } of rest.matchAll(/\\.|[()\s]/g)) {
      if (sign === ")" && depth === 0) {
        const address = rest.slice(0, index).replace(/\\?([|*_()])/g, (_, it) => standIn(it));
        return address + rest.slice(index);
      }
      if (/\s/.test(sign)) break;
      depth += sign === "(" ? 1 : sign === ")" ? -1 : 0;
    }
    return rest;
  };
  const [start, ...links] = line.split("](");
  return [start, ...links.map(shield)].join("](");
}
