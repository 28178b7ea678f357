//! Reasons to distrust the mean of a series, or its error bar.

use super::{period, steps::Analyses, tally::Spread};
use qmc_core::{BlockingCurve, BlockingLevel, Warning};
use qmc_core::{Series, Window};

/// A level of the blocking curve must stand so many standard deviations above the plateau.
const RISE_SIGMAS: f64 = 4.0;
/// Blocks of fewer steps than this are too short to show the correlation of interleaved walkers.
const STEPS_IN_A_BLOCK: u64 = 16;
/// The last stretch must lie so many standard deviations of like stretches from the rest.
const ENDING_SIGMAS: f64 = 6.0;
/// Fewer windows than this cannot show what is usual.
pub(super) const FEWEST_WINDOWS: usize = 32;
/// The error of a weighted mean is itself unreliable if the weights leave fewer values than this.
const FEWEST_EFFECTIVE: f64 = 30.0;

/// `counted` names what the series is made of. `needs_plateau` is false where the error does not
/// rest on the blocking curve.
pub(super) fn of(
    series: &Analyses,
    better_skip: Option<u64>,
    counted: &str,
    needs_plateau: bool,
) -> Vec<Warning> {
    let kept = &series.kept;
    if let Some(warning) = uneven_weights(series) {
        return vec![warning];
    } else if kept.count == 1 && needs_plateau {
        return vec![Warning::new("too_short", "One value has no error bar.")];
    } else if kept.variance == 0.0 && needs_plateau {
        let message = "Every value is the same, so the error is 0. Either the trial function is an \
                       exact eigenstate, or the walker never moves: check your acceptance rate.";
        return vec![Warning::new("constant", message)];
    }
    let (drift, ending) =
        (drift(kept.drifts, better_skip, counted), bad_ending(&kept.windows, counted));
    // A drift or a bad ending lifts the curve too, and is then the cause to name.
    let is_explained = drift.is_some() || ending.is_some();
    let curve = match kept.blocking.plateau {
        _ if !needs_plateau => None,
        true => false_plateau(&kept.blocking).filter(|_| !is_explained),
        false => Some(Warning::new(
            "too_short",
            "The blocking curve does not level off, so the true error may be larger. Run for \
             longer, and check that the file holds single measurements, not a running mean.",
        )),
    };
    let curve = taking_turns(series).or(curve);
    [drift, ending, curve].into_iter().flatten().collect()
}

fn uneven_weights(series: &Analyses) -> Option<Warning> {
    let (effective, count) = (series.effective_count, series.kept.count);
    (effective < FEWEST_EFFECTIVE.min(0.5 * count as f64)).then(|| {
        let message = format!(
            "A few weights outweigh the rest: the {count} values are worth only {effective:.0}, so \
             the true error may be much larger. Run for longer, or branch the walkers."
        );
        Warning::new("uneven_weights", message)
    })
}

fn drift(drifts: bool, better_skip: Option<u64>, counted: &str) -> Option<Warning> {
    let message = match better_skip {
        Some(cut) => format!(
            "The series is not stationary: about the first {cut} {counted} look like a warm-up, \
             which biases the mean. Leave them out."
        ),
        None if drifts => "The series is not stationary: it drifts, so its mean and error bar say \
            little. Warm up for longer, and hold the parameters still while measuring."
            .into(),
        None => return None,
    };
    Some(Warning::new("not_equilibrated", message))
}

/// Several quantities, or several walkers, in one series.
fn taking_turns(series: &Analyses) -> Option<Warning> {
    if let Some(length) = period::record_length(&series.opening) {
        let message = format!(
            "The values repeat in a pattern of {length}, as when several quantities or walkers are \
             written in turn. Read them as records of {length}, and choose a column or walkers."
        );
        return Some(Warning::new("periodic", message));
    }
    let curve = &series.kept.blocking;
    let block_size = curve.levels.get(curve.chosen)?.block_size;
    let walkers =
        period::echo(&series.opening).filter(|&lag| block_size < STEPS_IN_A_BLOCK * lag as u64)?;
    let message = format!(
        "Values {walkers} apart are correlated, as when {walkers} walkers are written step by step. \
         Shorter blocks miss that and give a false plateau, so the error is in doubt. Read the \
         series as records of {walkers}, with walkers as columns."
    );
    Some(Warning::new("false_plateau", message))
}

