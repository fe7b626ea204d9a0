//! The search for reachable pairs of states, which all the products share.

use crate::alphabet::ClassId;
use crate::limit::{Budget, LimitError};
use crate::machine::{Graph, GraphBuilder, StateId};
use alloc::vec::Vec;
use hashbrown::{HashMap, hash_map::Entry};

/// A state of each operand.
pub type Pair = (StateId, StateId);

/// A graph whose states are pairs, numbered as they are found.
pub struct PairGraph<'a> {
    pairs: Vec<Pair>,
    numbers: HashMap<u64, StateId>,
    start_count: StateId,
    builder: GraphBuilder,
    budget: &'a mut Budget,
}

impl<'a> PairGraph<'a> {
    /// A graph of the pairs of starts, which are yet to be given their transitions.
    pub fn new(left: &Graph, right: &Graph, budget: &'a mut Budget) -> Result<Self, LimitError> {
        let builder = GraphBuilder::default();
        let mut graph =
            Self { pairs: Vec::new(), numbers: HashMap::new(), start_count: 0, builder, budget };
        for &p in left.starts() {
            for &q in right.starts() {
                graph.number((p, q))?;
            }
        }
        graph.start_count = graph.pairs.len() as StateId;
        Ok(graph)
    }

    /// The first pair that has not been ended.
    #[inline]
    pub fn current(&self) -> Option<Pair> {
        self.pairs.get(self.builder.state_count()).copied()
    }

    /// Gives the current pair a transition.
    #[inline]
    pub fn push(&mut self, on: ClassId, to: Pair) -> Result<(), LimitError> {
        self.budget.transitions(1)?;
        let to: StateId = self.number(to)?;
        self.builder.push(on, to);
        Ok(())
    }

    /// Moves on to the next pair.
    #[inline]
    pub fn end_state(&mut self, accepting: bool) {
        self.builder.end_state(accepting);
    }

    /// The graph, and the pair that each of its states is.
    pub fn finish(self) -> (Graph, Vec<Pair>) {
        (self.builder.finish((0..self.start_count).collect()), self.pairs)
    }

    #[inline]
    fn number(&mut self, pair: Pair) -> Result<StateId, LimitError> {
        match self.numbers.entry(u64::from(pair.0) << 32 | u64::from(pair.1)) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(new) => {
                self.budget.states(1)?;
                self.budget.bytes(4 * size_of::<Pair>())?;
                self.pairs.push(pair);
                Ok(*new.insert(self.pairs.len() as StateId - 1))
            }
        }
    }
}
