//! Refuses runs whose keys are each in range, but do not go together.

use super::Link;
use crate::keys::limits::{MAX_LENGTH, MAX_SIZE};
use crate::keys::{Key, LinkError, Method, enumerate};
use crate::table;
use qmc_core::Workload;

impl Link {
    pub(super) fn check_run(&mut self) -> Result<(), LinkError> {
        let workload = self.physics()?.workload(&self.settings());
        self.check_window()?;
        self.check_length()?;
        self.check_fix(&table::parameters(&self.values))?;
        self.check_size(workload)
    }

    /// Encoding can treble a formula's length, and a canonical link must be readable again.
    fn check_length(&self) -> Result<(), LinkError> {
        /// For what sharing adds, and for the digits of optimised parameters.
        const ROOM: usize = 3000;

        let length = if self.values.is_typed() { self.to_string().len() } else { 0 };
        if length + ROOM <= MAX_LENGTH {
            return Ok(());
        }
        let message = format!(
            "The formulas make a link of {length} characters; the limit is {}. Shorten them with \
             sums and definitions.",
            MAX_LENGTH - ROOM
        );
        Err(LinkError::new("psi", message))
    }

    fn check_window(&self) -> Result<(), LinkError> {
        let settings = self.settings();
        let (shortest, sweeps) = (settings.shortest_window(), settings.warmup + settings.steps);
        let Some(window) = settings.window.filter(|&window| window < shortest) else {
            return Ok(());
        };
        let message = format!(
            "window={window} is not allowed: the {sweeps} sweeps of this run would make too many \
             points. Here window must be at least {shortest}."
        );
        Err(LinkError::new("window", message))
    }

    /// Holds `fix` against the parameters that the run has, or that any point of the scan has.
    pub(super) fn check_fix(&mut self, keys: &[Key]) -> Result<(), LinkError> {
        let names: Vec<_> = keys.iter().map(Key::name).collect();
        if names.is_empty() && self.values.has(Key::FIX) {
            let message = "optimize has no parameter to vary. Put one into psi, as in exp(-a*r^2).";
            return Err(LinkError::new("optimize", message.into()));
        }
        let Some(fix) = self.stated.get(Key::FIX).filter(|&fix| fix != "none") else {
            return Ok(());
        };
        let is_unknown = |name: &&str| {
            self.values.has(Key::PSI)
                && self.values.key_named(name).is_none_or(|key| !key.is_typed_parameter())
        };
        if let Some(name) = fix.split(',').find(is_unknown) {
            let message =
                format!("fix={name} is not allowed: psi has {}.", enumerate(&names, "and"));
            return Err(LinkError::new("fix", message));
        }
        if names.iter().all(|name| fix.split(',').any(|fixed| fixed == *name)) {
            let names = enumerate(&names, "or");
            let message = format!("fix={fix} leaves nothing to optimise: free {names}.");
            return Err(LinkError::new("fix", message));
        }
        for name in fix.split(',').filter(|name| !names.contains(name)) {
            self.notices.push(format!("fix={name} has no effect: the optimiser has no {name}."));
        }
        Ok(())
    }

    fn check_size(&self, workload: Workload) -> Result<(), LinkError> {
        let walkers = self.settings().walkers as u64;
        let [each_walker, shared] =
            nominal_bytes(workload, self.method()).map(|bytes| bytes as u64);
        let size = walkers * each_walker + shared;
        if size <= MAX_SIZE {
            return Ok(());
        }
        let (size, limit) = (size.div_ceil(1 << 20), MAX_SIZE >> 20);
        let most = (MAX_SIZE - shared) / each_walker;
        let message = format!(
            "walkers={walkers} is not allowed: their state would take {size} MiB of memory, and \
             the limit is {limit} MiB. Here walkers must be at most {most}."
        );
        Err(LinkError::new("walkers", message))
    }
}

/// The size of each walker, and of what they share, by which a link is accepted or refused.
///
/// The rule is part of the link format, since a scan's fingerprint tells which points failed. So
/// it is a fixed formula, the same on every machine. `session::memory` has what a run really takes.
fn nominal_bytes(workload: Workload, method: Method) -> [usize; 2] {
    let Workload { particles, dim, stored_pairs, .. } = workload;
    let walker = 8 * particles * dim + 384;
    let shared = 96 * stored_pairs + 2048 * particles + 400_000;
    match method {
        Method::Vmc => [walker, shared],
        // The population may grow fourfold.
        Method::Dmc => [4 * walker, shared],
        // A path counts its two fixed ends too.
        Method::Pimc => [8 * (particles + 2) * dim + 256, 0],
    }
}
