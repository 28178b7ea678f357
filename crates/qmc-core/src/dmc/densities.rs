use crate::{Curve, Densities, SpinDensity};

/// 2 DMC − VMC. The mixed density ψ_T ψ₀ errs to first order in ψ_T − ψ₀, and this to second.
pub(super) fn extrapolate(mixed: &Densities, vmc: &Densities) -> Densities {
    let curve = |pick: fn(&Densities) -> &Option<Curve>| of_curves(pick(mixed), pick(vmc));
    let of_spin = |(mixed, vmc): (&SpinDensity, &SpinDensity)| SpinDensity {
        map: None,
        radial: of_curves(&mixed.radial, &vmc.radial),
    };
    Densities {
        radial: curve(|densities| &densities.radial),
        radial_probability: curve(|densities| &densities.radial_probability),
        along_x: curve(|densities| &densities.along_x),
        along_z: curve(|densities| &densities.along_z),
        pair_distance: curve(|densities| &densities.pair_distance),
        by_spin: mixed.by_spin.iter().zip(&vmc.by_spin).map(of_spin).collect(),
        centre: mixed.centre.clone(),
        ..Densities::default()
    }
}

fn of_curves(mixed: &Option<Curve>, vmc: &Option<Curve>) -> Option<Curve> {
    let (mixed, vmc) = (mixed.as_ref()?, vmc.as_ref()?);
    let y = mixed.y.iter().zip(&vmc.y).map(|(mixed, vmc)| 2.0 * mixed - vmc).collect();
    // The two runs are independent.
    let error = mixed.error.as_ref().zip(vmc.error.as_ref()).map(|(mixed, vmc)| {
        mixed.iter().zip(vmc).map(|(mixed, &vmc)| libm::hypot(2.0 * mixed, vmc)).collect()
    });
    Some(Curve { x: mixed.x.clone(), y, error, exact: None, axes: mixed.axes.clone() })
}
