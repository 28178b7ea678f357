//! A dot as typed formulas.

use crate::keys::number;
use crate::systems::twin::Twin;
use qmc_core::{Dot, Jastrow, Occupied, Orbital, Spins};

/// The Hermite polynomials of each shell, in two dimensions and in three. X is twice their argument.
const SHELL_ORBITALS: [&[&str]; 2] = [
    &["1", "X,Y", "X^2-2,X*Y,Y^2-2", "X^3-6*X,(X^2-2)*Y,X*(Y^2-2),Y^3-6*Y"],
    &["1", "X,Y,Z", "X^2-2,X*Y,X*Z,Y^2-2,Y*Z,Z^2-2"],
];

/// None for the flexible factor and for backflow, and for more orbitals than a typed determinant can have.
pub(super) fn of(
    &Dot { electrons, dim, coulomb, ref jastrow, .. }: &Dot,
    spins: Spins,
) -> Option<Twin> {
    if spins.up > qmc_formula::limits::MOST_ORBITALS {
        return None;
    }
    let repulsion = if coulomb && electrons > 1 { "+sum(i<j,1/r_ij)" } else { "" };
    let mut twin = Twin::new(electrons, dim, &format!("sum(i,omega^2*r_i^2/2){repulsion}"));
    let mut psi = String::new();
    if spins.up > 1 {
        for (name, occupied) in ["up", "down"].iter().zip(spins.occupied(dim)) {
            if occupied.count > 0 {
                psi += &format!("det({name},{})*", orbitals(occupied));
            }
        }
        let scaled = ["X=k*x", "Y=k*y", "Z=k*z"][..dim].join(";");
        twin = twin.with("define", format!("k=2*sqrt(alpha*omega);{scaled}"));
    }
    if spins.up > spins.down + 1 {
        twin = twin.with("up", spins.up);
    }
    psi += "exp(-alpha*omega*sum(i,r_i^2)/2)";
    psi += &match (jastrow, spins, dim) {
        (Jastrow::None, ..) => String::new(),
        (Jastrow::Pade, Spins { up: 1, down: 1 }, 2) => "*exp(r12/(1+beta*r12))".into(),
        (Jastrow::Pade, ..) if electrons > 1 => {
            format!("*exp(sum(i<j,r_ij/({}+2*same_ij)/(1+beta*r_ij)))", dim - 1)
        }
        _ => return None,
    };
    Some(twin.with("psi", psi))
}

fn orbitals(occupied: Occupied) -> String {
    let full = SHELL_ORBITALS[occupied.dim - 2][..occupied.full_shells()].iter();
    let open = occupied.open_shell().map(|orbital| polynomial(orbital, occupied.dim));
    Vec::from_iter(full.map(|&shell| shell.into()).chain(open)).join(",")
}

/// Such as `X^3-3*X*Y^2`.
fn polynomial(orbital: Orbital, dim: usize) -> String {
    let mut text = String::new();
    for (powers, coefficient) in orbital.leading_terms(dim) {
        let mut factors =
            Vec::from_iter((coefficient.abs() != 1.0).then(|| number::write(coefficient.abs())));
        factors.extend(["X", "Y", "Z"].iter().zip(powers).filter_map(
            |(name, power)| match power {
                0 => None,
                1 => Some(name.to_string()),
                _ => Some(format!("{name}^{power}")),
            },
        ));
        text += if coefficient < 0.0 { "-" } else { "+" };
        text += &factors.join("*");
    }
    text.trim_start_matches('+').into()
}
