/** A folder outside the checkout, where commands run as they would for a user. */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../shell.ts";

export const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");

/** Every package must give this link the fingerprint that the checkout gives it. */
export const LINK = "system=helium&walkers=8&steps=200&warmup=100";

/** Without what `npm test` adds, but with the checkout's compiled dependencies, to save minutes. */
const USER: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(INIT_CWD|npm_(command|package|lifecycle|config_local_prefix))/.test(name),
    ),
  ),
  PATH: (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !folder.endsWith(join("node_modules", ".bin")))
    .join(delimiter),
  CARGO_TARGET_DIR: TARGET,
};

/** The command's standard output. It throws if the command fails. */
export function execute([program = "", ...args]: string[], cwd: string, env = USER): string {
  return execFileSync(program, args, {
    cwd,
    env,
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
  });
}

export function fingerprintOf(qmc: string, cwd = ROOT, env = USER): string {
  return JSON.parse(execute([qmc, "run", LINK, "--json"], cwd, env)).fingerprint;
}

export class Scratch {
  private readonly root = mkdtempSync(join(tmpdir(), "qmc-packages-"));
  /** A copy of the checkout's command, since other builds take its place in the target folder. */
  readonly qmc = join(this.folder("own"), "qmc");
  readonly fingerprint: string;

  constructor() {
    cpSync(join(TARGET, "debug/qmc"), this.qmc);
    this.fingerprint = fingerprintOf(this.qmc);
  }

  folder(name: string): string {
    const path = join(this.root, name);
    mkdirSync(path, { recursive: true });
    return path;
  }

  /** The file URL of a repository that holds the working tree, uncommitted changes included. */
  repository(): string {
    const path = this.folder("repository");
    if (!existsSync(join(path, ".git"))) {
      const list = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"];
      for (const file of execute(list, ROOT).split("\0")) {
        if (file && existsSync(join(ROOT, file))) {
          cpSync(join(ROOT, file), join(path, file), { verbatimSymlinks: true });
        }
      }
      const settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"];
      const git = ["git", ...settings.flatMap((setting) => ["-c", setting])];
      execute([...git, "init", "--quiet", "--initial-branch=main"], path);
      execute([...git, "add", "--all"], path);
      execute([...git, "commit", "--quiet", "--no-verify", "--message=Snapshot"], path);
    }
    return pathToFileURL(path).href;
  }

  /** An environment in which each of these programs fails. */
  without(...programs: string[]): NodeJS.ProcessEnv {
    const refusal = 'echo "$(basename "$0") must not be needed here" >&2; exit 127';
    return this.replacing(Object.fromEntries(programs.map((program) => [program, refusal])));
  }

  /** An environment in which each of these programs is a line of shell. */
  replacing(programs: Record<string, string>): NodeJS.ProcessEnv {
    const folder = mkdtempSync(join(this.root, "programs-"));
    for (const [program, line] of Object.entries(programs)) {
      writeFileSync(join(folder, program), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
    }
    return { ...USER, PATH: folder + delimiter + USER.PATH };
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }
}
