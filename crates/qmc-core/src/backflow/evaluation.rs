//! ψ and its gradient. The gradient is found backwards, by the chain rule: from ln ψ to the
//! shifted positions, from those to the vectors, and from the vectors to the positions.

use super::coefficients::{OWN, VECTORS};
use super::determinant::Determinant;
use super::function::Backflow;
use super::profiles::{Jet, OWN_SCALE, PairProfiles, Remoteness};
use crate::lanes::{Backend, Lanes, Mask, Vector, outlined};
use crate::problem::PairSums;
use crate::wavefunction::Amplitude;
use alloc::{vec, vec::Vec};

/// Runs `$body` for each pair i > j, with constants for whether its spins are `$EQUAL`, and for the
/// `$FIRST` and the `$COUNT` of the vectors that it adds to. Loops over those can then unroll.
macro_rules! for_each_pair {
    ($spins:expr, $pairs:expr, |$i:ident, $j:ident, $pair:ident, $EQUAL:ident, $FIRST:ident, $COUNT:ident| $body:block) => {
        let mut pairs = $pairs;
        for $i in 0..$spins.electrons() {
            for ($j, $pair) in (0..$i).zip(&mut pairs) {
                if $spins.are_equal($i, $j) {
                    const $EQUAL: bool = true;
                    const $FIRST: usize = 4;
                    const $COUNT: usize = 3;
                    $body
                } else {
                    const $EQUAL: bool = false;
                    const $FIRST: usize = 0;
                    const $COUNT: usize = 4;
                    $body
                }
            }
        }
    };
}
pub(super) use for_each_pair;

#[derive(Clone, Copy)]
pub(super) struct Pair<B, const D: usize> {
    /// From j to i, of length 1.
    pub direction: Vector<B, D>,
    pub distance: Lanes<B>,
    pub inverse_distance: Lanes<B>,
    /// The η of the vectors that it adds to.
    pub etas: [Jet<B>; 4],
    /// Its term in ln ψ, at fixed t_i and t_j.
    pub exponent: Jet<B>,
    /// The slope of the function that is multiplied by t_i + t_j in that term.
    pub remote_slope: Lanes<B>,
}

#[derive(Clone, Copy)]
pub(super) struct Electron<B, const D: usize> {
    pub position: Vector<B, D>,
    pub t: Remoteness<B, D>,
    pub vectors: [Vector<B, D>; VECTORS],
    /// c_k + c′_k t
    pub weights: [Lanes<B>; VECTORS],
    /// ∂x/∂t
    pub remote_shift: Vector<B, D>,
    /// ∂ ln ψ/∂V_k and ∂ ln ψ/∂t
    pub by_vectors: [Vector<B, D>; VECTORS],
    pub by_t: Lanes<B>,
}

/// Everything at the positions that were last evaluated, in units of the trap's length.
pub(super) struct Evaluation<'a, B, const D: usize> {
    pub wavefunction: &'a Backflow<D>,
    pub electrons: Vec<Electron<B, D>>,
    pub pairs: Vec<Pair<B, D>>,
    pub determinants: [Determinant<'a, B, D>; 2],
    /// The x_i, and ∂ ln ψ/∂x_i.
    pub shifted: Vec<Vector<B, D>>,
    pub by_shifted: Vec<Vector<B, D>>,
    /// ∇ ln ψ
    pub gradient: Vec<Vector<B, D>>,
}

impl<'a, B: Backend, const D: usize> Evaluation<'a, B, D> {
    pub fn new(wavefunction: &'a Backflow<D>) -> Self {
        let (count, number, vector) =
            (wavefunction.spins.electrons(), Lanes::zero(), Vector::zero());
        let electron = Electron {
            position: vector,
            t: Remoteness { value: number, gradient: vector, laplacian: number },
            vectors: [vector; VECTORS],
            weights: [number; VECTORS],
            remote_shift: vector,
            by_vectors: [vector; VECTORS],
            by_t: number,
        };
        let pair = Pair {
            direction: vector,
            distance: number,
            inverse_distance: number,
            etas: [Jet::zero(); 4],
            exponent: Jet::zero(),
            remote_slope: number,
        };
        Self {
            wavefunction,
            electrons: vec![electron; count],
            pairs: vec![pair; count * (count - 1) / 2],
            determinants: wavefunction.polynomials.each_ref().map(Determinant::new),
            shifted: vec![vector; count],
            by_shifted: vec![vector; count],
            gradient: vec![vector; count],
        }
    }

    /// `positions` are in the dot's own units.
    pub fn evaluate(&mut self, positions: &[Vector<B, D>]) -> Amplitude<B> {
        let exponent = self.place(positions) + self.sum_pairs() + self.shift();
        let mut psi = Amplitude { log: exponent, sign: Lanes::splat(1.0), allowed: Mask::all() };
        let mut first = 0;
        for (determinant, polynomials) in
            self.determinants.iter_mut().zip(&self.wavefunction.polynomials)
        {
            let own = first..first + polynomials.count;
            first = own.end;
            let value = determinant.evaluate(&self.shifted[own.clone()], &mut self.by_shifted[own]);
            outlined!(B, {
                psi.log += value.abs().ln();
                psi.sign *= value.sign();
                psi.allowed = psi.allowed & value.abs().is_positive();
            });
        }
        self.trace_back_electrons();
        self.trace_back_pairs();
        psi
    }

