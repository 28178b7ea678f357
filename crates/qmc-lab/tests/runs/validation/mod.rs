//! Physics against values from outside the program.
//!
//! Each section makes one table. Its quick form is an ordinary test; its long form also rewrites
//! that table in `docs/validation.md`:
//!
//! ```text
//! cargo test -p qmc-lab --test runs -- --ignored validation
//! ```

mod backflow;
mod calibration;
mod diffusion;
mod exact;
mod honesty;
mod minima;
mod open_shells;
mod optimization;
mod planned;
mod quadrature;
mod ready_made;
mod sampling;
mod sweep;
mod table;
mod typed;
mod wells;
mod wild;

use crate::on_threads;
use qmc_lab::report::Estimate;
use std::sync::Mutex;

#[derive(Clone, Copy, PartialEq)]
enum Effort {
    Quick,
    Long,
}

impl Effort {
    fn pick<T>(self, quick: T, long: T) -> T {
        if self == Self::Quick { quick } else { long }
    }
}

macro_rules! sections {
    ($($module:ident::$section:ident),* $(,)?) => {
        mod quick {
            $(#[test]
            fn $section() {
                super::$module::$section(super::Effort::Quick).assert_all_hold();
            })*
        }

        mod long {
            $(#[test]
            #[ignore = "takes minutes, and rewrites docs/validation.md"]
            fn $section() {
                let table = super::$module::$section(super::Effort::Long);
                table.publish(stringify!($section));
                table.assert_all_hold();
            })*
        }
    };
}

sections!(
    sampling::trial_functions,
    sampling::samplers,
    sampling::extreme_steps,
    sampling::long_drift,
    calibration::coverage,
    honesty::wild_settings,
    honesty::misleading_runs,
    honesty::false_alarms,
    optimization::optima,
    minima::scan_minima,
    optimization::dot_table,
    optimization::flexible_jastrow,
    diffusion::ground_states,
    diffusion::time_step,
    planned::default_runs,
    planned::default_seeds,
    planned::gallery,
    sweep::random_potentials,
    open_shells::open_shell_diffusion,
    open_shells::addition_spectrum,
    open_shells::open_shell_defaults,
    backflow::backflow_energies,
    backflow::backflow_seeds,
    ready_made::ready_made_functions,
    ready_made::ready_made_diffusion,
    ready_made::bonds,
    typed::typed_functions,
    typed::typed_diffusion,
    typed::typed_short_tails,
    typed::typed_optima,
    typed::typed_paths,
    typed::typed_traps,
);

/// Many runs, each on one thread. The results come in the order of the links.
fn for_each_run<R: Send>(links: &[String], judge: impl Fn(&str) -> R + Sync) -> Vec<R> {
    let waiting = Mutex::new(links.iter().enumerate());
    let next = || waiting.lock().unwrap().next();
    let work = || Vec::from_iter(std::iter::from_fn(next).map(|(at, link)| (at, judge(link))));
    let mut results: Vec<_> = std::thread::scope(|scope| {
        let threads =
            (0..rayon::current_num_threads()).map(|_| scope.spawn(|| on_threads(1, work)));
        Vec::from_iter(threads).into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    results.sort_by_key(|&(at, _)| at);
    results.into_iter().map(|(_, result)| result).collect()
}

/// The signed distance in combined errors. Tabulated values have seven decimals at most.
fn sigmas(found: Estimate, expected: Estimate) -> f64 {
    (found.mean - expected.mean) / found.error.hypot(expected.error).max(5e-8)
}

fn agrees(found: Estimate, expected: Estimate) -> bool {
    sigmas(found, expected).abs() <= 4.0
}

const fn exactly(mean: f64) -> Estimate {
    Estimate { mean, error: 0.0 }
}

/// A link to a fixed trial function, and its energy.
type Case = (&'static str, Estimate);

const HELIUM: Case = ("system=helium&kappa=2&beta=0.5&alpha=0.15", exactly(-2.878_174_7));
/// Far from the optimum, so that a wrong distribution shows in the energy.
const TWO_ELECTRONS: Case = ("n=2&omega=1&alpha=0.72&beta=0.24", exactly(3.234_538_4));
