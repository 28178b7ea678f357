import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { fonts } from "./scripts/vite/fonts.ts";
import { gate } from "./scripts/vite/gate.ts";
import { lessons } from "./scripts/vite/lessons.ts";
import { BUILD_TARGET } from "./scripts/vite/oldest-browsers.ts";
import { securityPolicy } from "./scripts/vite/security-policy.ts";
import { serviceWorker } from "./scripts/vite/service-worker.ts";
import { singleFile } from "./scripts/vite/single-file.ts";
import { ISOLATION_HEADERS } from "./www/service-worker/isolation-headers.ts";

const pool = fileURLToPath(new URL("www/src/engine/pool.ts", import.meta.url));

export default defineConfig(({ mode }) => ({
  base: "./",
  publicDir: false,
  build: { target: BUILD_TARGET },
  plugins: [
    gate(),
    lessons(),
    fonts(),
    mode === "single-file" ? singleFile() : [securityPolicy(), serviceWorker()],
  ],
  resolve: { alias: [{ find: /^.*wasm-bindgen-rayon.*workerHelpers\.js$/, replacement: pool }] },
  server: {
    host: "127.0.0.1",
    port: Number(process.env.QMC_PORT ?? 5173),
    headers: ISOLATION_HEADERS,
    watch: { ignored: ["**/target/**"] },
  },
}));
