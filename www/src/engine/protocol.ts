/** The messages between the page and its workers. */

export type Request =
  | { type: "load"; module: WebAssembly.Module; threads: number }
  /** All threads asked for by `spawn` have loaded. */
  | { type: "spawned" }
  /** Makes this worker a thread of another's pool. It answers once and then never returns. */
  | { type: "join"; module: WebAssembly.Module; memory: WebAssembly.Memory; receiver: number }
  | { type: "open"; id: number; link: string; checkpoint?: Uint8Array }
  /** Computes this run and no other, or none. */
  | { type: "focus"; id: number | undefined }
  | { type: "snapshot" | "checkpoint" | "close"; id: number }
  /** The page has drawn the last snapshot. */
  | { type: "drawn" }
  /** A fire drill: panics inside the pool. */
  | { type: "panic" };

export type Reply =
  | { type: "loaded" }
  | { type: "spawn"; memory: WebAssembly.Memory; receiver: number }
  /** The worker's WebAssembly instance is beyond use. */
  | { type: "crashed"; message: string }
  | RunReply;

export type RunReply =
  | Snapshot
  | { type: "refused"; id: number; message: string }
  | { type: "checkpoint"; id: number; bytes: Uint8Array; progress: number };

export interface Snapshot {
  type: "snapshot";
  id: number;
  json: string;
  progress: number;
  /** The computing time so far. */
  seconds: number;
}
