//! The checks. Each holds a wavefunction against its own amplitude, computed afresh, and so needs to know
//! nothing of its formula.

use super::driver::{AnyPack, Configuration, Measured, Subject, Value};
use crate::lanes::squared_distance;
use crate::random::{Purpose, Stream};
use crate::wavefunction::Order;
use alloc::{format, string::String, vec, vec::Vec};

type Verdict = Result<(), String>;
type Check = fn(&Subject) -> Verdict;

const CHECKS: [(&str, Check); 6] = [
    ("derivatives", derivatives_match_differences),
    ("parameters", parameter_derivatives_match_differences),
    ("ratios", ratios_match_fresh_values),
    ("updates", updates_match_recomputing),
    ("lanes", lanes_are_independent),
    ("exchange", exchange_follows_the_spins),
];

/// The name of each check that fails, with what it found.
pub fn failures(subject: &Subject) -> Vec<(&'static str, String)> {
    CHECKS.iter().filter_map(|&(name, check)| Some((name, check(subject).err()?))).collect()
}

fn close(found: f64, expected: f64, tolerance: f64) -> Verdict {
    match (found - expected).abs() <= tolerance * expected.abs().max(1.0) {
        true => Ok(()),
        false => Err(format!("{found} is not {expected}")),
    }
}

fn all_close(found: &[f64], expected: &[f64], tolerance: f64) -> Verdict {
    assert_eq!(found.len(), expected.len());
    found.iter().zip(expected).try_for_each(|(&found, &expected)| close(found, expected, tolerance))
}

/// The shifts from which [`slope`] takes a derivative at 0.
const SHIFTS: [f64; 4] = [-1e-3, -5e-4, 5e-4, 1e-3];

fn slope([a, b, c, d]: [f64; 4]) -> f64 {
    (a - 8.0 * b + 8.0 * c - d) / (12.0 * SHIFTS[2])
}

/// The gradient is held against differences of ψ, and the Laplacian against differences of ∇ψ.
/// Second differences of ψ would lose too many digits in a large determinant.
fn derivatives_match_differences(subject: &Subject) -> Verdict {
    let (walkers, dim) = (subject.walkers(), subject.model.dim());
    let mut pack = subject.pack(&walkers);
    let (psi, mut kinetic) = (pack.amplitudes(), vec![0.0; walkers.len()]);
    for index in 0..walkers[0].len() {
        let (particle, axis) = (index / dim, index % dim);
        let nearby = SHIFTS.map(|shift| {
            let mut walkers = walkers.clone();
            walkers.iter_mut().for_each(|walker| walker[index] += shift);
            let mut pack = subject.pack(&walkers);
            (pack.amplitudes(), pack.conditionals(particle, Order::Gradient))
        });
        for (lane, found) in pack.conditionals(particle, Order::Gradient).iter().enumerate() {
            let ratios = nearby.each_ref().map(|(amplitudes, _)| amplitudes[lane].over(&psi[lane]));
            close(found.gradient[axis], slope(ratios), 1e-7)?;
            let slopes = [0, 1, 2, 3].map(|k| ratios[k] * nearby[k].1[lane].gradient[axis]);
            kinetic[lane] -= 0.5 * slope(slopes);
        }
    }
    all_close(&Vec::from_iter(pack.measure().iter().map(|found| found.kinetic)), &kinetic, 1e-7)
}

fn parameter_derivatives_match_differences(subject: &Subject) -> Verdict {
    let walkers = subject.walkers();
    let measured = subject.pack(&walkers).measure();
    let values: Vec<_> = subject.model.parameters().iter().map(|p| p.value).collect();
    for index in 0..values.len() {
        let nearby = SHIFTS.map(|shift| {
            let mut values = values.clone();
            values[index] += shift;
            subject.amplitudes_with(&values, &walkers)
        });
        for (lane, found) in measured.iter().enumerate() {
            close(
                found.by_parameters[index],
                slope(nearby.each_ref().map(|at| at[lane].log)),
                1e-7,
            )?;
        }
    }
    Ok(())
}

/// The walkers with one particle jumped. Each walker has its own stream of jumps.
fn jumped(
    walkers: &[Configuration],
    particle: usize,
    dim: usize,
    streams: &mut [Stream],
) -> Vec<Configuration> {
    let mut walkers = walkers.to_vec();
    for (walker, stream) in walkers.iter_mut().zip(streams) {
        walker[particle * dim..][..dim].iter_mut().for_each(|x| *x += stream.uniform() - 0.5);
    }
    walkers
}

fn streams(count: usize) -> Vec<Stream> {
    (0..count as u64).map(|index| Stream::new(2, Purpose::Measuring, index)).collect()
}

