//! The systematic errors of DMC, estimated from the run itself and held against its error bar.

use crate::wavefunction::{Cloud, Decay};
use crate::{Measurement, WarningKind};

/// The time-step bias in units of dt times the variance of the local energy. The true factor is
/// 0.3 for helium, and the seeded sweep of docs/validation.md bears this one out.
const TIME_STEP_FACTOR: f64 = 0.3;
/// Together, the biases may reach this many errors. If they are estimated well, the result is then
/// still within 4σ 24 times in 25.
const MOST_ERRORS: f64 = 2.25;
/// From a tail index of 1/3 on, the weights are infinitely skewed, and from 1/2 on their variance
/// is infinite. The measured index falls short of the true one, since the tail is what is missed.
const HEAVIEST_TAIL: f64 = 0.3;

/// The rough sizes of what the mixed energy's error bar leaves out, the nodes aside.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Biases {
    /// From splitting a step into diffusion and branching. It falls as dt.
    pub time_step: f64,
    /// The part of that which comes from the jumps of the local energy within a step. It falls as
    /// dt² where that is smooth, and more slowly at a missed cusp, a step or a wall.
    #[serde(default)]
    pub splitting: f64,
    /// At most this much, from steering the population. It falls as 1/walkers.
    pub population: f64,
    /// From the cutoff on the local energy in the weights: the mean amount that it clips.
    pub cutoff: f64,
}

impl Biases {
    /// `clipped` and `jumps` are the means of those of [`Weighed`](crate::round::Weighed).
    pub(super) fn of(mixed: &Measurement, dt: f64, steps: u64, clipped: f64, jumps: f64) -> Self {
        if mixed.exact {
            return Self::default();
        }
        // The trapezoid rule errs by dt ⟨(E_L′ − E_L)²⟩/24 for a smooth E_L, and by 5/2 of that at a step.
        let (error, splitting) = (mixed.energy.error, jumps / (12.0 * dt));
        Self {
            time_step: (TIME_STEP_FACTOR * dt * mixed.variance).max(splitting),
            splitting,
            // Steering raises the energy by up to ∫₀^∞ C(t) dt, where C is the autocovariance of
            // the walkers' mean energy. Over an imaginary time T, that integral is error² T/2.
            population: error * error * dt * steps as f64 / 2.0,
            cutoff: clipped.abs(),
        }
    }

    /// Without a drift, splitting is the time step's only error. And the walkers sample ψ₀, while
    /// the biases go with ψ₀², which has up to twice the density in a well for each coordinate.
    pub(super) fn without_drift(self, coordinates: usize) -> Self {
        let density = libm::exp2(coordinates.min(4) as f64);
        let splitting = 0.5 * density * self.splitting;
        Self { time_step: splitting, splitting, cutoff: density * self.cutoff, ..self }
    }

    /// Roughly what is left of the time step's, after a line is drawn through this step and one
    /// four times as long. It overshoots on what goes as dt^(3/2) or dt²: the splitting, and the
    /// walkers that linger in a Coulomb well and breed, whose effect is about that of the cutoff.
    pub fn left_by_a_line(&self) -> f64 {
        4.0 * self.splitting + 2.0 * self.cutoff
    }

    /// If they outweigh the error bar, the warning that names the largest. `feedback` is in units
    /// of the problem's typical excitation energy.
    pub(super) fn warning(&self, error: f64, feedback: f64) -> Option<WarningKind> {
        let named = [
            (self.time_step, WarningKind::TimeStepBias),
            // That is an upper bound. The bias is typically half of it, and all of it if the
            // steering is much quicker than the energy's fluctuations.
            (self.population * (feedback / (1.0 + feedback)).max(0.5), WarningKind::PopulationBias),
            (self.cutoff, WarningKind::CutoffBias),
        ];
        let total: f64 = named.iter().map(|(bias, _)| bias).sum();
        let (_, largest) = named.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
        (total > MOST_ERRORS * error).then_some(largest)
    }
}

impl WarningKind {
    /// Whether [`Biases::warning`] gives it.
    pub(super) fn is_of_biases(self) -> bool {
        matches!(self, Self::TimeStepBias | Self::PopulationBias | Self::CutoffBias)
    }
}

