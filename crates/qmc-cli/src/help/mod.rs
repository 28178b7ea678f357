//! The examples of `--help`, and its list of link keys.

pub const EXAMPLES: &str = include_str!("qmc.txt").trim_ascii_end();
pub const RUN_EXAMPLES: &str = include_str!("run.txt").trim_ascii_end();
pub const PROBE_EXAMPLES: &str = include_str!("probe.txt").trim_ascii_end();
pub const BLOCK_EXAMPLES: &str = include_str!("block.txt").trim_ascii_end();
pub const COMPLETIONS: &str = include_str!("completions.txt").trim_ascii_end();

/// The examples, then every key of the parameter table.
pub fn run_manual() -> String {
    let examples = RUN_EXAMPLES.split("\n\n").next().unwrap_or_default();
    let mut manual = format!("{examples}\n\nLink keys. Any may be left out.\n");
    for keys in qmc_lab::link::keys().chunk_by(|a, b| a.section == b.section) {
        manual += &format!("\n{}:\n", keys[0].section);
        for key in keys {
            let (name, allowed, default) = (key.key, &key.allowed, &key.default);
            // Each choice begins a line.
            let help = key.help.replace(". `", ".\n      `");
            manual += &format!("  {name}: {allowed} [default: {default}]\n      {help}\n");
        }
    }
    manual
        + "\nScans:\n  scan, scan2: key:from:to:count, key:from:to:count:log or key:v1,v2,v3\n      \
           Repeat the run over the values of one or two of the keys above."
}
