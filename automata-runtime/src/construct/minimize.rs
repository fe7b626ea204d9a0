//! Minimization: the one smallest DFA of a language, without its dead state.

use super::determinize::Determinization;
use super::refine::{BlockId, equivalent_states};
use super::{Constructed, trim, within};
use crate::limit::{Limit, LimitError};
use crate::machine::{Graph, GraphBuilder, Machine, Names, StateId};
use crate::race::{Progress, Runner, race};
use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;

/// The smallest DFA, numbered breadth first. A state is named after one that it stands for.
pub fn minimize(machine: &Machine, limit: Limit) -> Constructed {
    // Once the dead states are gone, a missing transition differs from every other.
    let trimmed: Option<Machine> = machine.graph.live().contains(&false).then(|| trim(machine));
    let machine: &Machine = trimmed.as_ref().unwrap_or(machine);
    if machine.graph.is_deterministic() {
        return within(merge_equivalent(machine), limit);
    }
    let direct = Determinization::new(machine, limit)?;
    Ok(merge_equivalent(&race(direct, machine.graph.size(), || Brzozowski::new(machine, limit))?))
}

fn merge_equivalent(dfa: &Machine) -> Machine {
    const UNSEEN: StateId = StateId::MAX;
    let graph: &Graph = &dfa.graph;
    let block_of: Vec<BlockId> = equivalent_states(graph, dfa.alphabet.class_count());

    let start: StateId = graph.starts()[0];
    let mut representatives: Vec<StateId> = vec![start];
    let mut number_of_block: Vec<StateId> = vec![UNSEEN; graph.state_count()];
    number_of_block[block_of[start as usize] as usize] = 0;
    let mut builder = GraphBuilder::default();
    while let Some(&state) = representatives.get(builder.state_count()) {
        for (class, to) in graph.row(state).iter() {
            let number: &mut StateId = &mut number_of_block[block_of[to as usize] as usize];
            if *number == UNSEEN {
                *number = representatives.len() as StateId;
                representatives.push(to);
            }
            builder.push(class, *number);
        }
        builder.end_state(graph.is_accepting(state));
    }
    dfa.with(builder.finish(vec![0]), dfa.names.selected(representatives))
}

/// Reversing and determinizing, twice. The second DFA is the smallest, however many subsets the
/// direct way has, so this wins where the first is small.
struct Brzozowski<'a> {
    machine: &'a Machine,
    limit: Limit,
    current: Determinization<'a>,
    /// The work of the first half, once that is done.
    first_half: Option<u64>,
}

impl<'a> Brzozowski<'a> {
    fn new(machine: &'a Machine, limit: Limit) -> Result<Self, LimitError> {
        let current = Determinization::of_graph(machine, &machine.graph.reversed(), limit)?;
        Ok(Self { machine, limit, current, first_half: None })
    }
}

impl Runner<Machine> for Brzozowski<'_> {
    fn step(&mut self) -> Progress<Machine> {
        if let ControlFlow::Break(graph) = self.current.extend()? {
            if self.first_half.is_some() {
                return Ok(ControlFlow::Break(self.machine.with(graph, Names::NUMBERS)));
            }
            self.first_half = Some(self.current.spent());
            self.current = Determinization::of_graph(self.machine, &graph.reversed(), self.limit)?;
        }
        Ok(ControlFlow::Continue(()))
    }

    fn spent(&self) -> u64 {
        self.first_half.unwrap_or(0) + self.current.spent()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::UNLIMITED;
    use crate::testing::{config, machines};
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(config(300))]

        #[test]
        fn both_ways_give_the_same_dfa(machine in machines(12)) {
            let machine = trim(&machine);
            prop_assume!(machine.graph.accepting().contains(&true));
            let direct = merge_equivalent(
                &Determinization::new(&machine, UNLIMITED).unwrap().finish().unwrap(),
            );
            let reversed = Brzozowski::new(&machine, UNLIMITED).unwrap().finish().unwrap();
            prop_assert_eq!(direct.graph.arrays(), reversed.graph.arrays());
            prop_assert_eq!(direct.graph.accepting(), reversed.graph.accepting());
        }
    }
}
