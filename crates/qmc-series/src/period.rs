//! Patterns that show one series to be several, taking turns. Only the signs of the changes
//! from value to value are used, which neither outliers nor a slow drift can sway.

/// How many values at the start of a series are worth keeping for these searches.
pub(super) const VALUES_SEARCHED: usize = 1 << 15;

const LONGEST_RECORD: usize = 256;
const MOST_RECORDS: usize = 200;
/// An echo must stand so many standard deviations above the lags next to it.
const ECHO_SIGMAS: f64 = 7.0;
/// The pairs of changes compared at each lag, in words of 64.
const ECHO_WORDS: usize = 64;

/// The length of the records, if the values are different quantities in a fixed order. Then the
/// series nearly always rises at some place of the record, and falls at another.
pub(super) fn record_length(values: &[f64]) -> Option<usize> {
    // A longer record gives chance more places to try, so more records must agree.
    let has_enough = |&length: &usize| values.len() / length >= 10 + 3 * length.ilog2() as usize;
    let length = (2..=LONGEST_RECORD).take_while(has_enough).find(|&length| {
        let always = |test: fn(&f64, &f64) -> bool| {
            (0..length).any(|place| {
                let pairs = values[place..].windows(2).step_by(length).take(MOST_RECORDS);
                let allowed = pairs.len() / 20;
                pairs.filter(|pair| !test(&pair[0], &pair[1])).nth(allowed).is_none()
            })
        };
        always(f64::lt) && always(f64::gt)
    })?;
    // E, E², V, V² zigzags in twos, but then its columns still repeat.
    let column = |place: usize| values[place..].iter().step_by(length).copied().collect::<Vec<_>>();
    Some(length * (0..length).find_map(|place| record_length(&column(place))).unwrap_or(1))
}

/// The lag at which the changes recur. Walkers written step by step show their number this way,
/// since each still lies near its last value when its turn comes again.
pub(super) fn echo(values: &[f64]) -> Option<usize> {
    let bits = |test: fn(&f64, &f64) -> bool| {
        let mut words = vec![0_u64; values.len() / 64 + 2];
        for (index, pair) in values.windows(2).enumerate() {
            words[index / 64] |= u64::from(test(&pair[0], &pair[1])) << (index % 64);
        }
        words
    };
    let (rises, falls) = (bits(f64::lt), bits(f64::gt));
    // Agreements less disagreements, in units of their spread by chance.
    let sigmas = |lag: usize| {
        let (mut alike, mut unlike) = (0, 0);
        for word in 0..ECHO_WORDS.min((values.len() - lag) / 64) {
            let later = |bits: &[u64]| {
                let at = word + lag / 64;
                ((u128::from(bits[at + 1]) << 64 | u128::from(bits[at])) >> (lag % 64)) as u64
            };
            let (rise, fall) = (later(&rises), later(&falls));
            alike += (rises[word] & rise | falls[word] & fall).count_ones();
            unlike += (rises[word] & fall | falls[word] & rise).count_ones();
        }
        (f64::from(alike) - f64::from(unlike)) / libm::sqrt(f64::from((alike + unlike).max(1)))
    };
    let scores: Vec<_> = (1..values.len() / 2).map(sigmas).collect();
    let is_peak = |near: &[f64]| near[1] - near[0].max(near[2]).max(0.0) > ECHO_SIGMAS;
    scores.windows(3).position(is_peak).map(|index| index + 2)
}
