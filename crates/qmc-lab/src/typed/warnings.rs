//! The ways in which a typed function misleads, each with its sentence.

use super::Setup;
use crate::keys::Method;
use crate::report::{Estimate, Reference, Report, Symmetry, Warning, format_estimate};
use crate::survey::{Cusp, PsiFindings, Shape, remembers_lobes};
use crate::systems::RunFacts;
use qmc_core::Decay;

/// What a measurement tells of ψ, beside its result.
#[derive(Default)]
pub(crate) struct Audit<'a> {
    /// ½ ⟨Σ |∇ ln ψ|²⟩. In VMC it equals the kinetic energy, if ψ is smooth.
    pub kinetic_by_gradient: Option<Estimate>,
    /// That, less the kinetic energy from the Laplacian.
    pub kinetic_gap: Option<Estimate>,
    /// Where the walkers of a finished run have got to, or some of them.
    pub positions: Vec<&'a [f64]>,
    /// The number of places from which paths took turns to start.
    pub starts: usize,
}

/// A run of a trial function, and what is known of that.
struct Case<'a> {
    setup: &'a Setup,
    shape: &'a Shape,
    findings: PsiFindings,
    method: Method,
    /// If not, DMC's plan sees to the bias of the time step.
    states_time_step: bool,
    report: &'a Report,
    audit: &'a Audit<'a>,
}

impl Setup {
    /// Adds what ψ was found to be to the report, and gives what is wrong with the run.
    pub fn judge(&self, run: &mut RunFacts) -> Vec<Warning> {
        let (method, states_time_step) = (run.values.method(), run.states_time_step());
        let RunFacts { report, audit, .. } = run;
        // While the optimiser works, ψ keeps changing.
        if report.samples == 0
            && report.optimization.as_ref().is_some_and(|it| it.optimum_link.is_none())
        {
            return Vec::new();
        }
        let setup = &self.at(&report.parameters);
        let Ok(shape) = &setup.shape() else {
            return vec![Warning::serious("unsound_psi", UNSOUND_OPTIMUM)];
        };
        let findings = setup.findings(shape);
        report.symmetry = findings.symmetry;
        if let Some(dmc) = &mut report.dmc {
            dmc.unguided = shape.cloud.decay != Decay::Normalisable;
            if dmc.unguided {
                (dmc.vmc_densities, dmc.extrapolated_densities) = Default::default();
            }
        }
        // Where ψ has a zero, the second estimate has an infinite variance.
        let has_zeros = findings.has_nodes || findings.edges.has_wall;
        report.analysis.kinetic_by_gradient =
            audit.kinetic_by_gradient.filter(|_| method == Method::Vmc && !has_zeros);

        let case = Case { setup, shape, findings, method, states_time_step, report, audit };
        let checks = [
            Case::pole,
            Case::kink,
            Case::bottomless,
            Case::cusp,
            Case::long_tail,
            Case::short_tail,
            Case::exchange,
            Case::lobes,
            Case::wall,
            Case::other_wells,
            Case::runs_off,
        ];
        let mut warnings = Vec::from_iter(checks.iter().filter_map(|check| check(&case)));
        let is_explained = warnings.iter().any(|warning| warning.serious);
        warnings.extend(case.misses_the_grid().filter(|_| !is_explained));
        warnings
    }
}

const UNSOUND_OPTIMUM: &str = "At the parameters where the optimiser ended, ψ cannot be normalised \
    or has no value. Start from others, or hold some still with `fix`.";

