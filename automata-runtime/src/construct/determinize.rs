//! The subset construction: the reachable non-empty subsets, from E(I), with
//! δ′(X, x) = E(δ(X, x)). A subset accepts when it meets F.

use super::{Constructed, SubsetId, Subsets};
use crate::limit::{Budget, Limit, LimitError};
use crate::machine::{GraphBuilder, Machine, Names};
use alloc::{borrow::Cow, vec};

/// The DFA of the subsets, numbered breadth first.
pub fn determinize(machine: &Machine, limit: Limit) -> Constructed {
    let mut budget = Budget::new(limit);
    let mut subsets = Subsets::new(&machine.graph, machine.alphabet.class_count());
    subsets.closure_of(machine.graph.starts(), &mut budget)?;
    let mut builder = GraphBuilder::default();
    while builder.state_count() < subsets.count() {
        let subset: SubsetId = builder.state_count() as SubsetId;
        subsets.successors(subset, &mut budget, |class, to| builder.push(class, to))?;
        builder.end_state(subsets.is_accepting(subset));
    }
    let names: Names = machine
        .names
        .subsets(subsets.count(), &|subset| subsets.members(subset as SubsetId).to_vec());
    Ok(machine.with(builder.finish(vec![0]), names))
}

/// The machine itself if it is deterministic, else its subset construction.
pub fn deterministic(machine: &Machine, limit: Limit) -> Result<Cow<'_, Machine>, LimitError> {
    if machine.graph.is_deterministic() {
        Ok(Cow::Borrowed(machine))
    } else {
        determinize(machine, limit).map(Cow::Owned)
    }
}
