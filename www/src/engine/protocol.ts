/** The messages between the page and its workers. */

export type Request =
  | { type: "load"; module: WebAssembly.Module; threads: number; growFirst: boolean }
  /** All threads asked for by `spawn` have loaded. */
  | { type: "spawned" }
  /** Makes this worker a thread of another's pool. It answers once and then never returns. */
  | { type: "join"; module: WebAssembly.Module; memory: WebAssembly.Memory; receiver: number }
  | { type: "open"; id: number; link: string; checkpoint?: Uint8Array }
  /** This link is about to be opened. The module remembers a large scan that it has read. */
  | { type: "read"; link: string }
  /** Computes this run and no other, or none. */
  | { type: "focus"; id: number | undefined }
  | { type: "snapshot" | "checkpoint" | "close"; id: number }
  /** The page has drawn the last snapshot. */
  | { type: "drawn" }
  /** Asks for a sign of life. */
  | { type: "ping" };

export type Reply =
  /** Storing 1 in the `interrupt` of a worker with a pool ends its present interval of computing. */
  | { type: "loaded"; interrupt?: Int32Array }
  | { type: "pong" }
  | { type: "spawn"; memory: WebAssembly.Memory; receiver: number }
  /** The worker's WebAssembly instance is beyond use. */
  | { type: "crashed"; message: string }
  | RunReply;

export type RunReply =
  | Snapshot
  | { type: "refused"; id: number; message: string }
  /** The browser had no memory for the checkpoint. */
  | { type: "unsaved"; id: number }
  | { type: "checkpoint"; id: number; bytes: Uint8Array; progress: number };

export interface Snapshot {
  type: "snapshot";
  id: number;
  /** The result JSON. A scan's has an empty list of points. */
  json: string;
  /** The JSON of each point of a scan that no earlier snapshot has brought. */
  points: string[];
  /** The link; once the run has finished, with its result. */
  sharedLink: string;
  progress: number;
  /** The computing time so far. */
  seconds: number;
}
