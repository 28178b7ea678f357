/** Runs in the page, and leaves no room for one more character. */
export function fillLocalStorage() {
  for (let size = 1 << 22, i = 0; size >= 1; i++) {
    try {
      localStorage.setItem(`filler${i}`, "x".repeat(size));
    } catch {
      size >>= 1;
    }
  }
}
