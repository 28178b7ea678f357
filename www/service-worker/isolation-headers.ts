/**
 * The first two make a page cross-origin isolated, which browsers require for threads.
 * The third lets a course page that is itself isolated embed this one.
 */
export const ISOLATION_HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "cross-origin",
};
