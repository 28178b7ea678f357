//! A result for a reader who follows it as it grows, and is sent each point of a scan only once.

use super::{Session, Work};
use crate::report::{Outcome, Report};
use std::collections::BTreeSet;

/// [`Session::outcome`], in parts.
pub struct Snapshot {
    /// Without a scan's points.
    pub rest: Outcome,
    /// The points that the reader lacks.
    pub points: Vec<Report>,
    /// [`Outcome::share_link`], which needs the whole.
    pub share_link: String,
}

impl Session {
    /// `sent` holds the positions of the points that the reader has. The new ones are added to it.
    #[doc(hidden)]
    pub fn snapshot(&self, sent: &mut BTreeSet<Vec<usize>>) -> Snapshot {
        let (mut share_link, mut points) = (String::new(), Vec::new());
        let mut read = |whole: &Outcome| {
            share_link = whole.share_link();
            if let Outcome::Scan(scan) = whole {
                let new = scan.points.iter().filter(|point| !sent.contains(&point.position));
                points = new.cloned().collect();
            }
        };
        let rest = match &self.work {
            Work::Scan(scan) => self.with_effort(scan.lend_points(read)),
            Work::Run(_) => {
                let whole = self.outcome();
                read(&whole);
                whole
            }
        };
        sent.extend(points.iter().map(|point| point.position.clone()));
        Snapshot { rest, points, share_link }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Link;
    use std::time::Duration;

    #[test]
    fn the_snapshots_add_up_to_the_outcome_and_repeat_no_point() {
        let link = Link::parse("scan=dim:2,3&scan2=n:2,42&walkers=4&warmup=9&steps=20").unwrap();
        let mut session = Session::new(&link).unwrap();
        let (mut sent, mut points, mut updates) = (BTreeSet::new(), Vec::new(), 0);
        while !session.is_finished() {
            session.advance(Duration::ZERO);
            let snapshot = session.snapshot(&mut sent);
            let Outcome::Scan(mut scan) = snapshot.rest else { panic!("the link has a scan") };
            assert!(scan.points.is_empty());
            points.extend(snapshot.points);
            points.sort_by_key(|point| point.position.clone());
            scan.points = points.clone();
            assert_eq!(Outcome::Scan(scan), session.outcome());
            assert_eq!(snapshot.share_link, session.outcome().share_link());
            updates += 1;
        }
        assert!(updates > 1 && points.len() == 3);
    }
}
