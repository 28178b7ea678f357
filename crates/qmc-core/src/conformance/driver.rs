//! Any wave behind one plain type, in ordinary numbers, so that the checks are compiled once.

use crate::hamiltonian::Hamiltonian;
use crate::kernel::JobInput;
use crate::lanes::{Backend, Lanes, Portable, Vector, with_backend};
use crate::random::Purpose;
use crate::round::{RoundPlan, Walker};
use crate::wave::{Need, Pack, Site, Wave};
use crate::{Model, Settings};
use alloc::{boxed::Box, vec, vec::Vec};

/// A step that suits all cases.
pub const STEP: f64 = 0.2;

/// One walker's coordinates, particle by particle.
pub type Configuration = Vec<f64>;

/// A wave under test, with a Hamiltonian that it can be run with.
pub struct Subject {
    pub model: Model,
    wave: Box<dyn AnyWave>,
}

impl Subject {
    pub fn new<const D: usize>(hamiltonian: impl Hamiltonian<D>, wave: impl Wave<D>) -> Self {
        let model = Model::of(hamiltonian, wave.clone()).unwrap();
        Self { model, wave: Box::new(InDimensions::<_, D>(wave)) }
    }

    /// A pack with one of the `walkers` in each lane.
    pub fn pack(&self, walkers: &[Configuration]) -> Box<dyn AnyPack + '_> {
        let mut pack = self.wave.pack();
        pack.place(walkers);
        pack
    }

    /// ψ of each walker, computed afresh with other parameters.
    pub fn amplitudes_with(&self, parameters: &[f64], walkers: &[Configuration]) -> Vec<Value> {
        let wave = self.wave.with_parameters(parameters);
        let mut pack = wave.pack();
        pack.place(walkers);
        pack.amplitudes()
    }

    /// A typical configuration for each lane.
    pub fn walkers(&self) -> Vec<Configuration> {
        let lanes = self.wave.pack().lanes();
        settled(&self.model, lanes).into_iter().map(|walker| walker.coordinates).collect()
    }
}

/// Walkers after a short warm-up.
pub fn settled(model: &Model, count: usize) -> Vec<Walker> {
    let kernel = model.kernel();
    let mut walkers = Vec::from_iter((0..count).map(|i| Walker::new(1, Purpose::Measuring, i)));
    let plan = RoundPlan::new(&kernel.profile(), &Settings::default(), STEP, 20);
    kernel.walk(&plan, JobInput { walkers: &mut walkers, first: 0, histograms: None });
    walkers
}

/// ψ of one walker, or a [`Site`] of it: `factor` exp(`log`).
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub factor: f64,
    pub log: f64,
    pub allowed: bool,
    /// Of a site.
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
    fn sites(&mut self, particle: usize, need: Need) -> Vec<Value>;
    /// Proposes the particle's position in each of `targets`.
    fn propose(&mut self, particle: usize, targets: &[Configuration], need: Need) -> Vec<Value>;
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

trait AnyWave {
    fn pack(&self) -> Box<dyn AnyPack + '_>;
    fn with_parameters(&self, values: &[f64]) -> Box<dyn AnyWave>;
}

struct InDimensions<W, const D: usize>(W);

impl<W: Wave<D>, const D: usize> AnyWave for InDimensions<W, D> {
    fn pack(&self) -> Box<dyn AnyPack + '_> {
        fn boxed<B: Backend, W: Wave<D>, const D: usize>(wave: &W) -> Box<dyn AnyPack + '_> {
            let parameters = wave.parameters().len();
            Box::new(Driven { pack: wave.pack::<B>(), parameters, proposed: None })
        }
        with_backend!(Portable, W::WANTS_LARGE_PACKS, boxed::<W, D>(&self.0))
    }

    fn with_parameters(&self, values: &[f64]) -> Box<dyn AnyWave> {
        Box::new(Self(self.0.with_parameters(values)))
    }
}

struct Driven<B, P, const D: usize> {
    pack: P,
    parameters: usize,
    proposed: Option<Site<B, D>>,
}

fn by_lane<B: Backend, T>(of_lane: impl FnMut(usize) -> T) -> Vec<T> {
    (0..Lanes::<B>::WIDTH).map(of_lane).collect()
}

fn values_of<B: Backend, const D: usize>(site: &Site<B, D>) -> Vec<Value> {
    let allowed = site.allowed.keep(Lanes::splat(1.0));
    by_lane::<B, _>(|lane| Value {
        factor: site.factor.values()[lane],
        log: site.log.values()[lane],
        allowed: allowed.values()[lane] == 1.0,
        gradient: Vector::coordinates(&[site.gradient], lane),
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

    fn sites(&mut self, particle: usize, need: Need) -> Vec<Value> {
        values_of(&self.pack.site(particle, need))
    }

    fn propose(&mut self, particle: usize, targets: &[Configuration], need: Need) -> Vec<Value> {
        let mut to = [Vector::zero()];
        for (lane, target) in targets.iter().enumerate() {
            Vector::set_coordinates(&mut to, lane, &target[particle * D..]);
        }
        values_of(self.proposed.insert(self.pack.propose(particle, to[0], need)))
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
        values_of(&Site { particle: 0, position, factor, log, gradient, allowed })
    }

    fn measure(&mut self) -> Vec<Measured> {
        let kinetic = self.pack.kinetic_energy();
        let mut derivatives = vec![Lanes::zero(); self.parameters];
        self.pack.parameter_derivatives(&mut derivatives);
        let pair_sums = kinetic.pairs.map(|sums| [sums.distance, sums.inverse_distance]);
        by_lane::<B, _>(|lane| Measured {
            kinetic: kinetic.energy.values()[lane],
            pair_sums: pair_sums.map(|sums| sums.map(|sum| sum.values()[lane])),
            by_parameters: derivatives.iter().map(|lanes| lanes.values()[lane]).collect(),
        })
    }
}
