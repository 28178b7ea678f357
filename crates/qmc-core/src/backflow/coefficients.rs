//! The wavefunction's 71 coefficients, sorted by what they multiply.

/// An electron's vectors: four over opposite spins, three over equal ones, and its own position.
pub(super) const VECTORS: usize = 8;
pub(super) const OWN: usize = VECTORS - 1;
/// An electron's scalars: four over opposite spins, and four over equal ones.
pub(super) const SCALARS: usize = 8;
pub(super) const COUNT: usize = 2 * VECTORS + 2 * SCALARS + 3 + VECTORS * (VECTORS + 1) / 2;

/// In the order of the list `c1`, `c2`, …. The second of a pair is multiplied by t.
#[derive(Clone)]
pub(super) struct Coefficients {
    /// Of the vectors, in the shift.
    pub shifts: [[f64; VECTORS]; 2],
    /// Of the scalars, in the exponent.
    pub scalars: [[f64; SCALARS]; 2],
    /// Of t, t² and t³.
    pub powers: [f64; 3],
    /// The symmetric H of ½ Σ H_kl V_k · V_l. The list holds the factor of each V_k · V_l, l ≤ k.
    pub products: [[f64; VECTORS]; VECTORS],
}

impl Coefficients {
    /// What the list lacks is zero.
    pub fn of(list: &[f64]) -> Self {
        let mut list = list.iter().copied();
        let mut next = || list.next().unwrap_or(0.0);
        let shifts = [(); 2].map(|()| [(); VECTORS].map(|()| next()));
        let scalars = [(); 2].map(|()| [(); SCALARS].map(|()| next()));
        let powers = [(); 3].map(|()| next());
        let mut products = [[0.0; VECTORS]; VECTORS];
        for (k, l) in (0..VECTORS).flat_map(|k| (0..=k).map(move |l| (k, l))) {
            let factor = next();
            products[k][l] += factor;
            products[l][k] += factor;
        }
        Self { shifts, scalars, powers, products }
    }
}