    /// Gives the terms of ln ψ that hold one electron.
    fn place(&mut self, positions: &[Vector<B, D>]) -> Lanes<B> {
        outlined!(B, {
            let Backflow { alpha, per_length, log_prefactor, ref coefficients, .. } =
                *self.wavefunction;
            let [linear, square, cube] = coefficients.powers;
            let mut log = Lanes::splat(log_prefactor);
            for (electron, &position) in self.electrons.iter_mut().zip(positions) {
                let position = position * per_length;
                (electron.position, electron.t) = (position, Remoteness::at(position));
                let t = electron.t.value;
                electron.vectors = [Vector::zero(); VECTORS];
                electron.vectors[OWN] = position * (OWN_SCALE * (1.0 - t));
                electron.by_t = linear + t * (2.0 * square + t * (3.0 * cube));
                log +=
                    t * (linear + t * (square + t * cube)) - 0.5 * alpha * position.norm_squared();
            }
            log
        })
    }

    /// Adds up the vectors, and gives the terms of ln ψ that hold two electrons.
    fn sum_pairs(&mut self) -> Lanes<B> {
        outlined!(B, {
            let (Backflow { spins, coefficients, .. }, mut log) =
                (self.wavefunction, Lanes::zero());
            for_each_pair!(spins, self.pairs.iter_mut(), |i, j, pair, EQUAL, FIRST, COUNT| {
                let offset = self.electrons[i].position - self.electrons[j].position;
                let distance = offset.norm();
                (pair.distance, pair.inverse_distance) = (distance, 1.0 / distance);
                pair.direction = offset * pair.inverse_distance;

                let profiles = PairProfiles::at(distance);
                pair.etas = profiles.of_vectors(EQUAL);
                for k in 0..COUNT {
                    let term = offset * pair.etas[k].value;
                    self.electrons[i].vectors[FIRST + k] += term;
                    self.electrons[j].vectors[FIRST + k] -= term;
                }

                let (mut plain, mut remote) =
                    (self.wavefunction.pade(distance, EQUAL), Jet::zero());
                let scalars = profiles.of_scalars();
                for m in 0..4 {
                    // The pair is in the scalars of both electrons.
                    plain = plain + scalars[m] * (2.0 * coefficients.scalars[0][FIRST + m]);
                    remote = remote + scalars[m] * coefficients.scalars[1][FIRST + m];
                }
                let both = self.electrons[i].t.value + self.electrons[j].t.value;
                pair.exponent = Jet {
                    value: plain.value + both * remote.value,
                    slope: plain.slope + both * remote.slope,
                    curvature: plain.curvature + both * remote.curvature,
                };
                pair.remote_slope = remote.slope;
                self.electrons[i].by_t += remote.value;
                self.electrons[j].by_t += remote.value;
                log += pair.exponent.value;
            });
            log
        })
    }

    /// Shifts the positions, and gives the terms of ln ψ that are products of vectors.
    fn shift(&mut self) -> Lanes<B> {
        outlined!(B, {
            let (coefficients, mut twice_log) = (&self.wavefunction.coefficients, Lanes::zero());
            let [plain, remote] = &coefficients.shifts;
            for (electron, shifted) in self.electrons.iter_mut().zip(&mut self.shifted) {
                let (mut position, mut remote_shift) = (electron.position, Vector::zero());
                for k in 0..VECTORS {
                    electron.weights[k] = plain[k] + remote[k] * electron.t.value;
                    position += electron.vectors[k] * electron.weights[k];
                    remote_shift += electron.vectors[k] * remote[k];
                    let mut partner = Vector::zero();
                    for l in 0..VECTORS {
                        partner += electron.vectors[l] * coefficients.products[k][l];
                    }
                    electron.by_vectors[k] = partner;
                    twice_log += partner.dot(electron.vectors[k]);
                }
                (*shifted, electron.remote_shift) = (position, remote_shift);
            }
            0.5 * twice_log
        })
    }

    /// Completes the derivatives by V and t, and starts the gradient with what needs no pair.
    fn trace_back_electrons(&mut self) {
        outlined!(B, {
            for (i, electron) in self.electrons.iter_mut().enumerate() {
                let by_shifted = self.by_shifted[i];
                for k in 0..VECTORS {
                    electron.by_vectors[k] += by_shifted * electron.weights[k];
                }
                let (by_own, position) = (electron.by_vectors[OWN] * OWN_SCALE, electron.position);
                electron.by_t += by_shifted.dot(electron.remote_shift) - by_own.dot(position);
                self.gradient[i] = by_shifted - position * self.wavefunction.alpha
                    + electron.t.gradient * electron.by_t
                    + by_own * (1.0 - electron.t.value);
            }
        });
    }

    fn trace_back_pairs(&mut self) {
        outlined!(B, {
            for_each_pair!(
                self.wavefunction.spins,
                self.pairs.iter(),
                |i, j, pair, _EQUAL, FIRST, COUNT| {
                    let (mut across, mut along) = (Vector::zero(), Lanes::zero());
                    for k in 0..COUNT {
                        let pull = self.electrons[i].by_vectors[FIRST + k]
                            - self.electrons[j].by_vectors[FIRST + k];
                        across += pull * pair.etas[k].value;
                        along += pull.dot(pair.direction) * pair.etas[k].slope;
                    }
                    let by_offset =
                        across + pair.direction * (along * pair.distance + pair.exponent.slope);
                    self.gradient[i] += by_offset;
                    self.gradient[j] -= by_offset;
                }
            );
        });
    }

    /// In the dot's own units.
    #[inline(always)]
    pub fn pair_sums(&self) -> PairSums<B> {
        let [mut distance, mut inverse] = [Lanes::zero(); 2];
        for pair in &self.pairs {
            distance += pair.distance;
            inverse += pair.inverse_distance;
        }
        let per_length = self.wavefunction.per_length;
        PairSums { distance: distance / per_length, inverse_distance: inverse * per_length }
    }
}
