//! Whole runs, from link to result.

mod backflow;
mod bands;
mod checkpoints;
mod determinism;
mod golden;
mod minimum;
mod open_shells;
mod paths;
mod plan;
mod ready_made;
mod results;
mod resuming;
mod scans;
mod sharing;
mod stored;
mod target;
mod typed;
mod validation;
mod warnings;

use qmc_lab::report::{Report, ScanReport};
use qmc_lab::{Link, Outcome, Session};

/// Short links that between them pass through every kind of stage.
const EVERY_KIND: [&str; 20] = [
    "system=dot&n=6&walkers=301&warmup=60&steps=150",
    "system=helium&sampler=metropolis&moves=all&walkers=37&warmup=100&steps=2000",
    "system=bosons&n=10&a=0.0043&gamma=2.82843&walkers=30&warmup=50&steps=200",
    "system=dot&n=2&alpha=0.7&optimize=sr&iterations=6&walkers=64&steps=300",
    "system=helium&jastrow=flex&iterations=4&walkers=64&steps=300",
    "system=helium&method=dmc&dt=0.03&walkers=300&warmup=100&steps=300",
    "system=dot&n=6&method=dmc&optimize=sr&iterations=3&walkers=400&warmup=20&steps=40",
    "system=oscillator&dim=2&omega_y=3&tau=10&slices=50&walkers=21&warmup=100&steps=300",
    "system=dot&scan=n:2,6&scan2=omega:0.5,1&optimize=sr&iterations=3&walkers=32&steps=200",
    "system=hydrogen&kappa=0.9&method=dmc&scan=dt:0.02,0.04,0.08&walkers=100&warmup=100&steps=500",
    "system=custom&n=2&dim=3&potential=1/r12-2/r1-2/r2&psi=exp(-a*(r1+r2))*(1+c*r12)&a=2&c=0&optimize=sr&iterations=3&walkers=70&steps=200",
    "system=custom&dim=2&potential=(x-50)^2+y^4&method=dmc&walkers=200&warmup=100&steps=200",
    "system=custom&potential=x^4-2*x^2&method=pimc&tau=10&slices=60&walkers=40&warmup=50&steps=200",
    "system=custom&potential=K*x^4&psi=exp(-k*x^2)&scan=K:1,2&scan2=k:0.8,1&walkers=33&warmup=50&steps=200",
    "system=dot&n=7&spin=1.5&method=dmc&walkers=100&warmup=30&steps=60",
    "system=h2&scan=R:1:2:5&optimize=sr&iterations=2&walkers=33&warmup=50&steps=100",
    "n=2&method=dmc&effort=0.001",
    "system=custom&dim=2&potential=(x^2-3)^2+0.1*x+200*y^2&method=pimc&tau=2&walkers=9&steps=40",
    "system=helium&walkers=20&target_error=0.002&extend=1",
    "n=4&jastrow=backflow&iterations=2&method=dmc&walkers=70&warmup=20&steps=40",
];

fn outcome(link: &str) -> Outcome {
    qmc_lab::run(link).unwrap_or_else(|error| panic!("{link}: {error}"))
}

fn run(link: &str) -> Report {
    let Outcome::Run(report) = outcome(link) else { panic!("{link} is a scan") };
    *report
}

fn scan(link: &str) -> ScanReport {
    let Outcome::Scan(report) = outcome(link) else { panic!("{link} is no scan") };
    *report
}

fn session(link: &str) -> Session {
    Session::new(&Link::parse(link).unwrap()).unwrap()
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// The whole result, histograms and traces included, but for what describes the machine.
fn numbers(mut outcome: Outcome) -> String {
    let strip = |run: &mut Report| (run.seconds, run.threads, run.threads_used) = (0.0, 0, 0);
    match &mut outcome {
        Outcome::Run(run) => strip(run),
        Outcome::Scan(scan) => {
            (scan.seconds, scan.threads, scan.threads_used) = (0.0, 0, 0);
            scan.points.iter_mut().chain(&mut scan.optimum).for_each(strip);
        }
    }
    outcome.to_json()
}

fn codes(warnings: &[qmc_lab::report::Warning]) -> Vec<&str> {
    warnings.iter().map(|warning| warning.code.as_str()).collect()
}
