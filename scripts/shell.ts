/** Running other programs, always from the project's root. */
import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Shows the program's output, and returns whether it succeeded. */
export function run([program = "", ...args]: string[], options: SpawnSyncOptions = {}): boolean {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (error) console.error(`${program} did not run: ${error.message}`);
  return status === 0;
}

/** The program's standard output, if it succeeded. */
export function output([program = "", ...args]: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/** The full path of the first of these programs that is on the PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}
