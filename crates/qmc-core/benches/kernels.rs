//! Moves per second of each kernel, on one thread: `cargo bench -p qmc-core --bench kernels`.

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use qmc_core::{Bosons, Dmc, Dot, Ends, Helium, Jastrow, Model, Oscillator, Pimc};
use qmc_core::{Sampler, Serial, Settings, Simulation, Vmc};
use std::time::Duration;

fn settings(sampler: Sampler, step: f64) -> Settings {
    let mut settings = Settings::default();
    (settings.walkers, settings.warmup, settings.steps) = (16, 16, 512);
    (settings.sampler, settings.step) = (sampler, Some(step));
    settings
}

fn time<S: Simulation>(criterion: &mut Criterion, method: &str, name: &str, make: impl Fn() -> S) {
    let run = || {
        let mut simulation = make();
        simulation.run(&Serial);
        simulation.moves()
    };
    let mut group = criterion.benchmark_group(method);
    group
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1));
    group.throughput(Throughput::Elements(run())).bench_function(name, |bencher| bencher.iter(run));
    group.finish();
}

fn models() -> Vec<(String, Model)> {
    let dot = |electrons, jastrow| {
        Dot { electrons, dim: 2, omega: 1.0, coulomb: true, alpha: 0.9, beta: 0.6, jastrow }.model()
    };
    let bosons = |particles| {
        Bosons { particles, dim: 3, diameter: 0.0043, gamma: 2.82843, alpha: 0.5, beta: 2.82843 }
            .model()
    };
    let helium = Helium { z: 2.0, kappa: 2.0, beta: 0.5, alpha: 0.1433, jastrow: Jastrow::Pade };
    let mut models = vec![
        ("helium".into(), helium.model()),
        ("dot-6-flex".into(), dot(6, Jastrow::Flex(vec![]))),
    ];
    models.extend([2, 6, 20, 56].map(|n| (format!("dot-{n}"), dot(n, Jastrow::Pade))));
    models.extend([10, 100].map(|n| (format!("bosons-{n}"), bosons(n))));
    models.into_iter().map(|(name, model)| (name, model.unwrap())).collect()
}

fn kernels(criterion: &mut Criterion) {
    let (drift, jumps) = (settings(Sampler::Drift, 0.3), settings(Sampler::Metropolis, 1.5));
    for (name, model) in models() {
        time(criterion, "drift", &name, || Vmc::new(&model, &drift).unwrap());
        time(criterion, "metropolis", &name, || Vmc::new(&model, &jumps).unwrap());
        time(criterion, "dmc", &name, || {
            Dmc::new(&model, &settings(Sampler::Drift, 0.005)).unwrap()
        });
    }
    let oscillator =
        Oscillator { omega: 1.0, omega_y: None, tau: 100.0, slices: 400, ends: Ends::Fixed };
    time(criterion, "pimc", "oscillator", || {
        Pimc::new(&oscillator.model().unwrap(), &jumps).unwrap()
    });
}

criterion_group!(benches, kernels);
criterion_main!(benches);
