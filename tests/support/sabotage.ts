/** Makes the page's workers fail for real, through what the module imports: the clock. */

const beforeWorkerScript = (page, code) =>
  page.route("**/run.worker*", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `(${code})();\n${await response.text()}` });
  });

/** Without a clock, the Rust code that reads it panics with this text. */
export const PANIC_TEXT = "`Performance` object not found";

/** Every worker that starts from now on panics at its first run, until `page.unrouteAll()`. */
export function panicInAllWorkers(page) {
  return beforeWorkerScript(page, () => {
    Object.defineProperty(self, "performance", { value: undefined });
  });
}

/** After `window.trapPool()`, the threads of a pool read beyond the end of a memory. */
export async function armPoolTrap(page) {
  await page.addInitScript(() => {
    const flag = new Int32Array(new SharedArrayBuffer(4));
    window.trapPool = () => Atomics.store(flag, 0, 1);
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        if (options?.name === "qmc-pool") this.postMessage({ flag });
      }
    };
  });
  await beforeWorkerScript(page, () => {
    // (module (memory 0) (func (drop (i32.load (i32.const 0)))) (start 0))
    const hex = "0061736d01000000010401600000030201000503010000080100" + "0a0a01080041002802001a0b";
    const bytes = Uint8Array.from(hex.match(/../g), (byte) => Number.parseInt(byte, 16));
    addEventListener("message", ({ data: { flag } }) => {
      if (!flag) return;
      const now = performance.now.bind(performance);
      performance.now = () => {
        if (Atomics.load(flag, 0)) new WebAssembly.Instance(new WebAssembly.Module(bytes));
        return now();
      };
    });
  });
}
