//! Moore's rounds, on hashes.
//!
//! After k rounds, a state's hash depends only on the words of up to k symbols that it accepts, so
//! equivalent states always have the same one. Others may too, by chance or for want of rounds,
//! which an exact check then shows.

use super::BlockId;
use crate::hash::mix;
use crate::machine::{Graph, StateId};
use alloc::{vec, vec::Vec};
use hashbrown::{HashTable, hash_table::Entry};

/// The blocks of equivalent states, or else `Err` with blocks that are unions of those.
pub fn blocks(graph: &Graph) -> Result<Vec<BlockId>, Vec<BlockId>> {
    let count: usize = graph.state_count();
    // About as many as the depth of a tree of this size and degree.
    let rounds: u32 = count.ilog2() / (graph.edge_count() / count).max(2).ilog2() + 2;
    let mut hashes: Vec<u64> = graph.accepting().iter().map(|&accepts| accepts.into()).collect();
    let mut next: Vec<u64> = vec![0; count];
    for _ in 0..rounds {
        round(graph, &hashes, &mut next);
        core::mem::swap(&mut hashes, &mut next);
    }
    drop(next);
    let first_alike: Vec<StateId> = first_with_same(&hashes);
    let agrees = |state: StateId, first: StateId| {
        let (own, other) = (graph.row(state), graph.row(first));
        let block = |&to: &StateId| first_alike[to as usize];
        graph.is_accepting(state) == graph.is_accepting(first)
            && own.classes == other.classes
            && own.targets.iter().map(block).eq(other.targets.iter().map(block))
    };
    let is_stable: bool = graph
        .states()
        .zip(&first_alike)
        .all(|(state, &first)| state == first || agrees(state, first));
    if is_stable { Ok(first_alike) } else { Err(first_alike) }
}

fn round(graph: &Graph, hashes: &[u64], next: &mut [u64]) {
    for ((state, &own), next) in graph.states().zip(hashes).zip(next) {
        let add = |sum: u64, (class, to): (u32, StateId)| {
            sum.wrapping_add(mix(hashes[to as usize].wrapping_add(u64::from(class) << 8)))
        };
        *next = mix(graph.row(state).iter().fold(own, add));
    }
}

fn first_with_same(hashes: &[u64]) -> Vec<StateId> {
    let mut firsts: HashTable<StateId> = HashTable::with_capacity(hashes.len());
    let hash_of = |&state: &StateId| hashes[state as usize];
    let first = |(&hash, state): (&u64, StateId)| match firsts.entry(
        hash,
        |other| hash_of(other) == hash,
        hash_of,
    ) {
        Entry::Occupied(first) => *first.get(),
        Entry::Vacant(none) => *none.insert(state).get(),
    };
    hashes.iter().zip(0..).map(first).collect()
}
