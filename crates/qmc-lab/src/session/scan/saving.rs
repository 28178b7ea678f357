//! A scan's runs as bytes, for a checkpoint or another rank: a list of the finished ones with
//! their reports as JSON, and a list of the begun ones with their states.

use super::task::{Effort, Parked, Task};
use super::{Scan, link_of};
use crate::link::Link;
use crate::report::Outcome;
use crate::session::checkpoint::CheckpointError::{self, Damaged};
use crate::session::checkpoint::{Reader, Sink, length, put};
use crate::session::run::Run;

impl Scan {
    pub fn save(&self, sink: Sink) {
        let finished: Vec<usize> = self.queue().entries.keys().copied().collect();
        self.write_finished(&finished, sink);
        self.write_begun(&|_| true, sink);
    }

    /// Begun runs that do not fit in `room` bytes wait as they were saved.
    pub fn restore(link: Link, mut saved: Reader, room: u64) -> Result<Self, CheckpointError> {
        let mut scan = Self::new(link);
        saved.skip_old_length()?;
        let finished = scan.read_finished(&mut saved)?;
        scan.queue().unexported = finished;
        for _ in 0..saved.take::<usize>()? {
            let Parked { index, effort, state, .. } = read_begun(&mut saved)?;
            let place = scan.queue().waiting.iter().position(|&waiting| waiting == index);
            let place = place.ok_or(Damaged)?;
            let point = link_of(&scan.link, index).map_err(|_| Damaged)?;
            let run = Run::restore(point, Reader { rest: state, ..saved })?;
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
        put(&indices.len(), sink);
        for &index in indices {
            let entry = queue.entries[&index].clone();
            put(&(index, entry.map(|report| Outcome::Run(Box::new(report)).to_json())), sink);
        }
    }

    /// Enters finished runs, and returns their indices.
    pub fn read_finished(&mut self, saved: &mut Reader) -> Result<Vec<usize>, CheckpointError> {
        let (mut indices, mut is_read) = (Vec::new(), vec![false; self.plans.len()]);
        for _ in 0..saved.take::<usize>()? {
            let (index, entry): (usize, Result<&str, &str>) = saved.take()?;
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
        put(&(running.clone().count() + parked.clone().count()), sink);
        for Task { index, run, effort } in running {
            put(&(*index, *effort, run.progress(), length(&|sink| run.save(sink))), sink);
            run.save(sink);
        }
        for Parked { index, effort, progress, state } in parked {
            put(&(*index, *effort, *progress, state.len()), sink);
            sink(state);
        }
    }

    pub fn import_begun(&mut self, mut saved: Reader) -> Result<(), CheckpointError> {
        for _ in 0..saved.take::<usize>()? {
            let Parked { index, effort, progress, state } = read_begun(&mut saved)?;
            if index >= self.plans.len() || self.running.iter().any(|task| task.index == index) {
                return Err(Damaged);
            }
            self.queue().park(Parked { index, effort, progress, state: state.to_vec() });
        }
        Ok(())
    }
}

fn read_begun<'a>(saved: &mut Reader<'a>) -> Result<Parked<&'a [u8]>, CheckpointError> {
    let index = saved.take()?;
    let (effort, progress) = match saved.format {
        1 => (Effort { seconds: saved.take()?, ..Effort::NONE }, 0.0),
        _ => saved.take()?,
    };
    Ok(Parked { index, effort, progress, state: saved.take()? })
}
