//! The examples of `--help`, and its list of link keys.

pub const EXAMPLES: &str = "\
Examples:
  qmc run 'system=dot&n=6&omega=0.5'
  qmc run 'system=helium&optimize=sr' --json
  qmc probe 'system=dot&n=2' --at '0.1 0.2; -0.5 0.3'
  qmc block energies.txt

`qmc run --help` lists the keys of a link.
Exit status: 0 on success, 2 for bad input, 1 for a run that failed.";

pub const RUN_EXAMPLES: &str = "\
Examples (quote the link, or the shell cuts it at the first &):
  qmc run 'system=dot&n=6&omega=0.5'
  qmc run 'system=helium&method=dmc&scan=dt:0.01:0.04:4' --out helium
  qmc run 'system=bosons&n=100&a=0.0043&steps=1e6' --checkpoint bosons.qmc

`qmc run --help` lists the keys of a link.";

pub const COMPLETIONS: &str = "\
Examples:
  source <(qmc completions bash)
  qmc completions zsh > ~/.zfunc/_qmc
  qmc completions fish > ~/.config/fish/completions/qmc.fish";

/// The examples, then every key of the parameter table.
pub fn run_manual() -> String {
    let examples = RUN_EXAMPLES.split("\n\n").next().unwrap_or_default();
    let mut manual = format!("{examples}\n\nLink keys. Any may be left out.\n");
    for keys in qmc_lab::link::keys().chunk_by(|a, b| a.section == b.section) {
        manual += &format!("\n{}:\n", keys[0].section);
        for key in keys {
            let (name, allowed, default) = (key.key, &key.allowed, &key.default);
            manual += &format!("  {name}: {allowed} [default: {default}]\n      {}\n", key.help);
        }
    }
    manual
        + "\nScans:\n  scan, scan2: key:from:to:count, key:from:to:count:log or key:v1,v2,v3\n      \
           Repeat the run over the values of one or two of the keys above."
}
