//! Refuses runs whose keys are each in range, but do not go together.

use super::Link;
use crate::keys::limits::{MAX_LENGTH, MAX_SIZE};
use crate::keys::{Key, LinkError, enumerate};
use crate::systems::Physics;
use crate::table;

impl Link {
    pub(super) fn check_run(&mut self) -> Result<(), LinkError> {
        let physics = self.physics()?;
        self.check_window()?;
        self.check_length()?;
        self.check_fix(&table::parameters(&self.values))?;
        self.check_size(&physics)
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

    /// The limit is the same on every machine, since a scan's fingerprint tells which points failed.
    fn check_size(&self, physics: &Physics) -> Result<(), LinkError> {
        let settings = self.settings();
        let each_walker = physics.footprint(self.method(), &settings).each_walker;
        let (walkers, most) = (settings.walkers as u64, MAX_SIZE / each_walker);
        if walkers <= most {
            return Ok(());
        }
        let (size, limit) = ((walkers * each_walker).div_ceil(1 << 20), MAX_SIZE >> 20);
        let message = format!(
            "walkers={walkers} is not allowed: their state would take {size} MiB of memory, and \
             the limit is {limit} MiB. Here walkers must be at most {most}."
        );
        Err(LinkError::new("walkers", message))
    }
}