impl Case<'_> {
    fn pole(&self) -> Option<Warning> {
        let message = "ψ divides by zero somewhere, and is infinite there, so it cannot be \
                       normalised. Walkers may be slow to find the place. Check the signs of the \
                       parameters in its denominators.";
        (self.findings.edges.has_pole || self.findings.cusp == Cusp::Spike)
            .then(|| Warning::serious("unsound_psi", message))
    }

    fn kink(&self) -> Option<Warning> {
        let second = self.report.analysis.kinetic_by_gradient;
        let gap = self.audit.kinetic_gap.filter(|_| self.report.finished);
        let differs = second.zip(gap).is_some_and(|(second, Estimate { mean, error })| {
            // A ψ that touches zero makes the second estimate fall short more often than its error says.
            let sigmas = if mean > 0.0 { 6.0 } else { 10.0 };
            mean.abs() > sigmas * error + 1e-6 * second.mean && self.report.reliable
        });
        let cause = match (self.findings.edges.has_kink, differs) {
            (true, _) => {
                "ψ has a kink or a jump, from an abs, min or max, or a distance in one \
                          dimension. The local energy misses the delta function that it adds to \
                          the kinetic energy, so the energy is wrong."
            }
            (_, true) if self.findings.cusp != Cusp::InfiniteVariance => {
                "Two estimates of the kinetic energy differ, as they do if ψ has a kink or a jump."
            }
            _ => return None,
        };
        let numbers = second.zip(self.report.observables.get("kinetic")).map(|(second, &first)| {
            let [first, second] = [first, second].map(format_estimate);
            format!(
                " The Laplacian gives a kinetic energy of {first}, and ½⟨|∇ ln ψ|²⟩ gives {second}."
            )
        });
        let advice = "Round it off: for abs(x), write sqrt(x^2+0.1).";
        Some(Warning::serious("kink", format!("{cause}{} {advice}", numbers.unwrap_or_default())))
    }

    fn bottomless(&self) -> Option<Warning> {
        let PsiFindings { potential, has_nodes, edges, .. } = self.findings;
        // A zero of ψ can keep walkers out of a well in one dimension.
        let is_fenced =
            self.setup.program.compiled.particles.dim == 1 && (has_nodes || edges.has_wall);
        let cause = match () {
            _ if potential.falls_away && !edges.has_wall => "falls without end far away",
            _ if potential.collapses && !is_fenced => {
                "falls so steeply towards a point that a particle collapses into it"
            }
            _ => return None,
        };
        let finding = format!("The potential {cause}, so there is no ground state.");
        Some(if self.method == Method::Vmc && self.report.optimization.is_none() {
            Warning::new(
                "unbounded_potential",
                format!("{finding} The energy is that of ψ, and bounds nothing."),
            )
        } else {
            let outcome = "A search for the lowest energy ends only because it is stopped, or in a \
                           state that would decay.";
            Warning::serious("unbounded_potential", format!("{finding} {outcome}"))
        })
    }

    fn cusp(&self) -> Option<Warning> {
        let cause = "ψ misses a cusp, so the local energy diverges where a particle meets a \
                     nucleus or another particle.";
        match self.findings.cusp {
            _ if self.report.exact => None,
            // Walkers die on a repulsive core, and the growth estimator never sees how high it is.
            _ if self.shape.cloud.decay == Decay::Flat && !self.findings.potential.has_nucleus => {
                None
            }
            Cusp::InfiniteVariance => Some(Warning::serious(
                "infinite_variance",
                format!(
                    "{cause} Its variance is then infinite, and the error bar unreliable. Give ψ the slope there that cancels the potential."
                ),
            )),
            Cusp::HeavyTail if self.method == Method::Dmc && self.states_time_step => {
                Some(Warning::new(
                    "broken_cusp",
                    format!("{cause} That adds noise and time-step bias to DMC."),
                ))
            }
            _ => None,
        }
    }

    fn long_tail(&self) -> Option<Warning> {
        let message = "ψ falls off too slowly for this potential. Rare walkers far out give the \
                       local energy an infinite variance, so the error bar is unreliable. Give ψ \
                       an exponential factor.";
        (self.findings.has_long_tail && self.method == Method::Vmc)
            .then(|| Warning::serious("infinite_variance", message))
    }

    fn short_tail(&self) -> Option<Warning> {
        let message = "ψ falls off far faster than the ground state, as a Gaussian does where the \
                       potential levels off. It holds the walkers back from the tail, so DMC's \
                       energy comes out too high, and more walkers help little. Give ψ a longer \
                       tail, such as exp(-a*r).";
        let PsiFindings { has_short_tail, potential, .. } = self.findings;
        (has_short_tail && !potential.falls_away && self.method == Method::Dmc)
            .then(|| Warning::serious("narrow_trial", message))
    }

    fn exchange(&self) -> Option<Warning> {
        let (compiled, potential) = (&self.setup.program.compiled, self.findings.potential);
        let (count, up) = (compiled.particles.count, compiled.particles.up);
        let finding = match self.findings.symmetry? {
            _ if up.max(count - up) < 2 => return None,
            Symmetry::Antisymmetric => return None,
            Symmetry::Symmetric => "ψ is symmetric, as for bosons.",
            Symmetry::Neither => "ψ is not antisymmetric in equal spins.",
        };
        let message = format!(
            "{finding} Electrons cannot be in such a state, and its energy may lie below their true \
             ground state. For them, use det(up, …)*det(down, …); the first {up} have spin up."
        );
        if compiled.uses_spins || potential.has_nucleus {
            Some(Warning::serious("wrong_symmetry", message))
        } else {
            potential.has_coulomb_repulsion.then(|| Warning::new("wrong_symmetry", message))
        }
    }

    fn lobes(&self) -> Option<Warning> {
        let Shape { starts, middle, has_lobes, .. } = self.shape;
        let ends = &self.audit.positions;
        if !has_lobes
            || self.method != Method::Vmc
            || ends.is_empty()
            || !remembers_lobes(starts, ends, self.setup.program.compiled.particles.dim, *middle)
        {
            return None;
        }
        let (analysis, finding) = (
            &self.report.analysis,
            "ψ has separate lobes, and the walkers do not cross between them.",
        );
        // Blocking sees only what changes in time, and so nothing of what differs between lobes.
        let agree =
            analysis.walker_error.is_some_and(|error| error < 1.4 * analysis.blocking.error());
        Some(if self.report.exact || agree && ends.len() >= 32 {
            let outcome = "The lobes agree in energy, but their shares of the density are those \
                           with which the walkers started, which are only roughly right.";
            Warning::new("separate_lobes", format!("{finding} {outcome}"))
        } else {
            let outcome = "The energy then depends on how many started in each. Use \
                           `sampler=metropolis` with a `step` of twice the distance between the lobes.";
            Warning::serious("separate_lobes", format!("{finding} {outcome}"))
        })
    }

    fn other_wells(&self) -> Option<Warning> {
        let is_free = !self.findings.has_nodes && !self.findings.edges.has_wall;
        let dmc = self.report.dmc.as_ref().filter(|_| is_free)?;
        match self.shape.cloud.decay {
            Decay::Normalisable => self.setup.missed_well(self.shape),
            _ => self.setup.level_wells(dmc.projection_time.unwrap_or(0.0), 1.0, self.audit),
        }
    }

    /// Where V levels off, a ψ that spreads without end has that level as its energy.
    fn runs_off(&self) -> Option<Warning> {
        self.report.optimization.as_ref()?;
        let (_, extents) = self.setup.landscape()?.frame(self.setup.program.compiled.particles.dim);
        let size = extents.into_iter().fold(0.0, f64::max);
        let message = "ψ has run off to the continuum: the optimiser has spread it far beyond the \
                       well, and this is the energy of a free particle. No bound state of its form \
                       was found. Give ψ its weight where the well is, or use `method=dmc` with `psi=1`.";
        let has_run_off = self.shape.cloud.length > 10.0 * size;
        let warning = Warning::serious("unbound_psi", message);
        has_run_off.then(|| warning.with_remedy("method=dmc&psi=1&optimize=none".to_owned()))
    }

    fn misses_the_grid(&self) -> Option<Warning> {
        let is_free = !self.findings.has_nodes && !self.findings.edges.has_wall;
        let grid = (self.method == Method::Dmc && is_free).then(|| self.setup.reference())??;
        let is_guided = self.shape.cloud.decay != Decay::Flat;
        let advice = match (self.states_time_step, is_guided) {
            (true, _) => Some(("The time step may be too long.", "dt=auto")),
            (_, true) => Some(("ψ may keep the walkers from a part of the ground state.", "psi=1")),
            _ => None,
        };
        misses_the_grid(self.report, &grid, advice)
    }

    fn wall(&self) -> Option<Warning> {
        let outcome = match self.method {
            Method::Dmc => {
                "DMC never crosses it, and so finds the lowest state inside, as for hard spheres."
            }
            _ => {
                "That suits a hard wall or hard spheres. Without one, ψ has a kink there, and \
                  a small variance does not mean that it is near the ground state."
            }
        };
        let message = format!("ψ is zero beyond an edge. {outcome}");
        self.findings.edges.has_wall.then(|| Warning::new("hard_wall", message))
    }
}

/// The last guard, for what the walkers cannot see. `advice` is a likely cause, and its remedy.
pub(crate) fn misses_the_grid(
    &Report { energy, finished, reliable, .. }: &Report,
    grid: &Reference,
    advice: Option<(&str, &str)>,
) -> Option<Warning> {
    const MOST_ERRORS: f64 = 5.0;

    let agrees =
        (energy.mean - grid.energy).abs() <= MOST_ERRORS * libm::hypot(energy.error, grid.error);
    let cause = advice.map_or("The walkers may not have reached the lowest well.".into(), |it| {
        format!("{} Use `{}`.", it.0, it.1)
    });
    let (found, exact) = (format_estimate(energy), grid.energy);
    let message = format!("The energy is {found}, but a grid gives {exact}. {cause}");
    let warning =
        Warning::serious("misses_grid", message).with_remedy(advice.map(|it| it.1.into()));
    (finished && reliable && !agrees).then_some(warning)
}
