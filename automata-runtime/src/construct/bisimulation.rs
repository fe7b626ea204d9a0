//! Bisimulation: two states are alike if both accept or neither does, and each can answer any
//! transition of the other with one on the same symbol, to a state that is alike. Such states
//! accept the same words.

use crate::limit::{Budget, Limit, LimitError};
use crate::machine::{Graph, GraphBuilder, StateId};
use alloc::vec::Vec;
use hashbrown::HashMap;

/// The graph with all that are alike made one, and the state that each has become.
///
/// Each round tells apart the states whose transitions lead to different blocks, until a round
/// changes nothing. That can take as many rounds as there are states, which `limit` cuts short.
pub fn merge_bisimilar(graph: &Graph, limit: Limit) -> Result<(Graph, Vec<StateId>), LimitError> {
    let mut budget = Budget::new(limit);
    let mut block_of: Vec<StateId> =
        graph.accepting().iter().map(|&accepts| accepts.into()).collect();
    let mut block_count: usize = 0;
    loop {
        budget.lookups(graph.state_count())?;
        budget.steps(4 * graph.edge_count())?;
        let seen: Graph = seen_through(graph, &block_of, &mut graph.states());
        let mut blocks: HashMap<(StateId, &[u32], &[StateId]), StateId> = HashMap::new();
        let mut representatives: Vec<StateId> = Vec::new();
        for state in graph.states() {
            let signature =
                (block_of[state as usize], seen.row(state).classes, seen.row(state).targets);
            block_of[state as usize] = *blocks.entry(signature).or_insert_with(|| {
                representatives.push(state);
                representatives.len() as StateId - 1
            });
        }
        if core::mem::replace(&mut block_count, blocks.len()) == blocks.len() {
            return Ok((
                seen_through(graph, &block_of, &mut representatives.into_iter()),
                block_of,
            ));
        }
    }
}

/// The rows of `states`, with blocks for targets.
fn seen_through(
    graph: &Graph,
    block_of: &[StateId],
    states: &mut dyn Iterator<Item = StateId>,
) -> Graph {
    let mut builder = GraphBuilder::default();
    for state in states {
        graph.row(state).iter().for_each(|(on, to)| builder.push(on, block_of[to as usize]));
        builder.end_state(graph.is_accepting(state));
    }
    builder.finish(graph.starts().iter().map(|&start| block_of[start as usize]).collect())
}
