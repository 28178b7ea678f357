//! Any wavefunction behind one plain type, in ordinary numbers, so that the checks are compiled once.

use crate::estimators::Estimators;
use crate::kernel::JobInput;
use crate::lanes::{Backend, Lanes, Portable, Vector, with_backend};
use crate::random::Purpose;
use crate::round::{Round, Walker};
use crate::wavefunction::{ConditionalPsi, Order, Pack, Wavefunction};
use crate::{Model, Problem, Settings};
use alloc::{boxed::Box, vec, vec::Vec};

/// A step that suits all cases.
pub const STEP: f64 = 0.2;

/// One walker's coordinates, particle by particle.
pub type Configuration = Vec<f64>;

/// A wavefunction under test, with a problem that it can be run with.
pub struct Subject {
    pub model: Model,
    wavefunction: Box<dyn AnyWavefunction>,
}

impl Subject {
    pub fn new<const D: usize>(problem: Problem, wavefunction: impl Wavefunction<D>) -> Self {
        let model = Model::of(problem, wavefunction.clone()).unwrap();
        Self { model, wavefunction: Box::new(InDimensions::<_, D>(wavefunction)) }
    }

    /// A pack with one of the `walkers` in each lane.
    pub fn pack(&self, walkers: &[Configuration]) -> Box<dyn AnyPack + '_> {
        let mut pack = self.wavefunction.pack();
        pack.place(walkers);
        pack
    }

    /// ψ of each walker, computed afresh with other parameters.
    pub fn amplitudes_with(&self, parameters: &[f64], walkers: &[Configuration]) -> Vec<Value> {
        let wavefunction = self.wavefunction.with_parameters(parameters);
        let mut pack = wavefunction.pack();
        pack.place(walkers);
        pack.amplitudes()
    }

    /// A typical configuration for each lane.
    pub fn walkers(&self) -> Vec<Configuration> {
        let lanes = self.wavefunction.pack().lanes();
        settled(&self.model, lanes).into_iter().map(|walker| walker.coordinates).collect()
    }
}

/// Walkers after a short warm-up.
pub fn settled(model: &Model, count: usize) -> Vec<Walker> {
    let kernel = model.kernel();
    let mut walkers = Vec::from_iter((0..count).map(|i| Walker::new(1, Purpose::Measuring, i)));
    let none = Estimators::default();
    kernel.walk(&Round::new(&Settings::default(), STEP, 20, &none), JobInput::of(&mut walkers));
    walkers
}

/// ψ of one walker, or a [`ConditionalPsi`] of it: `factor` exp(`log`).
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub factor: f64,
    pub log: f64,
    pub allowed: bool,
    /// Of a conditional ψ.
    pub gradient: Vec<f64>,
}

impl Value {
    pub fn over(&self, other: &Self) -> f64 {
        if self.allowed {
            self.factor / other.factor * libm::exp(self.log - other.log)
        } else {
            0.0
        }
    }
}

/// [`Pack`], with a list that has an entry for each lane in place of each [`Lanes`].
pub trait AnyPack {
    fn lanes(&self) -> usize;
    fn place(&mut self, walkers: &[Configuration]);
    fn walkers(&self) -> Vec<Configuration>;
    fn conditionals(&mut self, particle: usize, order: Order) -> Vec<Value>;
    /// Proposes the particle's position in each of `targets`.
    fn propose(&mut self, particle: usize, targets: &[Configuration], order: Order) -> Vec<Value>;
    fn accept(&mut self, accepted: &[bool]);
    fn amplitudes(&mut self) -> Vec<Value>;
    /// The kinetic energy, any sums over pairs, and then the derivatives by the parameters.
    fn measure(&mut self) -> Vec<Measured>;
}

#[derive(Clone, Debug, PartialEq)]
pub struct Measured {
    pub kinetic: f64,
    pub pair_sums: Option<[f64; 2]>,
    pub by_parameters: Vec<f64>,
}

trait AnyWavefunction {
    fn pack(&self) -> Box<dyn AnyPack + '_>;
    fn with_parameters(&self, values: &[f64]) -> Box<dyn AnyWavefunction>;
}

