//! Inclusion and equivalence, without a full subset construction.
//!
//! The two machines lie side by side in one graph. A node of the search is a state of one, with
//! the set of states that the same word leads to in the other. If the state accepts and the set
//! does not, the word separates them. A node is skipped if one with the same state and a smaller
//! set has been found, because whatever word separates from here does so from there: the nodes that
//! are kept form an antichain.
//!
//! A search that grows large starts again with all bisimilar states merged. That settles at once
//! any part that the machines have in common, since a set that holds the node's own state accepts
//! all that the state does.

use super::search::{Space, Tree, search};
use super::witness::{Witness, readable};
use crate::alphabet::{Alphabet, ClassId, ClassMap};
use crate::construct::{SubsetId, Subsets, merge_bisimilar, one_of, regular};
use crate::limit::{Budget, Limit, LimitError};
use crate::machine::{Aligned, EPSILON, Graph, Machine, StateId, align};
use alloc::{vec, vec::Vec};
use core::ops::Range;
use hashbrown::HashSet;

/// Which words separate two machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compared {
    /// Those that only the first accepts.
    OneWay,
    /// Those that exactly one accepts.
    BothWays,
}

/// Whether no word separates the two.
pub fn is_included(
    a: &Machine,
    b: &Machine,
    compared: Compared,
    limit: Limit,
) -> Result<bool, LimitError> {
    let (_, sides) = Sides::of(a, b, limit)?;
    Ok(sides.separate(compared, usize::MAX, limit)?.is_none())
}

/// A shortest word that does.
pub fn separating_word(
    a: &Machine,
    b: &Machine,
    compared: Compared,
    limit: Limit,
) -> Result<Option<Witness>, LimitError> {
    let (alphabet, sides) = Sides::of(a, b, limit)?;
    readable(&alphabet, &|allowed: Option<&ClassMap>, max_len| match allowed {
        None => sides.separate(compared, max_len, limit),
        Some(allowed) => {
            let graph: Graph = sides.graph.relabel(allowed, &mut Budget::new(limit))?;
            Sides { graph, starts: sides.starts.clone(), ..sides }
                .separate(compared, max_len, limit)
        }
    })
}

/// A shortest word over the machine's own Σ that it rejects.
pub fn word_outside(machine: &Machine, limit: Limit) -> Result<Option<Witness>, LimitError> {
    let any: Machine = one_of(machine.domain().clone(), &machine.alphabet.symbols());
    let all: Machine = regular::apply(regular::Operator::Star, &[&any], crate::limit::UNLIMITED)?;
    separating_word(&all, machine, Compared::OneWay, limit)
}

/// Two machines in one graph.
struct Sides {
    graph: Graph,
    starts: [Vec<StateId>; 2],
    class_count: usize,
}

impl Sides {
    fn of(a: &Machine, b: &Machine, limit: Limit) -> Result<(Alphabet, Self), LimitError> {
        let Aligned { alphabet, left, right } = align(a, b, &mut Budget::new(limit))?;
        let shifted = right.starts().iter().map(|start| start + left.state_count() as StateId);
        let starts: [Vec<StateId>; 2] = [left.starts().to_vec(), shifted.collect()];
        let class_count: usize = alphabet.class_count();
        Ok((alphabet, Self { graph: left.beside(&right), starts, class_count }))
    }

    fn separate(
        &self,
        compared: Compared,
        max_len: usize,
        limit: Limit,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        /// What a first search, and then the merging, may take for each state and transition.
        const TRIAL_BYTES: usize = 256;
        let size: usize = self.graph.state_count() + self.graph.edge_count() + 1024;
        let trial: Limit = limit.with_at_most(size.saturating_mul(TRIAL_BYTES));
        self.search(compared, max_len, trial).or_else(|_| {
            let Ok((graph, merged_into)) = merge_bisimilar(&self.graph, trial) else {
                return self.search(compared, max_len, limit);
            };
            let merged =
                |starts: &Vec<StateId>| starts.iter().map(|&s| merged_into[s as usize]).collect();
            Self { graph, starts: self.starts.each_ref().map(merged), ..*self }
                .search(compared, max_len, limit)
        })
    }

