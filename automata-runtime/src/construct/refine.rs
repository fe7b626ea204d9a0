//! Hopcroft's partition refinement, for partial DFAs, in O(m log n) for m transitions.
//!
//! A block splits the others by which of their states enter it, on each class in turn. When a
//! block is split, the smaller half becomes a new splitter. On a partial DFA, every block of the
//! first partition must be a splitter too, because none is the complement of the rest.

use crate::alphabet::ClassId;
use crate::machine::{Graph, StateId};
use alloc::{vec, vec::Vec};

/// The number of a block of a partition.
pub type BlockId = u32;

/// For each state of a DFA without dead states, a number that it shares with just those states
/// that accept the same words. The numbers are below the number of states.
pub fn equivalent_states(graph: &Graph, class_count: usize) -> Vec<BlockId> {
    let incoming: Graph = graph.reversed();
    let mut partition = Partition::new(graph.state_count());
    graph.accepting_states().for_each(|state| partition.mark(state));
    partition.split_marked();

    let mut sources_by_class: Vec<Vec<StateId>> = vec![Vec::new(); class_count];
    let mut classes_met: Vec<ClassId> = Vec::new();
    while let Some(splitter) = partition.splitters.pop() {
        for &state in partition.members(splitter) {
            for (class, from) in incoming.row(state).iter() {
                if sources_by_class[class as usize].is_empty() {
                    classes_met.push(class);
                }
                sources_by_class[class as usize].push(from);
            }
        }
        for class in classes_met.drain(..) {
            sources_by_class[class as usize].drain(..).for_each(|state| partition.mark(state));
            partition.split_marked();
        }
    }
    partition.block_of
}

/// A block is `states[begin..end]`, and its marked states are those before `unmarked`.
#[derive(Clone, Copy)]
struct Block {
    begin: u32,
    unmarked: u32,
    end: u32,
}

struct Partition {
    states: Vec<StateId>,
    position_of: Vec<u32>,
    block_of: Vec<BlockId>,
    blocks: Vec<Block>,
    with_marks: Vec<BlockId>,
    splitters: Vec<BlockId>,
}

impl Partition {
    fn new(state_count: usize) -> Self {
        let end: u32 = state_count as u32;
        Self {
            states: (0..end).collect(),
            position_of: (0..end).collect(),
            block_of: vec![0; state_count],
            blocks: vec![Block { begin: 0, unmarked: 0, end }],
            with_marks: Vec::new(),
            splitters: vec![0],
        }
    }

    fn members(&self, block: BlockId) -> &[StateId] {
        let Block { begin, end, .. } = self.blocks[block as usize];
        &self.states[begin as usize..end as usize]
    }

    /// Marks a state that is not marked.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let id: BlockId = self.block_of[state as usize];
        let block: &mut Block = &mut self.blocks[id as usize];
        if block.unmarked == block.begin {
            self.with_marks.push(id);
        }
        let displaced: StateId = self.states[block.unmarked as usize];
        self.states.swap(self.position_of[state as usize] as usize, block.unmarked as usize);
        self.position_of.swap(state as usize, displaced as usize);
        block.unmarked += 1;
    }

    /// Parts each block's marked states from its others, and clears the marks.
    fn split_marked(&mut self) {
        while let Some(id) = self.with_marks.pop() {
            let Block { begin, unmarked, end } = self.blocks[id as usize];
            let mut smaller = Block { begin: unmarked, unmarked, end };
            let mut larger = Block { begin, unmarked: begin, end: unmarked };
            if unmarked - begin < end - unmarked {
                core::mem::swap(&mut smaller, &mut larger);
            }
            self.blocks[id as usize] = larger;
            if smaller.begin < smaller.end {
                let new: BlockId = self.blocks.len() as BlockId;
                for &state in &self.states[smaller.begin as usize..smaller.end as usize] {
                    self.block_of[state as usize] = new;
                }
                self.blocks.push(smaller);
                self.splitters.push(new);
            }
        }
    }
}