fn ratios_match_fresh_values(subject: &Subject) -> Verdict {
    let (walkers, dim) = (subject.walkers(), subject.model.dim());
    let (mut pack, mut streams) = (subject.pack(&walkers), streams(walkers.len()));
    let before = pack.amplitudes();
    for particle in 0..subject.model.particles() {
        let targets = jumped(&walkers, particle, dim, &mut streams);
        let mut fresh = subject.pack(&targets);
        let (after, arrived) = (fresh.amplitudes(), fresh.conditionals(particle, Order::Gradient));
        for order in [Order::Value, Order::Gradient] {
            let (here, there) =
                (pack.conditionals(particle, order), pack.propose(particle, &targets, order));
            for lane in 0..walkers.len() {
                close(there[lane].over(&here[lane]), after[lane].over(&before[lane]), 1e-9)?;
                if order == Order::Gradient && after[lane].allowed {
                    all_close(&there[lane].gradient, &arrived[lane].gradient, 1e-8)?;
                }
            }
        }
    }
    Ok(())
}

/// Makes some sweeps of Metropolis moves, and returns where the walkers should then be.
fn wander(pack: &mut dyn AnyPack, subject: &Subject, streams: &mut [Stream]) -> Vec<Configuration> {
    let (mut walkers, particles) = (pack.walkers(), subject.model.particles());
    for turn in 0..(5 * particles).max(20) {
        let (particle, order) = (turn % particles, [Order::Value, Order::Gradient][turn / 3 % 2]);
        let [dropped, targets] =
            [(); 2].map(|()| jumped(&walkers, particle, subject.model.dim(), streams));
        let here = pack.conditionals(particle, order);
        pack.propose(particle, &dropped, order);
        let there = pack.propose(particle, &targets, order);
        let mut accepted = Vec::new();
        for (lane, target) in targets.into_iter().enumerate() {
            accepted.push(streams[lane].uniform() < libm::pow(there[lane].over(&here[lane]), 2.0));
            if accepted[lane] {
                walkers[lane] = target;
            }
        }
        pack.accept(&accepted);
    }
    walkers
}

fn updates_match_recomputing(subject: &Subject) -> Verdict {
    let (start, dim) = (subject.walkers(), subject.model.dim());
    let mut pack = subject.pack(&start);
    let walkers = wander(&mut *pack, subject, &mut streams(start.len()));
    if pack.walkers() != walkers || walkers.iter().zip(&start).any(|(end, start)| end == start) {
        return Err("the walkers are not where their moves lead".into());
    }
    let mut fresh = subject.pack(&walkers);
    for particle in 0..subject.model.particles() {
        let [updated, expected] =
            [&mut pack, &mut fresh].map(|pack| pack.conditionals(particle, Order::Gradient));
        for (updated, expected) in updated.iter().zip(&expected) {
            all_close(&updated.gradient, &expected.gradient, 1e-8)?;
        }
    }
    for ((updated, expected), walker) in pack.measure().iter().zip(fresh.measure()).zip(&walkers) {
        close(updated.kinetic, expected.kinetic, 1e-8)?;
        all_close(&updated.by_parameters, &expected.by_parameters, 1e-8)?;
        updated
            .pair_sums
            .map_or(Ok(()), |sums| all_close(&sums, &pair_sums(walker, dim), 1e-12))?;
    }
    Ok(())
}

fn pair_sums(walker: &[f64], dim: usize) -> [f64; 2] {
    let points: Vec<_> = walker.chunks(dim).collect();
    let pairs = (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    let distances = pairs.map(|(i, j)| libm::sqrt(squared_distance(points[i], points[j])));
    distances.fold([0.0; 2], |[sum, inverses], r| [sum + r, inverses + 1.0 / r])
}

/// A walker gets the same bits in another lane, even among neighbours whose numbers are undefined.
fn lanes_are_independent(subject: &Subject) -> Verdict {
    let history = |walkers: &[Configuration], streams: &mut [Stream]| {
        let mut pack = subject.pack(walkers);
        let start = pack.amplitudes();
        let end = wander(&mut *pack, subject, streams);
        let lanes = start.into_iter().zip(end).zip(pack.measure());
        lanes.collect::<Vec<((Value, Configuration), Measured)>>()
    };
    let walkers = subject.walkers();
    let together = history(&walkers, &mut streams(walkers.len()));
    for (lane, other) in [(0, walkers.len() - 1), (walkers.len() - 1, 1)] {
        let mut strangers = vec![vec![f64::NAN; walkers[0].len()]; walkers.len()];
        let mut streams = streams(walkers.len());
        strangers[other] = walkers[lane].clone();
        streams.swap(lane, other);
        if history(&strangers, &mut streams)[other] != together[lane] {
            return Err(format!("lane {lane} differs when moved to lane {other}"));
        }
    }
    Ok(())
}

/// Swapping two electrons of one spin turns the sign. Swapping particles without spin does nothing.
fn exchange_follows_the_spins(subject: &Subject) -> Verdict {
    let (walkers, dim, spins) =
        (subject.walkers(), subject.model.dim(), subject.model.problem().spins);
    let before = subject.pack(&walkers).amplitudes();
    for second in 1..subject.model.particles() {
        if spins.is_some_and(|spins| !spins.are_equal(second - 1, second)) {
            continue;
        }
        let mut swapped = walkers.clone();
        for walker in &mut swapped {
            walker[(second - 1) * dim..][..2 * dim].rotate_left(dim);
        }
        for (after, before) in subject.pack(&swapped).amplitudes().iter().zip(&before) {
            close(after.over(before), if spins.is_some() { -1.0 } else { 1.0 }, 1e-9)?;
        }
    }
    Ok(())
}