    fn search(
        &self,
        compared: Compared,
        max_len: usize,
        limit: Limit,
    ) -> Result<Option<Vec<ClassId>>, LimitError> {
        let live: Vec<bool> = self.graph.live();
        let mut space = Antichain {
            graph: &self.graph,
            subsets: Subsets::of_essential_states(&self.graph, self.class_count, &live),
            live: &live,
            rows: Vec::new(),
            moves: Vec::new(),
            seen: HashSet::new(),
            kept: vec![Vec::new(); self.graph.state_count()],
            is_skipped: Vec::new(),
            level: 0,
            budget: Budget::new(limit),
        };
        let mut tree: Tree<Node> = Tree::new();
        let [a, b] = &self.starts;
        for (own, other) in
            [(a, b), (b, a)].into_iter().take(if compared == Compared::OneWay { 1 } else { 2 })
        {
            let set: SubsetId = space.subsets.closure_of(other, &mut space.budget)?;
            own.iter().try_for_each(|&state| space.visit(EPSILON, state, set, &mut tree))?;
        }
        search(&mut space, tree, max_len)
    }
}

#[derive(Clone, Copy)]
struct Node {
    state: StateId,
    set: SubsetId,
    index: u32,
}

struct Antichain<'a> {
    graph: &'a Graph,
    live: &'a [bool],
    subsets: Subsets<'a>,
    /// For each set whose transitions are known, where they are in `moves`.
    rows: Vec<Option<Range<usize>>>,
    moves: Vec<(ClassId, SubsetId)>,
    seen: HashSet<(StateId, SubsetId)>,
    /// For each state, the nodes whose sets are minimal.
    kept: Vec<Vec<Node>>,
    is_skipped: Vec<bool>,
    /// The index of the first node of the level that is being found.
    level: u32,
    budget: Budget,
}

impl Antichain<'_> {
    fn visit(
        &mut self,
        on: ClassId,
        state: StateId,
        set: SubsetId,
        tree: &mut Tree<Node>,
    ) -> Result<(), LimitError> {
        self.budget.lookups(1)?;
        if !self.live[state as usize] || !self.seen.insert((state, set)) {
            return Ok(());
        }
        self.budget.states(1)?;
        let kept: &mut Vec<Node> = &mut self.kept[state as usize];
        self.budget.steps(4 * kept.len())?;
        if self.subsets.contains(set, state)
            || kept.iter().any(|old| self.subsets.is_subset(old.set, set))
        {
            return Ok(());
        }
        kept.retain(|old| {
            let is_larger: bool = self.subsets.is_subset(set, old.set);
            // A node of an earlier level may still lead to a shorter word.
            self.is_skipped[old.index as usize] |= is_larger && old.index >= self.level;
            !is_larger
        });
        self.budget.bytes(4 * size_of::<Node>())?;
        let node = Node { state, set, index: self.is_skipped.len() as u32 };
        kept.push(node);
        self.is_skipped.push(false);
        tree.add(on, node);
        Ok(())
    }

    fn row(&mut self, set: SubsetId) -> Result<Range<usize>, LimitError> {
        self.rows.resize(self.subsets.count(), None);
        if let Some(row) = &self.rows[set as usize] {
            return Ok(row.clone());
        }
        let begin: usize = self.moves.len();
        self.subsets.successors(set, &mut self.budget, |on, to| self.moves.push((on, to)))?;
        Ok(self.rows[set as usize].insert(begin..self.moves.len()).clone())
    }
}

impl Space for Antichain<'_> {
    type Node = Node;

    fn is_goal(&self, node: Node) -> bool {
        self.graph.is_accepting(node.state) && !self.subsets.is_accepting(node.set)
    }

    fn on_epsilon(&mut self, node: Node, tree: &mut Tree<Node>) -> Result<(), LimitError> {
        if self.is_skipped[node.index as usize] {
            return Ok(());
        }
        self.graph
            .on_epsilon(node.state)
            .iter()
            .try_for_each(|&to| self.visit(EPSILON, to, node.set, tree))
    }

    fn on_symbols(&mut self, node: Node, tree: &mut Tree<Node>) -> Result<(), LimitError> {
        if self.is_skipped[node.index as usize] {
            return Ok(());
        }
        let row: Range<usize> = self.row(node.set)?;
        for (on, targets) in self.graph.on_symbols(node.state).by_class() {
            let moves: &[(ClassId, SubsetId)] = &self.moves[row.clone()];
            let set: SubsetId = match moves.binary_search_by_key(&on, |&(class, _)| class) {
                Ok(index) => moves[index].1,
                Err(_) => self.subsets.closure_of(&[], &mut self.budget)?,
            };
            targets.iter().try_for_each(|&to| self.visit(on, to, set, tree))?;
        }
        Ok(())
    }

    fn end_level(&mut self) {
        self.level = self.is_skipped.len() as u32;
    }
}
