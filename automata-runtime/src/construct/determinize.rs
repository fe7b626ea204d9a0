//! The subset construction: the reachable non-empty subsets, from E(I), with
//! δ′(X, x) = E(δ(X, x)). A subset accepts when it meets F.

use super::{Constructed, SubsetId, Subsets};
use crate::limit::{Budget, Limit, LimitError};
use crate::machine::{Graph, GraphBuilder, Machine, Names};
use crate::race::{Progress, Runner};
use alloc::{borrow::Cow, vec};
use core::{mem, ops::ControlFlow};

/// The DFA of the subsets, numbered breadth first.
pub fn determinize(machine: &Machine, limit: Limit) -> Constructed {
    Determinization::new(machine, limit)?.finish()
}

/// The machine itself if it is deterministic, else its subset construction.
pub fn deterministic(machine: &Machine, limit: Limit) -> Result<Cow<'_, Machine>, LimitError> {
    if machine.graph.is_deterministic() {
        Ok(Cow::Borrowed(machine))
    } else {
        determinize(machine, limit).map(Cow::Owned)
    }
}

/// A subset construction under way.
pub struct Determinization<'a> {
    machine: &'a Machine,
    subsets: Subsets,
    builder: GraphBuilder,
    budget: Budget,
}

impl<'a> Determinization<'a> {
    pub fn new(machine: &'a Machine, limit: Limit) -> Result<Self, LimitError> {
        Self::of_graph(machine, &machine.graph, limit)
    }

    /// That of another graph over the machine's classes.
    pub fn of_graph(machine: &'a Machine, graph: &Graph, limit: Limit) -> Result<Self, LimitError> {
        let (mut subsets, mut budget) = (Subsets::new(graph), Budget::new(limit));
        subsets.closure_of(graph.starts(), &mut budget)?;
        Ok(Self { machine, subsets, builder: GraphBuilder::default(), budget })
    }

    /// Gives a few more subsets their transitions. The last one ends the graph.
    #[inline]
    pub fn extend(&mut self) -> Progress<Graph> {
        self.subsets.extend(&mut self.builder, &mut self.budget)?;
        if self.builder.state_count() < self.subsets.count() {
            return Ok(ControlFlow::Continue(()));
        }
        Ok(ControlFlow::Break(mem::take(&mut self.builder).finish(vec![0])))
    }
}

impl Runner<Machine> for Determinization<'_> {
    #[inline]
    fn step(&mut self) -> Progress<Machine> {
        Ok(self.extend()?.map_break(|graph| {
            let members = |subset: usize| self.subsets.members(subset as SubsetId).collect();
            let names: Names = self.machine.names.subsets(graph.state_count(), &members);
            self.machine.with(graph, names)
        }))
    }

    fn spent(&self) -> u64 {
        self.budget.spent()
    }
}
