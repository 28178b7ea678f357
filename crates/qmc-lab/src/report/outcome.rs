use super::{Estimate, Report, ScanReport};
use serde::{Deserialize, Serialize};

/// What a link gives: one run, or a scan of runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Outcome {
    /// The link has a `scan` key.
    Scan(Box<ScanReport>),
    /// It has none.
    Run(Box<Report>),
}

impl Outcome {
    /// The canonical link.
    pub fn link(&self) -> &str {
        match self {
            Self::Scan(scan) => &scan.link,
            Self::Run(run) => &run.link,
        }
    }

    /// The hash of the numerical result; empty until it is finished.
    pub fn fingerprint(&self) -> &str {
        match self {
            Self::Scan(scan) => &scan.fingerprint,
            Self::Run(run) => &run.fingerprint,
        }
    }

    /// False for a snapshot of work in progress.
    pub fn is_finished(&self) -> bool {
        match self {
            Self::Scan(scan) => scan.finished,
            Self::Run(run) => run.finished,
        }
    }

    /// The result JSON, on one line.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a result has only text for keys")
    }

    /// The query string to share. Once finished, it carries `engine`, `check`, `energy` and
    /// `error`, against which the receiver's result is judged.
    pub fn share_link(&self) -> String {
        let mut link = self.link().to_owned();
        if self.is_finished() {
            link += &format!("&engine={}&check={}", self.engine(), self.fingerprint());
            if let Some(Estimate { mean, error }) = self.headline_energy() {
                // Three digits of the error are ample for a comparison, and keep a QR code small.
                let decimals = super::format::decimals_for(mean, error, 3);
                link += &format!("&energy={mean:.decimals$}&error={error:.decimals$}");
            }
        }
        link
    }

    pub(crate) fn engine(&self) -> u32 {
        match self {
            Self::Scan(scan) => scan.engine,
            Self::Run(run) => run.engine,
        }
    }

    /// The one energy that stands for the result: of a scan, its fit to dt = 0 or its first point.
    pub(crate) fn headline_energy(&self) -> Option<Estimate> {
        match self {
            Self::Scan(scan) => match &scan.extrapolation {
                Some(fit) => Some(fit.energy),
                None => scan.points.first().map(|point| point.energy),
            },
            Self::Run(run) => Some(run.energy),
        }
    }
}
