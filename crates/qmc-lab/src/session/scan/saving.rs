//! A scan's runs as bytes, for a checkpoint or another rank: a list of the finished ones with
//! their reports as JSON, and a list of the begun ones with their states.

use super::Scan;
use super::task::{Parked, Task};
use crate::link::Link;
use crate::report::Outcome;
use crate::session::checkpoint::CheckpointError::{self, Damaged};
use crate::session::run::Run;
use qmc_core::saving::{Sink, length, read, write};

impl Scan {
    pub fn save(&self, sink: Sink) {
        let finished: Vec<usize> = self.queue().entries.keys().copied().collect();
        self.write_finished(&finished, sink);
        self.write_begun(&|_| true, sink);
    }

    /// Begun runs that do not fit in `room` bytes wait as they were saved.
    pub fn restore(link: Link, mut saved: &[u8], room: u64) -> Result<Self, CheckpointError> {
        let mut scan = Self::new(link);
        let finished = scan.read_finished(&mut saved)?;
        scan.queue().unexported = finished;
        for _ in 0..read::<usize>(&mut saved)? {
            let Parked { index, effort, state, .. } = read_begun(&mut saved)?;
            let place = scan.queue().waiting.iter().position(|&waiting| waiting == index);
            let place = place.ok_or(Damaged)?;
            let point = scan.link.run_of_scan(index).map_err(|_| Damaged)?;
            let run = Run::restore(point, state)?;
            let task = Task { index, run, effort };
            // The ranks of a cluster may have begun more than one machine can run.
            if scan.queue().reserve(scan.plan(index).need.on(effort.threads), room) {
                scan.queue().waiting.remove(place);
                scan.running.push(task);
            } else {
                scan.queue().park(Parked::of(&task));
            }
        }
        Ok(scan)
    }

    pub fn export_points(&mut self) -> Vec<u8> {
        let (indices, mut bytes) = (std::mem::take(&mut self.queue().unexported), Vec::new());
        self.write_finished(&indices, &mut |piece| bytes.extend_from_slice(piece));
        bytes
    }

    fn write_finished(&self, indices: &[usize], sink: Sink) {
        let queue = self.queue();
        write(&indices.len(), sink);
        for &index in indices {
            let entry = queue.entries[&index].clone();
            write(&(index, entry.map(|report| Outcome::Run(Box::new(report)).to_json())), sink);
        }
    }

    /// Enters finished runs, and returns their indices.
    pub fn read_finished(&mut self, saved: &mut &[u8]) -> Result<Vec<usize>, CheckpointError> {
        let (mut indices, mut is_read) = (Vec::new(), vec![false; self.plans.len()]);
        for _ in 0..read::<usize>(saved)? {
            let (index, entry): (usize, Result<&str, &str>) = read(saved)?;
            let entry = match entry.map(Outcome::from_json) {
                Ok(Ok(Outcome::Run(report))) => Ok(*report),
                Ok(_) => return Err(Damaged),
                Err(cause) => Err(cause.into()),
            };
            *is_read.get_mut(index).ok_or(Damaged)? = true;
            self.queue().enter(index, entry, self.plan(index));
            indices.push(index);
        }
        self.retain(&|index| !is_read[index]);
        Ok(indices)
    }

    pub fn write_begun(&self, is_wanted: &dyn Fn(usize) -> bool, sink: Sink) {
        let queue = self.queue();
        let running = self.running.iter().filter(|task| is_wanted(task.index));
        let parked = queue.parked.iter().flatten().filter(|parked| is_wanted(parked.index));
        write(&(running.clone().count() + parked.clone().count()), sink);
        for Task { index, run, effort } in running {
            write(&(*index, *effort, run.progress(), length(&|sink| run.save(sink))), sink);
            run.save(sink);
        }
        for Parked { index, effort, progress, state } in parked {
            write(&(*index, *effort, *progress, state.len()), sink);
            sink(state);
        }
    }

    pub fn import_begun(&mut self, mut saved: &[u8]) -> Result<(), CheckpointError> {
        for _ in 0..read::<usize>(&mut saved)? {
            let Parked { index, effort, progress, state } = read_begun(&mut saved)?;
            if index >= self.plans.len() || self.running.iter().any(|task| task.index == index) {
                return Err(Damaged);
            }
            self.queue().park(Parked { index, effort, progress, state: state.to_vec() });
        }
        Ok(())
    }
}

fn read_begun<'a>(saved: &mut &'a [u8]) -> Result<Parked<&'a [u8]>, CheckpointError> {
    let (index, effort, progress, length): (_, _, _, usize) = read(saved)?;
    Ok(Parked { index, effort, progress, state: saved.split_off(..length).ok_or(Damaged)? })
}
