//! ψ as one electron sees it, while the others stand still.

use crate::report::{CrossSection, Report};
use qmc_core::{Model, Spot, Tour};

const SIZE: usize = 56;
/// In radians. Points that each turn by it fill a disc evenly, and no three lie on a line.
const GOLDEN_ANGLE: f64 = 2.399_963;

/// None unless the wavefunction has a node.
pub(super) fn of(model: &Model, report: &Report) -> Option<CrossSection> {
    let spins = model.problem().spins.filter(|spins| spins.up > 1)?;
    let radius = report.observables.get("radius")?.mean;
    let (others, equals) = (spins.electrons() - 1, spins.up - 1);
    let place = |k: usize| {
        let (r, angle) =
            (1.4 * radius * libm::sqrt((k as f64 + 0.5) / others as f64), k as f64 * GOLDEN_ANGLE);
        // In space they must leave the plane, or the determinants would vanish.
        [r * libm::cos(angle), r * libm::sin(angle), 0.4 * radius * libm::sin(7.0 * angle + 1.0)]
    };
    let (equal, opposite): (Vec<_>, Vec<_>) =
        (0..others).partition(|k| (k + 1) * equals / others > k * equals / others);
    let placed = [[0.0; 3]].into_iter().chain(equal.iter().chain(&opposite).map(|&k| place(k)));
    let coordinates = Vec::from_iter(placed.flat_map(|at| at.into_iter().take(model.dim())));

    let extent = 2.2 * radius;
    let middle = |cell: usize| extent * ((2 * cell + 1) as f64 / SIZE as f64 - 1.0);
    let point = |cell: usize| [middle(cell % SIZE), middle(cell / SIZE), 0.0];
    let points = Vec::from_iter((0..SIZE * SIZE).map(point));
    let tour =
        Tour { coordinates: &coordinates, particle: 0, points: &points, wants_energy: false };
    let values = |model: &Model| {
        let found = model.landscape(tour).ok()?;
        let highest = found.iter().map(|spot| spot.log_psi).fold(f64::MIN, f64::max);
        let value = |spot: &Spot| (spot.sign * libm::exp(spot.log_psi - highest)) as f32;
        Some(found.iter().map(value).map(|it| if it.is_finite() { it } else { 0.0 }).collect())
    };
    let mut parameters = Vec::from_iter(model.parameters().iter().map(|parameter| parameter.value));
    parameters[2..].fill(0.0);
    let in_plane = |list: &[usize]| list.iter().map(|&k| [place(k)[0], place(k)[1]]).collect();
    Some(CrossSection {
        size: SIZE,
        extent,
        psi: values(model)?,
        without_backflow: values(&model.with_parameters(&parameters).ok()?)?,
        equal_spins: in_plane(&equal),
        opposite_spins: in_plane(&opposite),
    })
}
