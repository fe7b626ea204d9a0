//! The states of the subset automaton, found on demand.

use crate::alphabet::ClassId;
use crate::limit::{Budget, LimitError};
use crate::machine::{Graph, StateId, StateSet};
use alloc::{vec, vec::Vec};
use hashbrown::HashTable;

/// A subset's number. They are given out in order, and E(I) is 0.
pub type SubsetId = u32;

/// The non-empty, ε-closed sets of states that have been reached so far.
pub struct Subsets<'g> {
    graph: &'g Graph,
    is_essential: Option<Vec<bool>>,
    /// Subset `i` is `members[bounds[i]..bounds[i + 1]]`, in no particular order.
    members: Vec<StateId>,
    bounds: Vec<usize>,
    by_hash: HashTable<(u32, SubsetId)>,
    candidate: StateSet,
    targets_by_class: Vec<Vec<StateId>>,
    classes_met: Vec<ClassId>,
}

impl<'g> Subsets<'g> {
    /// The subsets of a graph over `class_count` classes. At first there are none.
    pub fn new(graph: &'g Graph, class_count: usize) -> Self {
        Self {
            graph,
            is_essential: None,
            members: Vec::new(),
            bounds: vec![0],
            by_hash: HashTable::new(),
            candidate: StateSet::new(graph),
            targets_by_class: vec![Vec::new(); class_count],
            classes_met: Vec::new(),
        }
    }

    /// As [`new`](Self::new), but a subset leaves out the states that add no word to it: those that
    /// are not `live`, and those that only pass on to others.
    pub fn of_essential_states(graph: &'g Graph, class_count: usize, live: &[bool]) -> Self {
        let is_essential = |state: StateId| {
            live[state as usize]
                && (graph.is_accepting(state) || !graph.on_symbols(state).targets.is_empty())
        };
        Self {
            is_essential: Some(graph.states().map(is_essential).collect()),
            ..Self::new(graph, class_count)
        }
    }

    /// E(`states`).
    pub fn closure_of(
        &mut self,
        states: &[StateId],
        budget: &mut Budget,
    ) -> Result<SubsetId, LimitError> {
        self.candidate.set_to_closure(self.graph, states);
        self.number_candidate(budget)
    }

    /// Whether a subset has `state`.
    pub fn contains(&self, subset: SubsetId, state: StateId) -> bool {
        self.members(subset).contains(&state)
    }

    /// Whether all of `a` is in `b`.
    pub fn is_subset(&self, a: SubsetId, b: SubsetId) -> bool {
        self.members(a).iter().all(|&state| self.contains(b, state))
    }

    /// How many have been found.
    #[inline]
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// The states of a subset.
    #[inline]
    pub fn members(&self, subset: SubsetId) -> &[StateId] {
        &self.members[self.bounds[subset as usize]..self.bounds[subset as usize + 1]]
    }

    /// Whether a subset meets F.
    #[inline]
    pub fn is_accepting(&self, subset: SubsetId) -> bool {
        self.graph.any_accepting(self.members(subset))
    }

    /// Reports E(δ(`subset`, x)) for each class x where that is not empty, in order.
    pub fn successors(
        &mut self,
        subset: SubsetId,
        budget: &mut Budget,
        mut report: impl FnMut(ClassId, SubsetId),
    ) -> Result<(), LimitError> {
        for &state in &self.members[self.bounds[subset as usize]..self.bounds[subset as usize + 1]]
        {
            for (class, to) in self.graph.on_symbols(state).iter() {
                let targets: &mut Vec<StateId> = &mut self.targets_by_class[class as usize];
                if targets.is_empty() {
                    self.classes_met.push(class);
                }
                targets.push(to);
            }
        }
        budget.transitions(self.classes_met.len())?;
        self.classes_met.sort_unstable_by(|a, b| b.cmp(a));
        while let Some(class) = self.classes_met.pop() {
            let targets: &mut Vec<StateId> = &mut self.targets_by_class[class as usize];
            self.candidate.set_to_closure(self.graph, targets);
            budget.steps(targets.len() + self.candidate.members().len())?;
            targets.clear();
            report(class, self.number_candidate(budget)?);
        }
        Ok(())
    }

    /// The hash is a sum and the comparison asks the candidate, so no subset is ever sorted.
    fn number_candidate(&mut self, budget: &mut Budget) -> Result<SubsetId, LimitError> {
        if let Some(is_essential) = &self.is_essential {
            self.candidate.retain(|state| is_essential[state as usize]);
        }
        let states: &[StateId] = self.candidate.members();
        let hash: u32 =
            (states.iter().map(|&state| scatter(state)).fold(0, u64::wrapping_add) >> 32) as u32;
        let is_same = |&(other_hash, subset): &(u32, SubsetId)| {
            other_hash == hash
                && self.members(subset).len() == states.len()
                && self.members(subset).iter().all(|&state| self.candidate.contains(state))
        };
        if let Some(&(_, subset)) = self.by_hash.find(scatter(hash), is_same) {
            return Ok(subset);
        }
        budget.states(1)?;
        budget.bytes(size_of_val(states) + 2 * size_of::<usize>())?;
        let subset: SubsetId = self.count() as SubsetId;
        self.by_hash.insert_unique(scatter(hash), (hash, subset), |&(hash, _)| scatter(hash));
        self.members.extend_from_slice(states);
        self.bounds.push(self.members.len());
        Ok(subset)
    }
}

/// Spreads a number over 64 bits, in a way that is not linear, so that sums of them differ.
#[inline]
fn scatter(number: u32) -> u64 {
    let spread: u64 = (u64::from(number) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (spread ^ (spread >> 29)).wrapping_mul(0xD6E8_FEB8_6659_FD93)
}
