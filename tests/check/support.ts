/** Correlated values about 3, after a transient of the given height. */
export function energies(count, transient = 0) {
  let [state, noise] = [1, 0];
  return Array.from({ length: count }, (_, index) => {
    state = (state * 48271) % 2147483647;
    noise = 0.8 * noise + state / 2147483647 - 0.5;
    return 3 + 0.1 * noise + transient * Math.exp(-index / 100);
  });
}

export function choose(page, name, content) {
  const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
  return page.getByLabel("Analyse my series").locator("input[type=file]").setInputFiles(file);
}
