//! From a machine to a regex, by state elimination.
//!
//! Transitions read regexes. To remove a state, each way in is joined to each way out, around the
//! star of its loop. The state to remove is always the one that adds least to the total length.

use super::class::ClassSpeller;
use super::expr::{EMPTY_WORD, Exprs, Id};
use super::print::print;
use super::{MAX_NESTING, RegexError};
use crate::alphabet::{CodeSet, Domain};
use crate::construct::textbook::rev_by_starts;
use crate::construct::{minimize, trim};
use crate::limit::{Budget, Limit, LimitError};
use crate::machine::{Arrow, Machine, StateId};
use crate::sort;
use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::{format, string::String, vec, vec::Vec};
use core::cmp::Reverse;

/// A larger machine is only eliminated as it stands.
const MAX_STATES_TO_COMPARE: usize = 100_000;
/// What an attempt that may come to nothing can take.
const TRIAL_BYTES: usize = 32 << 20;

/// A regex of the machine's language. Machines of one language give very different ones, so this is
/// the plainest from three: the machine, its smallest DFA, and the smallest that reads backwards.
pub fn to_regex(machine: &Machine, limit: Limit) -> Result<String, RegexError> {
    let domain: &Domain = machine.domain();
    if !domain.has_ranges() {
        let kind: &str = domain.type_name();
        return Err(RegexError::new(format!(
            "a regex reads `char` or `u8`, and this machine reads `{kind}`: `map` its symbols to \
             characters first"
        )));
    }
    let own: Machine = trim(machine);
    let mut others: Vec<Machine> = Vec::new();
    let size: usize = own.graph.state_count();
    if size <= MAX_STATES_TO_COMPARE {
        let smallest = |machine: &Machine| {
            minimize(machine, Limit::states(4 * size + 16).with_at_most(TRIAL_BYTES))
                .ok()
                .filter(|dfa| dfa.graph.state_count() <= size + 2)
        };
        others.extend(smallest(&own));
        others.extend(smallest(&rev_by_starts(&own)).as_ref().map(rev_by_starts));
    }
    others.push(own);
    sort::by_key(&mut others, |machine| machine.graph.state_count());

    let speller = ClassSpeller::new(domain, machine.alphabet.spans().len());
    let mut best: Result<String, RegexError> = regex_of(&others[0], &speller, limit);
    for other in &others[1..] {
        if best.as_ref().is_ok_and(|text| other.graph.state_count() > 16 * (text.len() + 1)) {
            break;
        }
        let trial: Limit = limit.with_at_most(TRIAL_BYTES);
        if let Ok(text) = regex_of(other, &speller, trial)
            && best.as_ref().map_or(true, |best| effort(&text) < effort(best))
        {
            best = Ok(text);
        }
    }
    best.map(|text| if *domain == Domain::Byte { format!("(?-u){text}") } else { text })
}

/// How hard a regex is to read: a group costs more than its two parentheses.
fn effort(regex: &str) -> usize {
    regex.len() + 6 * regex.matches('(').count()
}

/// The regex of a trimmed machine.
fn regex_of(machine: &Machine, speller: &ClassSpeller, limit: Limit) -> Result<String, RegexError> {
    let mut graph = Labelled::new(machine, limit).map_err(RegexError::too_large)?;
    let count: StateId = machine.graph.state_count() as StateId;
    let mut queue: BinaryHeap<Reverse<(Cost, StateId)>> =
        (0..count).map(|state| Reverse((graph.cost(state), state))).collect();
    while let Some(Reverse((cost, state))) = queue.pop() {
        if graph.nodes[state as usize].is_removed || cost != graph.cost(state) {
            continue;
        }
        let neighbours: Vec<StateId> = graph.remove(state)?;
        queue.extend(
            neighbours
                .into_iter()
                .filter(|&other| other < count)
                .map(|other| Reverse((graph.cost(other), other))),
        );
    }
    match graph.nodes[count as usize].outgoing.get(&(count + 1)) {
        Some(&whole) => {
            print(&graph.exprs, whole, speller, &mut graph.budget).map_err(RegexError::too_large)
        }
        None => Ok(r"[^\s\S]".into()),
    }
}

/// How much removing a state lengthens the labels, and then how long its own are. The second keeps
/// the labels along a chain even, which keeps their joining linear.
type Cost = (usize, usize);

#[derive(Clone, Default)]
struct Node {
    incoming: BTreeMap<StateId, Id>,
    outgoing: BTreeMap<StateId, Id>,
    own_loop: Option<Id>,
    incoming_length: usize,
    outgoing_length: usize,
    is_removed: bool,
}

/// The machine's states, and after them one before the starts and one after the accepting states.
struct Labelled {
    nodes: Vec<Node>,
    exprs: Exprs,
    budget: Budget,
}

