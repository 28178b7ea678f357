/** Reads which Rust modules of a crate import which. rustfmt keeps the sources regular enough. */

/** A crate's sources by their module paths, such as `crate::link::scan`. */
export type Sources = Map<string, string>;

type Path = string[];

/** `link/scan.rs` is `crate::link::scan`. */
export function moduleOf(file: string): string {
  const parts = file.replace(/(^|\/)(mod|lib|main)\.rs$|\.rs$/, "").split("/");
  return ["crate", ...parts.filter(Boolean)].join("::");
}

/** The code that is compiled into the product: without comments, and without a module of tests. */
export function withoutCommentsAndTests(text: string): string {
  return text.replace(/^#\[cfg\(test\)\]\nmod \w+ \{[\s\S]*/m, "").replace(/(^|\s)\/\/.*/g, "");
}

/** `a::{b, c::d as e}` binds `b` to `a::b`, and `e` to `a::c::d`. */
function bindings(tree: string): [string, Path][] {
  const innermost = tree.match(/((?:\w+::)*)\{([^{}]*)\}/);
  if (innermost) {
    const [whole, prefix, items = ""] = innermost;
    const spelledOut = items
      .split(",")
      .flatMap((item) => (item.trim() ? prefix + item.trim() : []));
    return bindings(tree.replace(whole, spelledOut.join(",")));
  }
  return tree.split(",").map((item) => {
    const [target = "", alias] = item.trim().split(" as ");
    const path = target.split("::").filter((part, place) => place === 0 || part !== "self");
    return [alias ?? path.at(-1) ?? "", path];
  });
}

/** For each module, those that define what it uses. A re-export is followed, and is no use. */
export function imports(sources: Sources): Map<string, Set<string>> {
  const USE = /^\s*(pub(?:\(\w+\))? )?use ([^;]+);/gm;
  const uses = (module: string) => [...(sources.get(module) ?? "").matchAll(USE)];

  function definer(module: string, [first, ...rest]: Path): string | undefined {
    if (first === undefined) return module;
    if (first === "crate") return definer("crate", rest);
    if (first === "self") return definer(module, rest);
    if (first === "super") return definer(module.replace(/::\w+$/, ""), rest);
    if (sources.has(`${module}::${first}`)) return definer(`${module}::${first}`, rest);
    const named = uses(module).flatMap((use) => bindings(use[2] ?? ""));
    const [, path] = named.find(([name, path]) => name === first && path[0] !== first) ?? [];
    return path ? definer(module, [...path, ...rest]) : module;
  }

  const graph = new Map<string, Set<string>>();
  for (const [module, code] of sources) {
    const imported = uses(module).flatMap((use) => (use[1] ? [] : bindings(use[2] ?? "")));
    const inline = code.replace(USE, "").match(/\b\w+(::\w+)+/g) ?? [];
    const paths = [...imported.map(([, path]) => path), ...inline.map((path) => path.split("::"))];
    const used = paths.flatMap((path) => definer(module, path) ?? []);
    graph.set(module, new Set(used.filter((other) => other !== module)));
  }
  return graph;
}

/** The groups of modules that depend on each other. Seen from outside, a folder is one module. */
export function circles(graph: Map<string, Set<string>>): string[][] {
  const edges = new Map<string, Set<string>>();
  for (const [user, used] of graph) {
    for (const other of used) {
      const [from, to] = [user.split("::"), other.split("::")];
      let shared = 0;
      while (shared < from.length && from[shared] === to[shared]) shared++;
      const [a, b] = [from.slice(0, shared + 1).join("::"), to.slice(0, shared + 1).join("::")];
      edges.set(a, (edges.get(a) ?? new Set<string>()).add(b));
    }
  }
  const reach = (start: string) => {
    const reached = new Set(edges.get(start));
    for (const module of reached) for (const next of edges.get(module) ?? []) reached.add(next);
    return reached;
  };
  const groups = [...edges.keys()].map((module) =>
    [...reach(module)].filter((other) => reach(other).has(module)).sort(),
  );
  return [...new Map(groups.map((group) => [group.join(), group])).values()].filter(
    (group) => group.length > 0,
  );
}
