import type { Plugin } from "vite";
import { afterCharset, inlineScripts, policyTag } from "./security-policy.ts";

/** Builds the whole site into `qmc-lab.html`, which runs from a disk. */
export function singleFile(): Plugin[] {
  const inlineWorkers: Plugin = {
    name: "single-file-workers",
    enforce: "pre",
    resolveId(source, importer) {
      return source.endsWith("?worker") ? this.resolve(`${source}&inline`, importer) : undefined;
    },
  };
  const inlineTheRest: Plugin = {
    name: "single-file",
    enforce: "post",
    config: () => ({
      build: {
        emptyOutDir: false,
        assetsInlineLimit: () => true,
        cssCodeSplit: false,
        modulePreload: false,
        chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
        rolldownOptions: { output: { codeSplitting: false } },
      },
    }),
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const take = (extension: string) => {
          const [name, file] = Object.entries(bundle).find(([n]) => n.endsWith(extension)) ?? [];
          if (!name || !file) this.error(`The build has no ${extension} file.`);
          delete bundle[name];
          return file.type === "chunk" ? file.code : Buffer.from(file.source).toString();
        };
        const source = inline(take(".html"), take(".js"), take(".css"));
        const [stray] = Object.keys(bundle);
        if (stray) this.error(`${stray} cannot be inlined into the single file.`);
        this.emitFile({ type: "asset", fileName: "qmc-lab.html", source });
      },
    },
  };
  return [inlineWorkers, inlineTheRest];
}

function inline(html: string, code: string, css: string): string {
  // Inside a script element, the HTML parser would act on these, or replace them.
  const script = code.replace(/<(?=\/script|!--)/gi, "\\x3C").replaceAll("\0", "\\x00");
  const whole = html
    .replace(/<script [^>]*><\/script>|<link rel="stylesheet"[^>]*>/g, "")
    .replace(
      "</head>",
      () => `<style>${css}</style>\n<script type="module">${script}</script>\n</head>`,
    );
  const policy = policyTag({ script: inlineScripts(whole), worker: "blob:", connect: "data:" });
  return afterCharset(whole, policy);
}
