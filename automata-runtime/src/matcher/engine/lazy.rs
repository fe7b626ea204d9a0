//! The subset construction, for just the subsets that one word visits.
//!
//! A cache that is full is emptied. If it filled too quickly to have saved any work, the plain
//! simulation takes over.

use crate::alphabet::ClassId;
use crate::construct::{SubsetId, Subsets};
use crate::limit::{Budget, Limit};
use crate::machine::{Graph, StateId, StateSet};
use alloc::vec::Vec;

/// A cache has paid if this many symbols were read for each of its subsets.
const SYMBOLS_PER_SUBSET: usize = 2;

/// Whether `graph` accepts the word, with a cache of about `bytes`.
pub fn accepts(
    graph: &Graph,
    live: &[bool],
    bytes: usize,
    classes: &mut impl Iterator<Item = ClassId>,
) -> bool {
    let mut set = StateSet::new(graph);
    set.set_to_closure(graph, graph.starts());
    let mut is_paying: bool = true;
    while !set.members().is_empty() {
        let mut states: Vec<StateId> = set.members().to_vec();
        let mut next: Option<ClassId> = None;
        if is_paying {
            (states, next, is_paying) =
                run_cached(Subsets::of_essential_states(graph, live), states, bytes, classes);
        }
        let Some(class) = next.or_else(|| classes.next().filter(|_| !states.is_empty())) else {
            return graph.any_accepting(&states);
        };
        set.set_to_successors(graph, &states, class);
        set.retain(|state| live[state as usize]);
    }
    false
}

/// Reads until the word ends, no state is left or the cache is full. It gives the states by then,
/// the symbol that it took but could not read, and whether the cache has paid.
fn run_cached(
    mut subsets: Subsets,
    states: Vec<StateId>,
    bytes: usize,
    classes: &mut impl Iterator<Item = ClassId>,
) -> (Vec<StateId>, Option<ClassId>, bool) {
    let mut budget = Budget::new(Limit::bytes(bytes));
    let Ok(mut subset) = subsets.closure_of(&states, &mut budget) else {
        return (states, None, false);
    };
    let (mut read, mut unread): (usize, Option<ClassId>) = (0, None);
    for class in classes {
        let next: Option<SubsetId> = subsets.successor(subset, class, &mut budget).ok();
        let Some(next) = next else {
            unread = Some(class);
            break;
        };
        (subset, read) = (next, read + 1);
        if subsets.chunks(subset).is_empty() {
            break;
        }
    }
    (subsets.members(subset).collect(), unread, read >= SYMBOLS_PER_SUBSET * subsets.count())
}
