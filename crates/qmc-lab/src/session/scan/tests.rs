//! The bound on memory, which a native pool never reaches unless it is made tight.

use super::*;
use qmc_core::saving::collect;

/// Six points, each of which could use many threads.
fn scan() -> Scan {
    Scan::new("n=6&walkers=200&warmup=10&steps=60&scan=seed:1:6:6".parse().unwrap())
}

/// Runs the scan on eight threads, and returns the most points that ran at a time.
fn finish_within(scan: &mut Scan, room: u64) -> usize {
    let mut most = 0;
    while !scan.is_finished() {
        scan.advance(8, room, &ThreadsUsed::default(), &|| true);
        let needs =
            scan.running.iter().map(|task| scan.plan(task.index).need.on(task.effort.threads));
        let queue = scan.queue();
        assert_eq!(queue.reserved, needs.sum::<u64>());
        assert_eq!(queue.kept, queue.entries.len() as u64 * scan.plan(0).kept);
        assert!(queue.kept + queue.reserved <= room || scan.running.len() <= 1);
        most = most.max(scan.running.len());
    }
    most
}

fn widest(scan: &Scan) -> usize {
    scan.entries().into_values().map(|entry| entry.unwrap().threads).max().unwrap()
}

#[test]
fn points_and_their_threads_are_as_many_as_fit() {
    let need = scan().plan(0).need;
    assert!(need.on(2) < 2 * need.on(1), "a second thread must cost less than a second point");
    for (room, points, threads) in
        [(0, 1, 1..=1), (need.on(2), 1, 2..=2), (3 * need.on(1), 3, 1..=8), (u64::MAX, 6, 2..=8)]
    {
        let mut scan = scan();
        assert_eq!(finish_within(&mut scan, room), points);
        assert!(threads.contains(&widest(&scan)));
    }
}

#[test]
fn a_share_frees_the_memory_of_the_points_that_it_leaves() {
    let mut scan = scan();
    scan.advance(8, u64::MAX, &ThreadsUsed::default(), &|| true);
    scan.retain(&|index| index == 4);
    assert_eq!(scan.queue().reserved, scan.plan(4).need.on(scan.running[0].effort.threads));
}

#[test]
fn a_smaller_machine_resumes_what_fits_and_keeps_the_rest() {
    let mut large = scan();
    (0..5).for_each(|_| large.advance(8, u64::MAX, &ThreadsUsed::default(), &|| true));
    let saved = collect(&|sink| large.save(sink));
    let room = 2 * large.plan(0).need.on(2);
    let mut small = Scan::restore(large.link.clone(), &saved, room).unwrap();
    assert_eq!((large.running.len(), small.running.len()), (6, 2));
    assert_eq!(small.progress(), large.progress());
    finish_within(&mut small, room);
    finish_within(&mut large, u64::MAX);
    assert_eq!(small.report().fingerprint, large.report().fingerprint);
}

#[test]
fn a_points_effort_survives_a_checkpoint() {
    let mut scan = scan();
    scan.advance(1, u64::MAX, &ThreadsUsed::default(), &|| true);
    scan.running[0].effort = Effort { seconds: 1e6, threads: 12, threads_used: 11 };
    let saved = collect(&|sink| scan.save(sink));
    let mut resumed = Scan::restore(scan.link.clone(), &saved, u64::MAX).unwrap();
    finish_within(&mut resumed, u64::MAX);
    let point = &resumed.report().points[0];
    assert!(point.seconds > 1e6 && (point.threads, point.threads_used) == (12, 11));
}
