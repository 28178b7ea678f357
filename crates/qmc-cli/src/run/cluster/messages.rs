//! Lists of bytes between ranks. All ranks must call a gathering together.

use mpi::datatype::PartitionMut;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives, Destination, Source};

/// Every rank's number, in the order of the ranks.
pub fn gather_counts(own: usize) -> Vec<usize> {
    counts_within(&SimpleCommunicator::world(), own)
}

/// Every rank's bytes, in the order of the ranks.
pub fn gather(own: &[u8]) -> Vec<Vec<u8>> {
    gather_within(&SimpleCommunicator::world(), own)
}

fn counts_within(ranks: &SimpleCommunicator, own: usize) -> Vec<usize> {
    let mut counts = vec![0; ranks.size() as usize];
    ranks.all_gather_into(&own, &mut counts[..]);
    counts
}

/// As [`gather`], among some of the ranks.
pub fn gather_within(ranks: &SimpleCommunicator, own: &[u8]) -> Vec<Vec<u8>> {
    let lengths = counts_within(ranks, own.len());
    let starts: Vec<usize> =
        lengths.iter().scan(0, |end, length| Some(std::mem::replace(end, *end + length))).collect();
    let mut bytes = vec![0u8; lengths.iter().sum()];
    if !bytes.is_empty() {
        let as_counts = |sizes: &[usize]| -> Vec<mpi::Count> {
            sizes.iter().map(|&size| size.try_into().expect("a message is under 2 GiB")).collect()
        };
        let mut parts = PartitionMut::new(&mut bytes[..], as_counts(&lengths), as_counts(&starts));
        ranks.all_gather_varcount_into(own, &mut parts);
    }
    starts.iter().zip(lengths).map(|(&start, length)| bytes[start..][..length].to_vec()).collect()
}

/// MPI counts in 32 bits, so a long list goes in pieces. An empty piece ends it.
pub fn send(rank: usize, bytes: &[u8]) {
    let world = SimpleCommunicator::world();
    for piece in bytes.chunks(1 << 30).chain([&[][..]]) {
        world.process_at_rank(rank as i32).send(piece);
    }
}

/// What that rank gave to [`send`].
pub fn receive(rank: usize) -> Vec<u8> {
    let (world, mut bytes) = (SimpleCommunicator::world(), Vec::new());
    loop {
        match world.process_at_rank(rank as i32).receive_vec().0 {
            piece if piece.is_empty() => return bytes,
            piece => bytes.extend::<Vec<u8>>(piece),
        }
    }
}
