/** A few letters and digits that tell one text from another. */
export function tagOf(text: string, length: number): string {
  // Just short of 36 to that power, so that the multiplier shares no factor with it.
  const modulus = 36 ** length - 7;
  const hash = [...text].reduce((sum, it) => (131 * sum + it.charCodeAt(0)) % modulus, 0);
  return hash.toString(36).padStart(length, "0");
}
