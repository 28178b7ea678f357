//! Checkpoints of formats 1 and 2, which were positional images in `postcard`, as records of format 3.
//!
//! A run keeps its walkers, parameters, sums and finished points. It loses only what was under way
//! in one round, or in one iteration of the optimiser.

use super::state::{Diagnostics, Observables, Optimizer, Population, Vmc};
use crate::link::Link;
use crate::plan::{self, Finding, Optimum, Work};
use crate::report::{Estimate, Iteration};
use qmc_core::Error;
use qmc_core::saving::{Sink, write};
use serde::{Deserialize, Serialize};

/// Takes values in the order in which they were written.
struct Reader<'a> {
    format: u32,
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    fn take<T: Deserialize<'a>>(&mut self) -> Result<T, Error> {
        let value;
        (value, self.rest) = postcard::take_from_bytes(self.rest).map_err(|_| Error::Checkpoint)?;
        Ok(value)
    }

    /// Format 1 put a length before each part of the state, even where the part's end is plain.
    fn skip_length(&mut self) -> Result<(), Error> {
        if self.format == 1 { self.take::<usize>().map(drop) } else { Ok(()) }
    }

    /// All that follows a simulation's state, which in format 1 is nothing.
    fn diagnostics(&mut self) -> Result<Option<Diagnostics>, Error> {
        let mut diagnostics: Option<Diagnostics> =
            (!self.rest.is_empty()).then(|| self.take()).transpose()?;
        if let Some(diagnostics) = diagnostics.as_mut().filter(|_| !self.rest.is_empty()) {
            diagnostics.audit = Some(self.take()?);
        }
        Ok(diagnostics)
    }
}

/// Engine 1 had neither pilots nor a second time step, and a run that it began goes on without.
pub(crate) fn as_planned_by(engine: u32, link: &Link) -> Link {
    if engine == 1 { link.with_fixed_size() } else { link.clone() }
}

/// From the contents of the old envelope to those of the new one.
pub(crate) fn upgrade_checkpoint(format: u32, contents: &[u8]) -> Result<Vec<u8>, Error> {
    let (mut old, mut new) = (Reader { format, rest: contents }, Vec::new());
    // Names take room, and growing by doubling would take more.
    new.reserve_exact(contents.len() / 8 * 11);
    let sink = &mut |piece: &[u8]| new.extend_from_slice(piece);
    let (engine, text, seconds): (u32, &str, f64) = old.take()?;
    let link = Link::parse(text).map_err(|_| Error::Checkpoint)?;
    write(&(text, seconds), sink);
    old.skip_length()?;
    if link.is_scan() { scan(&link, engine, old, sink) } else { run(&link, engine, old, sink) }?;
    Ok(new)
}

#[derive(Serialize, Deserialize)]
struct Effort {
    seconds: f64,
    threads: usize,
    threads_used: usize,
}

fn scan(link: &Link, engine: u32, mut old: Reader, sink: Sink) -> Result<(), Error> {
    old.skip_length()?;
    let finished: Vec<(usize, Result<&str, &str>)> = old.take()?;
    write(&finished.len(), sink);
    finished.iter().for_each(|entry| write(entry, sink));
    let begun = old.take::<usize>()?;
    write(&begun, sink);
    for _ in 0..begun {
        let index: usize = old.take()?;
        let (effort, progress): (Effort, f64) = match old.format {
            1 => (Effort { seconds: old.take()?, threads: 1, threads_used: 1 }, 0.0),
            _ => old.take()?,
        };
        let (point, mut state) =
            (link.run_of_scan(index).map_err(|_| Error::Checkpoint)?, Vec::new());
        let saved = Reader { rest: old.take()?, ..old };
        run(&point, engine, saved, &mut |piece| state.extend_from_slice(piece))?;
        write(&(index, effort, progress, state.len()), sink);
        sink(&state);
    }
    Ok(())
}

#[derive(Deserialize)]
struct Findings {
    history: Vec<Iteration>,
    optimum: Option<Vec<f64>>,
    divergence: Option<String>,
    pade_energy: Option<Estimate>,
    /// Of both stages together.
    moves: u64,
}

fn run(link: &Link, engine: u32, mut old: Reader, sink: Sink) -> Result<(), Error> {
    let Findings { history, optimum, divergence, pade_energy, mut moves } = old.take()?;
    let last_energy = history.last().map(|iteration| iteration.energy).unwrap_or_default();
    let optimum = optimum.map(|parameters| Optimum { parameters, history, divergence });
    let stages = [
        optimum.map(|optimum| (plan::OPTIMIZE, last_energy, Some(optimum))),
        pade_energy.map(|energy| (plan::BASELINE, energy, None)),
    ];
    let done =
        Vec::from_iter(stages.into_iter().flatten().map(|(stage, energy, optimum)| Finding {
            stage: stage.into(),
            energy,
            moves: std::mem::take(&mut moves),
            optimum,
            trial: None,
            path_trial: None,
        }));
    write(&(engine, &done), sink);

    old.skip_length()?;
    let stage = plan::physics(link, &done)
        .and_then(|physics| plan::next_stage(&as_planned_by(engine, link), &physics, &done))
        .map_err(|_| Error::Checkpoint)?;
    let observables = &Observables::of(link);
    let vmc = |mut old: Reader, sink: Sink| -> Result<(), Error> {
        write(&old.take::<Vmc>()?.upgraded(old.diagnostics()?, observables), sink);
        Ok(())
    };
    match stage.work {
        Work::Optimizer(..) => write(&old.take::<Optimizer>()?.upgraded(), sink),
        Work::Vmc(_) | Work::Paths(_) => vmc(old, sink)?,
        Work::Dmc(_) => {
            vmc(Reader { rest: old.take()?, ..old }, sink)?;
            let (population, diagnostics) = (old.take::<Option<Population>>()?, old.diagnostics()?);
            write(
                &population.map(|population| population.upgraded(diagnostics, observables)),
                sink,
            );
        }
    }
    Ok(())
}
