/**
 * Stands in for wasm-bindgen-rayon's start-up script (see `vite.config.ts`), which would nest
 * the pool's threads in the run worker. That worker sleeps while they compute, so it could
 * neither notice nor report a crash. Here the page starts the threads, hears them and ends them.
 */
import type { Reply, Request } from "./protocol.ts";

interface PoolBuilder {
  receiver(): number;
  build(): void;
}

export async function startWorkers(_: unknown, memory: WebAssembly.Memory, builder: PoolBuilder) {
  await new Promise<void>((resolve) => {
    addEventListener("message", ({ data }: MessageEvent<Request>) => {
      if (data.type === "spawned") resolve();
    });
    postMessage({ type: "spawn", memory, receiver: builder.receiver() } satisfies Reply);
  });
  builder.build();
}
