//! A run or a scan in progress.

use crate::input::{link_with, refusal};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use qmc_lab::{Agreement, Link};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;

#[pyclass(frozen)]
pub struct Session {
    session: Mutex<qmc_lab::Session>,
    /// Its link, if that states a result.
    claiming: Option<Link>,
    /// Its own, since a global pool would be dead in a child that `multiprocessing` has forked.
    pool: ThreadPool,
}

#[pymethods]
impl Session {
    /// With 0 threads, there is one for each core.
    #[new]
    fn new(py: Python, link: &str, keys: Vec<(String, String)>, threads: usize) -> PyResult<Self> {
        py.detach(|| {
            let link = link_with(link, &keys)?;
            let session = qmc_lab::Session::new(&link).map_err(refusal)?;
            let claiming = (*link.claim() != Default::default()).then_some(link);
            let pool = ThreadPoolBuilder::new().num_threads(threads).build();
            let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
            Ok(Self { session: Mutex::new(session), claiming, pool })
        })
    }

    /// Computes for about so long, and gives the share that is done; none once it is finished.
    fn advance(&self, py: Python, milliseconds: u64) -> Option<f64> {
        let compute = || {
            let mut session = self.session();
            session.advance(Duration::from_millis(milliseconds));
            (!session.is_finished()).then(|| session.progress())
        };
        py.detach(|| self.pool.install(compute))
    }

    /// Why the result is not the one that its link states, if it is not.
    fn disagreement(&self, py: Python) -> Option<String> {
        let link = self.claiming.as_ref()?;
        let verdict = py.detach(|| qmc_lab::verdict(link, &self.session().outcome()))?;
        (verdict.agreement == Agreement::Different).then_some(verdict.message)
    }

    /// The result JSON.
    fn json(&self, py: Python) -> String {
        py.detach(|| self.session().outcome().to_json())
    }
}

impl Session {
    fn session(&self) -> MutexGuard<'_, qmc_lab::Session> {
        self.session.lock().expect("a session that has panicked is not used again")
    }
}
