//! Keeps watch on a typed function while it is sampled.

use crate::lanes::{Backend, Lanes, outlined};
use crate::local_energy::LocalEnergy;
use crate::round::AuditSums;
use crate::wave::PackAudit;

/// Sums of the squares of smaller energies stay finite.
const LARGEST_ENERGY: f64 = 1e50;

/// A local energy that is undefined or absurd is counted, and replaced by zero. The result is then
/// marked as unreliable, but it still holds nothing other than numbers.
pub(super) fn audit<B: Backend>(
    local: &mut LocalEnergy<B>,
    PackAudit { squared_gradient, was_defined }: &PackAudit<B>,
) -> AuditSums<Lanes<B>> {
    let mut sums = [Lanes::zero(); 3];
    outlined!(B, {
        for part in 0..Lanes::<B>::PARTS {
            let potential = &mut local.potential;
            let energies =
                [&mut local.kinetic, &mut potential.external, &mut potential.interaction];
            let mut size = squared_gradient.part(part);
            for energy in &energies {
                size += energy.part(part).abs();
            }
            let (is_sound, one) = (size.less_than(Lanes::splat(LARGEST_ENERGY)), Lanes::splat(1.0));
            for energy in energies {
                energy.set_part(part, is_sound.keep(energy.part(part)));
            }
            sums[0].set_part(part, is_sound.keep(0.5 * squared_gradient.part(part)));
            sums[1].set_part(part, one - was_defined.part(part).keep(one));
            sums[2].set_part(part, one - is_sound.keep(one));
        }
    });
    sums
}
