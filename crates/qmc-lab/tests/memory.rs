//! The estimate of a session's memory, against a count of what it allocates. The page's largest
//! runs are tried in `tests/thorough/memory.spec.ts`; these are smaller, and of more kinds.

use qmc_lab::Session;
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;
static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
/// The count is the whole process's, so tests take turns.
static TURN: Mutex<()> = Mutex::new(());

// SAFETY: `System` does all the work. As in the page, a block that grows is copied.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(HELD.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

/// The most bytes that `work` adds to what is held.
fn peak_of(work: impl FnOnce()) -> usize {
    let before = HELD.load(Relaxed);
    PEAK.store(before, Relaxed);
    work();
    PEAK.load(Relaxed) - before
}

fn session(link: &str) -> Session {
    Session::new(&link.parse().unwrap()).unwrap()
}

/// Runs to the end, with a snapshot and a resumed checkpoint at each fifth of the way.
fn run_as_the_page_does(link: &str) {
    let mut session = session(link);
    for fifth in 1..=5 {
        while session.progress() < f64::from(fifth) / 5.0 {
            session.advance(Duration::ZERO);
        }
        session.outcome().to_json();
        let checkpoint = session.checkpoint();
        drop(session);
        session = Session::resume(&checkpoint).unwrap();
    }
}

#[test]
fn the_estimate_is_an_upper_bound_and_not_far_above() {
    let _turn = TURN.lock();
    let mut misses = Vec::new();
    for (link, threads) in [
        ("n=2&walkers=1&steps=2e5", 1),
        ("system=hydrogen&kappa=1.1&walkers=120&steps=14e4", 2),
        ("system=hydrogen&kappa=1.1&walkers=32&warmup=0&steps=1e5&window=20", 1),
        ("system=hydrogen&kappa=0.9&method=dmc&walkers=8&warmup=0&steps=5000&window=1", 1),
        ("n=2&walkers=22000&warmup=1&steps=8", 1),
        ("n=2&walkers=11000&warmup=1&steps=400", 16),
        ("n=56&walkers=64&warmup=1&steps=8", 8),
        ("n=56&spin=28&walkers=64&warmup=1&steps=8", 2),
        ("n=7&walkers=4000&warmup=1&steps=40", 16),
        ("n=30&spin=15&jastrow=backflow&optimize=none&walkers=64&warmup=1&steps=8", 2),
        ("n=6&jastrow=backflow&iterations=3&walkers=64&steps=50", 2),
        ("system=neon&walkers=256&warmup=1&steps=8", 2),
        ("omega=0.28&walkers=8&warmup=1&steps=50&scan=n:1:30:30", 2),
        ("system=bosons&n=500&a=0.01&walkers=8&warmup=1&steps=4", 1),
        ("system=helium&jastrow=flex&iterations=20&walkers=1&steps=100", 2),
        ("system=hydrogen&kappa=1.1&optimize=sr&iterations=2000&walkers=8&steps=100", 1),
        (
            "system=hydrogen&kappa=0.4&method=dmc&dt=0.5&feedback=0&walkers=5000&warmup=0&steps=160",
            4,
        ),
        ("system=bosons&n=50&alpha=0.2&method=dmc&dt=0.1&walkers=600&warmup=0&steps=40", 2),
        ("system=oscillator&dim=2&slices=10000&moves=staging&walkers=64&warmup=1&steps=4", 2),
        ("system=custom&n=12&dim=3&psi=exp(-sum(i,r_i^2)-sum(i<j,1/(1+r_ij)))&steps=300", 2),
        ("system=custom&dim=2&method=pimc&slices=4000&walkers=64&warmup=1&steps=4", 2),
        ("system=oscillator&slices=10&walkers=20&steps=1e5", 1),
        ("n=20&walkers=3000&warmup=1&steps=8&scan=seed:1,2,3", 3),
        ("system=helium&method=dmc&walkers=20&warmup=200&steps=1000&scan=seed:1:24:24", 2),
        ("n=6&walkers=1&warmup=1&steps=10&scan=alpha:0.5:1:20&scan2=beta:0.2:1:20", 2),
    ] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let peak = peak_of(|| pool.install(|| run_as_the_page_does(link))) as f64 / 1e6;
        let estimate = session(link).memory(threads) as f64 / 1e6;
        println!("{peak:6.1} MB of {estimate:6.1} on {threads:2} threads: {link}");
        if !(peak..3.0 * peak + 4.0).contains(&estimate) {
            misses.push(link);
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

/// Before its pilots, the estimate must allow for the largest population that a plan may choose.
#[test]
fn the_estimate_is_an_upper_bound_where_the_plan_chooses() {
    let (_turn, link) = (TURN.lock(), "n=2&method=dmc&effort=0.2");
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let peak = peak_of(|| pool.install(|| run_as_the_page_does(link))) as u64;
    assert!((peak..64 << 20).contains(&session(link).memory(2)), "{peak}");
}

#[test]
fn saving_makes_no_copy_of_the_state_and_resuming_makes_one() {
    let _turn = TURN.lock();
    let run = "system=oscillator&slices=2000&walkers=600&warmup=0&steps=10";
    for link in [run.into(), format!("{run}&scan=seed:1,2")] {
        let mut session = session(&link);
        while session.progress() < 0.2 {
            session.advance(Duration::ZERO);
        }
        let length = session.checkpoint_length();
        assert!(length > 9_000_000);
        assert!(peak_of(|| session.write_checkpoint(&mut |_| ())) < length / 20, "{link}");
        let mut checkpoint = Vec::new();
        assert!(peak_of(|| checkpoint = session.checkpoint()) < length + length / 20, "{link}");
        assert_eq!(checkpoint.len(), length);
        assert!(peak_of(|| drop(Session::resume(&checkpoint).unwrap())) < length + length / 10);
    }
}