/// Whether the ground state reaches far beyond the trial function.
///
/// In the long run, a walker has ψ₀/ψ_T descendants. If ψ₀ falls as exp(−r^p) and ψ_T as
/// exp(−k r^p), the chance of more than w falls as w^(−1/index), with index = (k − 1)/(k + 1).
/// Rare huge families then decide the energy: the cutoff clips them, the population cannot hold
/// them, and no estimate from the run's own samples sees what is missing. But the index shows in
/// the size of the cloud, whose p-th power is 1 + index times as large in DMC as in VMC.
pub(super) fn is_narrow(
    mixed: &Measurement,
    vmc: &Measurement,
    cloud: &Cloud,
    is_trap: bool,
) -> bool {
    let Cloud { tail_power, decay, .. } = *cloud;
    let growth = |name| Some(mixed.observable(name)?.mean / vmc.observable(name)?.mean);
    let of_radius = growth("radius").map(|growth| libm::pow(growth, tail_power));
    // A trap's energy grows as r² too, and shows its stiffest axis, which the radius hides.
    let of_trap = growth("external").filter(|_| is_trap);
    let mut sizes = [of_radius, of_trap].into_iter().flatten();
    decay == Decay::Normalisable && sizes.any(|size| size > 1.0 + HEAVIEST_TAIL)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Estimate, Quantity};

    fn cloud(radius: f64, external: f64) -> Measurement {
        let observables = [("radius", radius), ("external", external)].map(|(name, mean)| {
            (Quantity::new([name; 2], [0; 2], ""), Estimate { mean, error: 0.0 })
        });
        Measurement { observables: observables.into(), ..Measurement::default() }
    }

    #[test]
    fn a_trial_function_is_narrow_from_about_twice_the_true_exponent() {
        for (k, expected) in [(0.3, false), (1.0, false), (1.7, false), (2.0, true)] {
            // In a trap ⟨r²⟩ ∝ 1/k, and in an atom ⟨r⟩ ∝ 1/k. DMC has (k + 1)/2 in place of k.
            let trap = |k: f64| cloud(1.0 / libm::sqrt(k), 1.0 / k);
            let soft_axes = |k: f64| cloud(1.0 / libm::sqrt(k), 1.0);
            let stiff_axis = |k: f64| cloud(1.0, 1.0 / k);
            let atom = |k: f64| cloud(1.0 / k, -k);
            let clouds: [(&dyn Fn(f64) -> Measurement, f64); 4] =
                [(&trap, 2.0), (&soft_axes, 2.0), (&stiff_axis, 2.0), (&atom, 1.0)];
            for (cloud, tail_power) in clouds {
                let shape = Cloud { tail_power, ..Cloud::gaussian(1.0) };
                assert_eq!(
                    is_narrow(&cloud((k + 1.0) / 2.0), &cloud(k), &shape, tail_power == 2.0),
                    expected,
                    "{k}"
                );
            }
        }
    }

    #[test]
    fn each_bias_follows_from_what_was_measured() {
        let energy = Estimate { mean: 3.0, error: 0.1 };
        let mixed = Measurement { energy, variance: 4.0, ..Measurement::default() };
        let Biases { time_step, splitting, population, cutoff } =
            Biases::of(&mixed, 0.05, 2000, -0.7, 0.006);
        assert!((splitting - 0.01).abs() < 1e-12);
        assert!((time_step - 0.06).abs() < 1e-12 && (population - 0.5).abs() < 1e-12);
        assert_eq!(cutoff, 0.7);
        let exact = Measurement { exact: true, ..mixed };
        assert_eq!(Biases::of(&exact, 0.05, 2000, -0.7, 0.0), Biases::default());
    }

    #[test]
    fn biases_add_up_and_the_largest_is_named() {
        let warning = |time_step, population, cutoff| {
            Biases { time_step, splitting: 0.0, population, cutoff }.warning(1.0, 1.0)
        };
        assert_eq!(warning(1.0, 1.0, 0.5), None);
        assert_eq!(warning(1.2, 1.4, 0.5), Some(WarningKind::TimeStepBias));
        assert_eq!(warning(1.0, 3.0, 0.0), Some(WarningKind::PopulationBias));
        assert_eq!(warning(0.5, 0.0, 2.0), Some(WarningKind::CutoffBias));
        let steered =
            |feedback| Biases { population: 3.0, ..Biases::default() }.warning(1.0, feedback);
        assert_eq!([steered(1.0), steered(50.0)], [None, Some(WarningKind::PopulationBias)]);
    }
}