struct InDimensions<W, const D: usize>(W);

impl<W: Wavefunction<D>, const D: usize> AnyWavefunction for InDimensions<W, D> {
    fn pack(&self) -> Box<dyn AnyPack + '_> {
        fn boxed<B: Backend, W: Wavefunction<D>, const D: usize>(
            wavefunction: &W,
        ) -> Box<dyn AnyPack + '_> {
            let parameters = wavefunction.parameters().len();
            Box::new(Driven { pack: wavefunction.pack::<B>(), parameters, proposed: None })
        }
        with_backend!(Portable, W::WANTS_LARGE_PACKS, boxed::<W, D>(&self.0))
    }

    fn with_parameters(&self, values: &[f64]) -> Box<dyn AnyWavefunction> {
        Box::new(Self(self.0.with_parameters(values)))
    }
}

struct Driven<B, P, const D: usize> {
    pack: P,
    parameters: usize,
    proposed: Option<ConditionalPsi<B, D>>,
}

fn by_lane<B: Backend, T>(of_lane: impl FnMut(usize) -> T) -> Vec<T> {
    (0..Lanes::<B>::WIDTH).map(of_lane).collect()
}

fn values_of<B: Backend, const D: usize>(psi: &ConditionalPsi<B, D>) -> Vec<Value> {
    let allowed = psi.allowed.keep(Lanes::splat(1.0));
    by_lane::<B, _>(|lane| Value {
        factor: psi.factor.values()[lane],
        log: psi.log.values()[lane],
        allowed: allowed.values()[lane] == 1.0,
        gradient: Vector::coordinates(&[psi.gradient], lane),
    })
}

impl<B: Backend, P: Pack<B, D>, const D: usize> AnyPack for Driven<B, P, D> {
    fn lanes(&self) -> usize {
        Lanes::<B>::WIDTH
    }

    fn place(&mut self, walkers: &[Configuration]) {
        self.pack.place(|positions| {
            for (lane, walker) in walkers.iter().enumerate() {
                Vector::set_coordinates(positions, lane, walker);
            }
        });
    }

    fn walkers(&self) -> Vec<Configuration> {
        by_lane::<B, _>(|lane| Vector::coordinates(self.pack.positions(), lane))
    }

    fn conditionals(&mut self, particle: usize, order: Order) -> Vec<Value> {
        values_of(&self.pack.conditional(particle, order))
    }

    fn propose(&mut self, particle: usize, targets: &[Configuration], order: Order) -> Vec<Value> {
        let mut to = [Vector::zero()];
        for (lane, target) in targets.iter().enumerate() {
            Vector::set_coordinates(&mut to, lane, &target[particle * D..]);
        }
        values_of(self.proposed.insert(self.pack.propose(particle, to[0], order)))
    }

    fn accept(&mut self, accepted: &[bool]) {
        let mut votes = Lanes::<B>::zero();
        votes.values_mut().iter_mut().zip(accepted).for_each(|(vote, &yes)| *vote = yes.into());
        self.pack.accept(&self.proposed.take().unwrap(), votes.is_positive());
    }

    fn amplitudes(&mut self) -> Vec<Value> {
        let psi = self.pack.amplitude();
        let (position, gradient) = (Vector::<B, D>::zero(), Vector::zero());
        let (factor, log, allowed) = (psi.sign, psi.log, psi.allowed);
        values_of(&ConditionalPsi { particle: 0, position, factor, log, gradient, allowed })
    }

    fn measure(&mut self) -> Vec<Measured> {
        let laplacian = self.pack.laplacian();
        let mut derivatives = vec![Lanes::zero(); self.parameters];
        self.pack.parameter_derivatives(&mut derivatives);
        let pair_sums = laplacian.pairs.map(|sums| [sums.distance, sums.inverse_distance]);
        by_lane::<B, _>(|lane| Measured {
            kinetic: -0.5 * laplacian.value.values()[lane],
            pair_sums: pair_sums.map(|sums| sums.map(|sum| sum.values()[lane])),
            by_parameters: derivatives.iter().map(|lanes| lanes.values()[lane]).collect(),
        })
    }
}
