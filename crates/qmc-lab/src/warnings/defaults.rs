//! A warning where the default trial parameters may be far from their optimum.

use crate::link::{Link, Method, System};
use crate::report::{Report, Warning};

/// The defaults of dots and atoms are tabulated over all that a link allows. Those of hard spheres
/// are tabulated in a round trap, up to 100 bosons and a = 1. Each limit here is where the
/// optimiser begins to gain about 0.5% of the energy.
pub(super) fn rough_default(report: &Report, link: &Link) -> Option<Warning> {
    let System::Bosons(gas) = link.system() else { return None };
    if link.method() != Method::Vmc || report.optimization.is_some() || !report.finished {
        return None;
    }
    let (particles, anisotropy) = (gas.particles as f64, libm::log(gas.gamma));
    let is_dense = gas.diameter > 1.0 || gas.particles > 100 && particles * gas.diameter > 20.0;
    // The repulsion swells the cloud most along the trap's soft axes, which beta = gamma ignores.
    let ideal_energy = particles * (1.0 + gas.gamma / 2.0);
    let repulsion = if gas.diameter > 0.0 { 1.0 - ideal_energy / report.energy.mean } else { 0.0 };
    let is_deformed = repulsion * anisotropy * anisotropy > 0.25;
    let cause = match () {
        _ if link.is_chosen("alpha") => return None,
        _ if is_dense => "alpha is only a guess for so dense a gas",
        _ if is_deformed && !link.is_chosen("beta") => "beta suits only a weak repulsion",
        _ => return None,
    };
    let message = format!(
        "The default {cause}, so this energy may lie some per cent above the trial function's \
         best. Use optimize=sr to find that."
    );
    Some(Warning { remedy: Some("optimize=sr".into()), ..Warning::new("rough_default", message) })
}