impl Labelled {
    fn new(machine: &Machine, limit: Limit) -> Result<Self, LimitError> {
        let count: StateId = machine.graph.state_count() as StateId;
        let mut budget = Budget::new(limit);
        budget.states(count as usize)?;
        budget.bytes(count as usize * 4 * size_of::<Node>())?;
        let mut graph =
            Self { nodes: vec![Node::default(); count as usize + 2], exprs: Exprs::new(), budget };
        let classes: Vec<CodeSet> = machine.alphabet.classes();
        for from in machine.graph.states() {
            for Arrow { to, on } in machine.arrows(from, &classes) {
                let label: Id = on.map_or(EMPTY_WORD, |set| graph.exprs.set(set));
                graph.add(from, label, to)?;
            }
        }
        machine.graph.starts().iter().try_for_each(|&start| graph.add(count, EMPTY_WORD, start))?;
        machine
            .graph
            .accepting_states()
            .try_for_each(|state| graph.add(state, EMPTY_WORD, count + 1))?;
        Ok(graph)
    }

    fn cost(&self, state: StateId) -> Cost {
        let node: &Node = &self.nodes[state as usize];
        let (ins, outs): (usize, usize) = (node.incoming.len(), node.outgoing.len());
        let around: usize = node.own_loop.map_or(0, |label| self.length(label));
        let copies =
            [(node.incoming_length, outs), (node.outgoing_length, ins), (around, ins * outs)];
        let added = copies
            .into_iter()
            .map(|(length, count)| length.saturating_mul(count.saturating_sub(1)));
        (added.fold(0, usize::saturating_add), node.incoming_length + node.outgoing_length + around)
    }

    /// Even the empty word counts, or a state between many of them would look free to remove.
    fn length(&self, label: Id) -> usize {
        self.exprs.measures(label).length.min(u32::MAX as usize) + 1
    }

    fn add(&mut self, from: StateId, label: Id, to: StateId) -> Result<(), LimitError> {
        let old: Option<Id> =
            if from == to { self.nodes[from as usize].own_loop } else { self.unlink(from, to) };
        let label: Id = old.map_or(label, |old| self.exprs.or(old, label));
        // Where both ends have many neighbours, each search for a label goes far through memory.
        let neighbours: usize =
            self.nodes[from as usize].outgoing.len().min(self.nodes[to as usize].incoming.len());
        self.budget.lookups(8 + 8 * (neighbours + 1).ilog2() as usize)?;
        self.budget.bytes(core::mem::take(&mut self.exprs.bytes) + 32)?;
        self.budget.peak(self.exprs.measures(label).length)?;
        if from == to {
            self.nodes[from as usize].own_loop = Some(label);
            return Ok(());
        }
        self.nodes[from as usize].outgoing.insert(to, label);
        self.nodes[to as usize].incoming.insert(from, label);
        self.nodes[from as usize].outgoing_length += self.length(label);
        self.nodes[to as usize].incoming_length += self.length(label);
        Ok(())
    }

    fn unlink(&mut self, from: StateId, to: StateId) -> Option<Id> {
        let label: Id = self.nodes[from as usize].outgoing.remove(&to)?;
        self.nodes[to as usize].incoming.remove(&from);
        self.nodes[from as usize].outgoing_length -= self.length(label);
        self.nodes[to as usize].incoming_length -= self.length(label);
        Some(label)
    }

    /// Removes a state, and returns its neighbours.
    fn remove(&mut self, state: StateId) -> Result<Vec<StateId>, RegexError> {
        let Node { incoming, outgoing, own_loop, .. } = self.nodes[state as usize].clone();
        incoming.keys().for_each(|&from| _ = self.unlink(from, state));
        outgoing.keys().for_each(|&to| _ = self.unlink(state, to));
        self.nodes[state as usize] = Node { is_removed: true, ..Node::default() };
        let around: Id = own_loop.map_or(EMPTY_WORD, |label| self.exprs.star(label));
        for (&from, &before) in &incoming {
            let begun: Id = self.exprs.then(before, around);
            for (&to, &after) in &outgoing {
                let label: Id = self.exprs.then(begun, after);
                // The rest is for the choice that `add` may make, and for a flag in front.
                if self.exprs.measures(label).depth + 8 > MAX_NESTING {
                    return Err(RegexError::new(format!(
                        "the regex would be nested past the limit of {MAX_NESTING} levels, which \
                         is all that the `regex` crate takes"
                    )));
                }
                self.add(from, label, to).map_err(RegexError::too_large)?;
            }
        }
        Ok(incoming.into_keys().chain(outgoing.into_keys()).collect())
    }
}
