//! Breadth-first search for a shortest word, in a space of nodes that is found on the way.

use crate::alphabet::ClassId;
use crate::limit::LimitError;
use crate::machine::EPSILON;
use crate::race::{Progress, Runner};
use alloc::vec::Vec;
use core::ops::ControlFlow;

/// The classes along a shortest path from a root to a goal, if there is one.
pub type Path = Option<Vec<ClassId>>;

/// What a search runs through. Only the space knows which nodes are worth a visit, so it reports
/// only those.
pub trait Space {
    type Node: Copy;

    fn is_goal(&self, node: Self::Node) -> bool;

    /// Adds the new nodes that a node leads to on ε.
    fn on_epsilon(&mut self, _: Self::Node, _: &mut Tree<Self::Node>) -> Result<(), LimitError> {
        Ok(())
    }

    /// Adds the new nodes that `node` leads to on a symbol.
    fn on_symbols(
        &mut self,
        node: Self::Node,
        tree: &mut Tree<Self::Node>,
    ) -> Result<(), LimitError>;

    /// All the nodes so far are nearer to a root than any to come.
    fn end_level(&mut self) {}

    /// The work so far, in a space that counts it.
    fn spent(&self) -> u64 {
        0
    }
}

/// The nodes found so far, each with the step that led to it.
pub struct Tree<N> {
    nodes: Vec<N>,
    steps: Vec<(u32, ClassId)>,
    parent: u32,
}

const NO_PARENT: u32 = u32::MAX;

impl<N> Tree<N> {
    /// An empty tree. What is added before the search is a root.
    pub fn new() -> Self {
        Self { nodes: Vec::new(), steps: Vec::new(), parent: NO_PARENT }
    }

    #[inline]
    pub fn add(&mut self, on: ClassId, node: N) {
        self.nodes.push(node);
        self.steps.push((self.parent, on));
    }

    fn path_to(&self, mut index: u32) -> Vec<ClassId> {
        let mut classes: Vec<ClassId> = Vec::new();
        while index != NO_PARENT {
            let on: ClassId;
            (index, on) = self.steps[index as usize];
            classes.extend((on != EPSILON).then_some(on));
        }
        classes.reverse();
        classes
    }
}

/// A search under way, for a path of at most `max_len` symbols.
pub struct Search<S: Space> {
    space: S,
    tree: Tree<S::Node>,
    /// The nodes of the current level whose symbols are yet to be followed.
    next: usize,
    end: usize,
    symbols_left: usize,
}

impl<S: Space> Search<S> {
    pub fn new(space: S, roots: Tree<S::Node>, max_len: usize) -> Self {
        Self { space, tree: roots, next: 0, end: 0, symbols_left: max_len }
    }
}

impl<S: Space> Runner<Path> for Search<S> {
    #[inline]
    fn step(&mut self) -> Progress<Path> {
        if self.next == self.end {
            while let Some(&node) = self.tree.nodes.get(self.end) {
                if self.space.is_goal(node) {
                    return Ok(ControlFlow::Break(Some(self.tree.path_to(self.end as u32))));
                }
                self.tree.parent = self.end as u32;
                self.space.on_epsilon(node, &mut self.tree)?;
                self.end += 1;
            }
            if self.next == self.end || self.symbols_left == 0 {
                return Ok(ControlFlow::Break(None));
            }
            self.symbols_left -= 1;
            self.space.end_level();
        }
        self.tree.parent = self.next as u32;
        self.space.on_symbols(self.tree.nodes[self.next], &mut self.tree)?;
        self.next += 1;
        Ok(ControlFlow::Continue(()))
    }

    fn spent(&self) -> u64 {
        self.space.spent()
    }
}
