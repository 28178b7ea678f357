import { createHash } from "node:crypto";
import type { Plugin } from "vite";

interface Sources {
  script: string;
  worker: string;
  connect: string;
}

/** The `<meta>` tag of a policy that admits these sources, and nothing from another origin. */
export function policyTag({ script, worker, connect }: Sources): string {
  const policy = [
    "default-src 'none'",
    `script-src ${script} 'wasm-unsafe-eval'`,
    `worker-src ${worker}`,
    `connect-src ${connect}`,
    // Typeset formulas carry style attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`;
}

/** The sources that admit the page's inline scripts, and no others. */
export function inlineScripts(html: string): string {
  const scripts = [...html.matchAll(/<script(?: type="module")?>(.*?)<\/script>/gs)];
  return scripts
    .map(([, code = ""]) => {
      // The browser hashes a script after it has made all line ends alike.
      const hash = createHash("sha256").update(code.replace(/\r\n?/g, "\n"));
      return `'sha256-${hash.digest("base64")}'`;
    })
    .join(" ");
}

/** A policy governs only what follows it, and only the encoding must come earlier. */
export function afterCharset(html: string, tags: string): string {
  const charset = /<meta charset[^>]*>/i;
  if (!charset.test(html)) throw new Error("index.html must have a <meta charset>.");
  return html.replace(charset, (found) => `${found}\n${tags}`);
}

/** The hosted site's policy: its own files only. */
export function securityPolicy(): Plugin {
  const tag = (html: string) =>
    policyTag({ script: `'self' ${inlineScripts(html)}`, worker: "'self'", connect: "'self'" });
  return {
    name: "security-policy",
    apply: "build",
    transformIndexHtml: { order: "post", handler: (html) => afterCharset(html, tag(html)) },
  };
}
