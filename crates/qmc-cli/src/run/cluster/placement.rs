//! The cores that the launcher has left a rank.

use super::messages::gather_within;
use crate::run::steps::cores;
use mpi::topology::SimpleCommunicator;
use mpi::traits::Communicator;

pub struct Placement {
    /// The cores that this rank may run on.
    cores: usize,
    /// The ranks that may run on any of them, this one included.
    sharers: usize,
}

impl Placement {
    /// All ranks must call this together.
    pub fn find() -> Self {
        let own = allowed_cores();
        let on_node = gather_within(&SimpleCommunicator::world().split_shared(0), &own);
        Self { cores: cores(), sharers: sharers(&own, &on_node) }
    }

    /// As many threads as the rank has cores to itself.
    pub fn threads(&self) -> usize {
        (self.cores / self.sharers).max(1)
    }

    /// What to tell the user, if so many threads would have to take turns.
    pub fn warning(&self, rank: usize, threads: usize) -> Option<String> {
        let Self { cores, sharers } = *self;
        let shared = match sharers {
            1 => String::new(),
            _ => format!(", which {sharers} ranks share"),
        };
        (threads * sharers > cores).then(|| {
            format!(
                "qmc: rank {rank} has {} but only {}{shared}, so the run is slower than it could \
                 be. Start fewer threads or ranks, or give each rank its cores: with mpirun \
                 `--map-by slot:PE={threads}` or `--bind-to none`, with srun \
                 `--cpus-per-task={threads}`.",
                counted(threads, "thread"),
                counted(cores, "core"),
            )
        })
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A bit for each core that this process may use, four to a byte. Empty but on Linux.
fn allowed_cores() -> Vec<u8> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("Cpus_allowed:"));
    let digits = mask.unwrap_or_default().chars().rev().filter_map(|digit| digit.to_digit(16));
    digits.map(|bits| bits as u8).collect()
}

/// Where the masks are unknown, all ranks of the node are taken to share its cores.
fn sharers(own: &[u8], on_node: &[Vec<u8>]) -> usize {
    let overlaps = |other: &&Vec<u8>| own.iter().zip(*other).any(|(own, other)| own & other != 0);
    if own.is_empty() { on_node.len() } else { on_node.iter().filter(overlaps).count() }
}

#[test]
fn ranks_bound_to_cores_of_their_own_use_them_all() {
    let threads = |cores, on_node: &[Vec<u8>]| {
        Placement { cores, sharers: sharers(&on_node[0], on_node) }.threads()
    };
    assert_eq!(threads(4, &[vec![0xf, 0], vec![0, 0xf]]), 4);
    assert_eq!(threads(4, &[vec![0xf, 0], vec![0, 0xf], vec![0xf, 0], vec![0, 0xf]]), 2);
    assert_eq!(threads(8, &[vec![0xf, 0xf], vec![0xf, 0xf]]), 4);
    assert_eq!(threads(8, &[vec![], vec![]]), 4);
}
