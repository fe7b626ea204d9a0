//! A DFA as a full table, with one look-up for each symbol.

use crate::alphabet::ClassId;
use crate::limit::{Budget, LimitError};
use crate::machine::{Graph, Machine, StateId};
use alloc::{vec, vec::Vec};

/// The state that accepts nothing. A table's other states are live.
pub const DEAD: StateId = 0;
pub const START: StateId = 1;

pub struct Dense {
    /// State `q` goes to `next[q * width + class]`.
    pub next: Vec<StateId>,
    pub width: usize,
    pub accepting: Vec<bool>,
}

impl Dense {
    /// The table of a minimal DFA, with a column for the symbols outside Σ.
    pub fn new(dfa: &Machine, budget: &mut Budget) -> Result<Self, LimitError> {
        let (graph, width): (&Graph, usize) = (&dfa.graph, dfa.alphabet.class_count() + 1);
        let cells: usize = (graph.state_count() + 1).saturating_mul(width);
        budget.bytes(cells.saturating_mul(size_of::<StateId>()))?;
        let mut next: Vec<StateId> = vec![DEAD; cells];
        for edge in graph.edges() {
            next[(edge.from + START) as usize * width + edge.on as usize] = edge.to + START;
        }
        Ok(Self { next, width, accepting: [&[false], graph.accepting()].concat() })
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    #[inline]
    pub fn step(&self, state: StateId, class: ClassId) -> StateId {
        self.next[state as usize * self.width + class as usize]
    }

    #[inline]
    pub fn accepts(&self, mut classes: impl Iterator<Item = ClassId>) -> bool {
        let step =
            |state: StateId, class: ClassId| Some(self.step(state, class)).filter(|&to| to != DEAD);
        classes.try_fold(START, step).is_some_and(|end| self.accepting[end as usize])
    }
}
