//! What must hold for every system in the list, and the exact curves of each.

use super::{Physics, WalkerKind, all};
use crate::Link;
use crate::keys::Key;
use crate::report::{Curve, Densities};
use std::collections::BTreeSet;
use std::f64::consts::PI;

#[test]
fn names_differ_and_each_opens_its_own_kind_of_physics() {
    let names = BTreeSet::from_iter(all().iter().map(|system| system.about().name));
    assert_eq!(names.len(), all().len());
    for about in all().iter().map(|system| system.about()) {
        let link = Link::parse(&format!("system={}{}", about.name, about.showcase)).unwrap();
        match (about.kind, link.physics().unwrap()) {
            (WalkerKind::Path, Physics::Path(_)) => {}
            (WalkerKind::Path, _) | (_, Physics::Path(_)) => {
                panic!("{} is of the wrong kind", about.name)
            }
            (_, Physics::Wavefunction(model)) => {
                let of_model = model.parameters().into_iter().map(|parameter| {
                    let key = link.values().key_named(&parameter.name).unwrap_or(Key::COEFFICIENTS);
                    key.name().to_owned()
                });
                let of_rows = crate::table::parameters(link.values());
                let of_rows = of_rows.iter().map(|key| key.name().to_owned());
                assert_eq!(BTreeSet::from_iter(of_model), BTreeSet::from_iter(of_rows));
            }
        }
    }
}

/// Links are read without regard to capitals, and typed formulas must be able to take over every key.
#[test]
fn keys_differ_by_more_than_capitals_and_no_system_has_one_twice() {
    let keys = crate::table::keys();
    let names = BTreeSet::from_iter(keys.iter().map(|key| key.name().to_ascii_lowercase()));
    assert_eq!(names.len(), keys.len(), "{keys:?}");
    for about in all().iter().map(|system| system.about()) {
        for row in about.rows {
            let rows = crate::table::rows_of(about.name).iter();
            assert_eq!(
                rows.filter(|it| it.1.key == row.key).count(),
                1,
                "{}: {:?}",
                about.name,
                row.key
            );
        }
    }
}

/// A range such as `scan=n:1:10:4` is spread out before its system is known.
#[test]
fn a_key_is_a_whole_number_in_every_system_that_has_it_or_in_none() {
    use crate::keys::Domain::{Listed, Whole};
    for &key in crate::table::keys() {
        let rows = crate::table::rows().filter(|row| row.key == key);
        let kinds = BTreeSet::from_iter(rows.map(|row| matches!(row.domain, Whole(_) | Listed(_))));
        assert_eq!(kinds.len(), 1, "{key:?}");
    }
}

#[test]
fn a_link_and_the_core_take_the_same_time_step() {
    let ions = ["system=helium&z=1", "system=helium&z=1.5", "system=helium", "system=helium&z=7"];
    let others = ["omega=0.28", "system=hydrogen", "system=bosons&a=0.1&gamma=3", "system=bosons"];
    for keys in ions.into_iter().chain(others) {
        let link = Link::parse(&format!("{keys}&method=dmc")).unwrap();
        let of_core = qmc_core::Dmc::new(&link.model().unwrap(), &Default::default()).unwrap();
        // A link writes it with two digits.
        let of_core = crate::keys::number::round(of_core.result().mixed.step, 2);
        assert_eq!(link.settings().step, Some(of_core), "{keys}");
    }
}

/// ∫ xᵖ f(x) dx over the exact curve that `pick` selects, from 0 to `range`.
fn moment(
    link: &str,
    pick: fn(&mut Densities) -> &mut Option<Curve>,
    range: f64,
    power: i32,
) -> f64 {
    let width = range / 1000.0;
    let mut densities = Densities::default();
    let curve = pick(&mut densities).insert(Curve::default());
    curve.x = (0..1000).map(|bin| (f64::from(bin) + 0.5) * width).collect();
    Link::parse(link).unwrap().known().add_curves.unwrap()(&mut densities);
    let curve = pick(&mut densities).take().unwrap();
    curve.x.iter().zip(curve.exact.unwrap()).map(|(x, y)| x.powi(power) * y * width).sum()
}

#[test]
fn radial_curves_are_normalised_and_have_the_right_size() {
    // In Taut's state ⟨r²⟩ = ⟨R²⟩ + ⟨r₁₂²⟩/4; for free dots the virial theorem gives E/(N ω²).
    let root = (2.0 * PI).sqrt();
    for (link, mean_square) in [
        ("n=2", 0.5 + (10.0 + 3.0 * root) / (3.0 + root) / 4.0),
        ("coulomb=off&dim=3&omega=0.5", 3.0),
        ("coulomb=off&n=12&omega=1.5", 28.0 / 12.0 / 1.5),
        ("coulomb=off&n=56", 280.0 / 56.0),
        ("coulomb=off&n=8&dim=3", 18.0 / 8.0),
        ("coulomb=off&n=7", 13.0 / 7.0),
        ("coulomb=off&n=15&spin=3.5", 43.0 / 15.0),
        ("coulomb=off&n=21&dim=3", 64.5 / 21.0),
        ("n=1&omega=2", 0.5),
        ("system=hydrogen", 3.0),
        ("system=bosons&dim=1", 0.5),
        ("system=bosons&gamma=2.5", 1.2),
        ("system=oscillator&omega_y=10", 0.55),
    ] {
        let moment = |power| moment(link, |all| &mut all.radial_probability, 12.0, power);
        assert!((moment(0) - 1.0).abs() < 1e-4, "{link}");
        assert!((moment(2) / mean_square - 1.0).abs() < 1e-4, "{link}");
    }
}

#[test]
fn a_wigner_molecule_obeys_the_virial_theorem() {
    // 2T = 2V_trap − V_Coulomb, so E = 2V_trap + V_Coulomb/2.
    let trap = 1e-4 * moment("omega=0.01", |all| &mut all.radial_probability, 120.0, 2);
    let coulomb = moment("omega=0.01", |all| &mut all.pair_distance, 120.0, -1);
    assert!((2.0 * trap + coulomb / 2.0 - 0.073_835_0).abs() < 1e-6);
}
