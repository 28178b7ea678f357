//! Every walker has a xoshiro256+ stream of its own, so its path depends on no other walker.

use crate::lanes::{Backend, Lanes};
use core::slice;
use rand::{Rng, RngExt, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256Plus};
use serde::{Deserialize, Serialize};

/// What a stream is used for. Streams of different purposes are independent.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Measuring,
    Optimizing,
    Newborn,
    Branching,
}

/// The state of one generator.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Stream([u64; 4]);

impl Stream {
    /// Hashing the seed first keeps (seed, index + 1) apart from (seed + 1, index).
    pub fn new(seed: u64, purpose: Purpose, index: u64) -> Self {
        let hash = |value| SplitMix64::seed_from_u64(value).next_u64();
        let family = hash(hash(seed) ^ purpose as u64);
        Self::saved(&Xoshiro256Plus::seed_from_u64(hash(family ^ index)))
    }

    /// A number in [0, 1).
    pub fn uniform(&mut self) -> f64 {
        let mut generator = self.generator();
        let number = generator.random();
        *self = Self::saved(&generator);
        number
    }

    fn generator(self) -> Xoshiro256Plus {
        Xoshiro256Plus::from_seed(bytemuck::cast(self.0.map(u64::to_le)))
    }

    fn saved(generator: &Xoshiro256Plus) -> Self {
        Self(bytemuck::cast::<_, [u64; 4]>(generator.state()).map(u64::from_le))
    }
}

/// The streams of a pack of walkers, stepped together.
#[derive(Clone, Copy)]
pub(crate) struct Streams<B>([B; 4]);

impl<B: Backend> Streams<B> {
    pub fn new() -> Self {
        Self([B::zeroed(); 4])
    }

    pub fn set(&mut self, lane: usize, stream: Stream) {
        for (words, word) in self.0.iter_mut().zip(stream.0) {
            bytemuck::cast_slice_mut(slice::from_mut(words))[lane] = word;
        }
    }

    pub fn get(&self, lane: usize) -> Stream {
        Stream(self.0.each_ref().map(|words| bytemuck::cast_slice(slice::from_ref(words))[lane]))
    }

    #[inline(always)]
    pub fn part(&self, index: usize) -> Streams<B::Part> {
        let [a, b, c, d] = &self.0;
        let part = |words: &B| bytemuck::cast_slice(slice::from_ref(words))[index];
        Streams([part(a), part(b), part(c), part(d)])
    }

    #[inline(always)]
    pub fn set_part(&mut self, index: usize, part: Streams<B::Part>) {
        for (words, part) in self.0.iter_mut().zip(part.0) {
            bytemuck::cast_slice_mut(slice::from_mut(words))[index] = part;
        }
    }

    /// Numbers in [0, 1).
    #[inline(always)]
    pub fn uniform(&mut self) -> Lanes<B> {
        self.one_to_two() - 1.0
    }

    /// Numbers in [−½, ½).
    #[inline(always)]
    pub fn centred(&mut self) -> Lanes<B> {
        self.one_to_two() - 1.5
    }

    /// Two independent standard normal numbers, by the method of Box and Muller.
    #[inline(always)]
    pub fn normal_pair(&mut self) -> [Lanes<B>; 2] {
        let radius = (-2.0 * (2.0 - self.one_to_two()).ln()).sqrt();
        let [cosine, sine] = self.centred().point_on_circle();
        [radius * cosine, radius * sine]
    }

    /// One step of Blackman and Vigna's xoshiro256+; its top 52 bits fill a number in [1, 2).
    #[inline(always)]
    fn one_to_two(&mut self) -> Lanes<B> {
        let [a, b, c, d] = self.0;
        let (ca, db) = (c.xor(a), d.xor(b));
        let rotated = db.shift_left::<45>().or(db.shift_right::<19>());
        self.0 = [a.xor(db), b.xor(ca), ca.xor(b.shift_left::<17>()), rotated];
        Lanes(a.add_bits(d).shift_right::<12>().or(B::splat(1.0)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::Portable;
    use crate::statistics::Moments;

    fn streams() -> Streams<Portable> {
        let mut streams = Streams::new();
        (0..4).for_each(|lane| streams.set(lane, Stream::new(1, Purpose::Measuring, lane as u64)));
        streams
    }

    #[test]
    fn each_lane_is_the_librarys_generator() {
        let mut streams = streams();
        let mut generators = [0, 1, 2, 3].map(|lane| streams.get(lane).generator());
        for _ in 0..1000 {
            let expected =
                generators.each_mut().map(|g| (g.next_u64() >> 12) as f64 / (1u64 << 52) as f64);
            assert_eq!(streams.uniform().values(), expected);
        }
    }

    #[test]
    fn normal_numbers_have_the_moments_of_independent_gaussians() {
        let mut streams = streams();
        let mut moments = [Moments::default(); 6];
        for _ in 0..1_000_000 {
            let [x, y] = streams.normal_pair().map(|lanes| lanes.values()[2]);
            let products = [x, y, x * y, x * x, y * y * y * y, x * x * y * y];
            moments.iter_mut().zip(products).for_each(|(moments, value)| moments.push(value));
        }
        for (moments, exact) in moments.iter().zip([0.0, 0.0, 0.0, 1.0, 3.0, 1.0]) {
            assert!((moments.mean - exact).abs() < 4.0 * moments.naive_error(), "{moments:?}");
            assert!(moments.naive_error() < 0.011);
        }
    }
}
