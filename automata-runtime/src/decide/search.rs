//! Breadth-first search for a shortest word, in a space of nodes that is found on the way.

use crate::alphabet::ClassId;
use crate::limit::LimitError;
use crate::machine::EPSILON;
use alloc::vec::Vec;

/// What a search runs through. Only the space knows which nodes are worth a visit, so it reports
/// only those.
pub trait Space {
    type Node: Copy;

    fn is_goal(&self, node: Self::Node) -> bool;

    /// Adds the new nodes that `node` leads to on ε.
    fn on_epsilon(
        &mut self,
        node: Self::Node,
        tree: &mut Tree<Self::Node>,
    ) -> Result<(), LimitError>;

    /// Adds the new nodes that `node` leads to on a symbol.
    fn on_symbols(
        &mut self,
        node: Self::Node,
        tree: &mut Tree<Self::Node>,
    ) -> Result<(), LimitError>;

    /// All the nodes so far are nearer to a root than any to come.
    fn end_level(&mut self) {}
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

/// The classes along a shortest path from a root to a goal, if one has at most `max_len` symbols.
pub fn search<S: Space>(
    space: &mut S,
    mut tree: Tree<S::Node>,
    max_len: usize,
) -> Result<Option<Vec<ClassId>>, LimitError> {
    let mut level: usize = 0;
    for length in 0..=max_len {
        let mut end: usize = level;
        while let Some(&node) = tree.nodes.get(end) {
            if space.is_goal(node) {
                return Ok(Some(tree.path_to(end as u32)));
            }
            tree.parent = end as u32;
            space.on_epsilon(node, &mut tree)?;
            end += 1;
        }
        if level == end || length == max_len {
            break;
        }
        space.end_level();
        for index in level..end {
            tree.parent = index as u32;
            space.on_symbols(tree.nodes[index], &mut tree)?;
        }
        level = end;
    }
    Ok(None)
}
