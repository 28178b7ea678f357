import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  publicDir: "www/public",
});
