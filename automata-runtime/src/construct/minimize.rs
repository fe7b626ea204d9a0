//! Minimization: the one smallest DFA of a language, without its dead state.

use super::refine::{BlockId, equivalent_states};
use super::{Constructed, determinize::deterministic, trim};
use crate::limit::Limit;
use crate::machine::{Graph, GraphBuilder, Machine, StateId};
use alloc::{vec, vec::Vec};

/// The smallest DFA, numbered breadth first. A state is named after one that it stands for.
pub fn minimize(machine: &Machine, limit: Limit) -> Constructed {
    // Once the dead states are gone, a missing transition differs from every other.
    let dfa: Machine = trim(deterministic(machine, limit)?.as_ref());
    let graph: &Graph = &dfa.graph;
    let block_of: Vec<BlockId> = equivalent_states(graph, dfa.alphabet.class_count());

    let start: StateId = graph.starts()[0];
    let mut representatives: Vec<StateId> = vec![start];
    let mut number_of_block: Vec<Option<StateId>> = vec![None; graph.state_count()];
    number_of_block[block_of[start as usize] as usize] = Some(0);
    let mut builder = GraphBuilder::default();
    while let Some(&state) = representatives.get(builder.state_count()) {
        for (class, to) in graph.row(state).iter() {
            let number: StateId = *number_of_block[block_of[to as usize] as usize]
                .get_or_insert_with(|| {
                    representatives.push(to);
                    representatives.len() as StateId - 1
                });
            builder.push(class, number);
        }
        builder.end_state(graph.is_accepting(state));
    }
    Ok(dfa.with(builder.finish(vec![0]), dfa.names.selected(representatives)))
}
