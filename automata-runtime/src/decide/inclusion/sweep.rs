//! The plain search: every pair of a state and a subset, many states at a time.
//!
//! A node is all the states of one machine that a word leads to, less those that have been seen
//! with the same subset of the other.

use super::{Roots, Sides};
use crate::alphabet::ClassId;
use crate::construct::{Fan, SubsetId, Subsets};
use crate::decide::search::{Search, Space, Tree};
use crate::limit::{Budget, Limit, LimitError};
use crate::machine::{Chunk, EPSILON};
use alloc::vec::Vec;
use hashbrown::HashMap;

#[derive(Clone, Copy)]
pub struct Node {
    /// Where its own states are in `chunks`.
    begin: usize,
    length: u32,
    set: SubsetId,
}

pub struct Sweep {
    subsets: Subsets,
    chunks: Vec<Chunk>,
    /// For each subset and chunk index, the states that have been seen with it.
    seen: HashMap<(SubsetId, u32), u32>,
    fan: Fan,
    budget: Budget,
}

impl Sweep {
    pub fn search(
        sides: &Sides,
        roots: Roots,
        max_len: usize,
        limit: Limit,
    ) -> Result<Search<Self>, LimitError> {
        let subsets = Subsets::of_essential_states(&sides.graph, &sides.graph.live());
        let (budget, mut tree) = (Budget::new(limit), Tree::new());
        let mut space =
            Self { subsets, chunks: Vec::new(), seen: HashMap::new(), fan: Fan::default(), budget };
        for &(own, other) in roots {
            let own: SubsetId = space.subsets.closure_of(&sides.starts[own], &mut space.budget)?;
            let set: SubsetId =
                space.subsets.closure_of(&sides.starts[other], &mut space.budget)?;
            let own: Vec<Chunk> = space.subsets.chunks(own).to_vec();
            space.visit(EPSILON, &own, set, &mut tree)?;
        }
        Ok(Search::new(space, tree, max_len))
    }

    fn states(&self, node: Node) -> &[Chunk] {
        &self.chunks[node.begin..][..node.length as usize]
    }

    #[inline]
    fn visit(
        &mut self,
        on: ClassId,
        own: &[Chunk],
        set: SubsetId,
        tree: &mut Tree<Node>,
    ) -> Result<(), LimitError> {
        self.budget.lookups(own.len())?;
        let begin: usize = self.chunks.len();
        for &Chunk { index, bits } in own {
            let seen: &mut u32 = self.seen.entry((set, index)).or_insert(0);
            if bits & !*seen != 0 {
                self.chunks.push(Chunk { index, bits: bits & !*seen });
                *seen |= bits;
            }
        }
        let length: usize = self.chunks.len() - begin;
        if length > 0 {
            self.budget.states(1)?;
            self.budget.bytes(length * 5 * size_of::<Chunk>())?;
            tree.add(on, Node { begin, length: length as u32, set });
        }
        Ok(())
    }
}

impl Space for Sweep {
    type Node = Node;

    fn is_goal(&self, node: Node) -> bool {
        self.subsets.meets_accepting(self.states(node)) && !self.subsets.is_accepting(node.set)
    }

    fn on_symbols(&mut self, node: Node, tree: &mut Tree<Node>) -> Result<(), LimitError> {
        let mut fan: Fan = core::mem::take(&mut self.fan);
        self.subsets.fan_out(
            &self.chunks[node.begin..][..node.length as usize],
            &mut fan,
            &mut self.budget,
        )?;
        for (on, own) in fan.iter() {
            let set: SubsetId = self.subsets.successor(node.set, on, &mut self.budget)?;
            self.visit(on, own, set, tree)?;
        }
        self.fan = fan;
        Ok(())
    }

    fn spent(&self) -> u64 {
        self.budget.spent()
    }
}