/// Whether the curve rises again after its plateau, by more than few blocks explain.
fn false_plateau(curve: &BlockingCurve) -> Option<Warning> {
    let (chosen, later) = curve.levels.get(curve.chosen..)?.split_first()?;
    let square = |x: f64| x * x;
    // Blocks of size B miss up to n_corr/B of the variance, so a true plateau still rises by that.
    let tau = square(chosen.error / curve.levels[0].error);
    let ceiling =
        square(chosen.error + chosen.uncertainty) * (1.0 + tau / chosen.block_size as f64);
    let rises = |level: &&BlockingLevel| {
        // A variance follows χ²/ν, whose cube root is nearly normal (Wilson and Hilferty).
        let variance = 4.0 / 9.0 * square(level.uncertainty / level.error);
        libm::cbrt(square(level.error) / ceiling)
            > 1.0 - variance + RISE_SIGMAS * libm::sqrt(variance)
    };
    let highest = later.iter().filter(rises).max_by(|a, b| a.error.total_cmp(&b.error))?;
    let message = format!(
        "The blocking curve has a false plateau: it seems level at blocks of {}, but is {:.1} times \
         as high at blocks of {}. Something slow hides beneath the noise, so the true error may be \
         larger. Run for longer; if the file holds several walkers, read them as walkers.",
        chosen.block_size,
        highest.error / chosen.error,
        highest.block_size
    );
    Some(Warning::new("false_plateau", message))
}

/// Whether the series ends on a stretch that is unlike all earlier ones, and moves the mean.
fn bad_ending(windows: &[Window], counted: &str) -> Option<Warning> {
    if windows.len() < FEWEST_WINDOWS {
        return None;
    }
    let lengths = (0..).map(|power| 1 << power).take_while(|length| 4 * length <= windows.len());
    let endings = lengths.filter_map(|length| Ending::of(windows, length));
    let worst = endings.max_by(|a, b| a.sigmas.total_cmp(&b.sigmas))?;
    let Ending { count, gap, shift, .. } = worst;
    let side = if gap > 0.0 { "above" } else { "below" };
    let message = format!(
        "The series ends badly: about the last {count} {counted} lie {:.1e} {side} the rest, and move \
         the mean by {:.1e}. A walker may have stuck, or a population collapsed. Find the cause, or \
         delete the end of the file.",
        gap.abs(),
        shift.abs()
    );
    Some(Warning::new("bad_ending", message))
}

struct Ending {
    count: u64,
    /// Its mean less that of the rest.
    gap: f64,
    sigmas: f64,
    /// What it adds to the mean of the series.
    shift: f64,
}

impl Ending {
    /// The last `length` windows, if they are out of line.
    fn of(windows: &[Window], length: usize) -> Option<Self> {
        let (body, tail) = windows.split_at(windows.len() - length);
        let mean = |stretch: &[Window]| {
            let mut spread = Spread::default();
            stretch.iter().for_each(|window| spread.push(window.mean, window.count as f64));
            spread.mean
        };
        let (usual, count) = (mean(body), tail.iter().map(|window| window.count).sum::<u64>());
        let gap = mean(tail) - usual;
        let (mut stretches, mut farthest) = (Spread::default(), 0.0_f64);
        for stretch in body.windows(length).step_by(length.div_ceil(4)) {
            let deviation = mean(stretch) - usual;
            stretches.push(deviation, 1.0);
            farthest = farthest.max(deviation.abs());
        }
        // The last window may be short, and so noisier than the rest.
        let distance =
            gap.abs() * libm::sqrt(count as f64 / (length as u64 * body[0].count) as f64);
        // Local energies have long tails: a spike like earlier ones is no fault.
        if distance <= 2.0 * farthest {
            return None;
        }
        let mut rest = Series::default();
        body.iter().for_each(|window| rest.push(window.mean));
        let error = rest.analysis().estimate.error.max(1e-12 * usual.abs());
        // Long stretches are too few to show their own spread, which then follows from the error.
        let spread = (error * libm::sqrt(body.len() as f64 / length as f64))
            .max(libm::sqrt(stretches.variance()));
        let (sigmas, shift) =
            (distance / spread, gap * count as f64 / (tail[0].start + count) as f64);
        (sigmas > ENDING_SIGMAS && shift.abs() > error).then_some(Self {
            count,
            gap,
            sigmas,
            shift,
        })
    }
}
