//! The plain simulation: the set of states that a word leads to, one symbol at a time.

use crate::alphabet::{ClassId, Code, CodeSet};
use crate::machine::{Graph, Machine, StateId, StateSet};
use alloc::{borrow::ToOwned, vec, vec::Vec};

/// The live states that the symbols so far lead to.
///
/// It borrows nothing, so each call takes the machine, and its [`Graph::live`].
#[derive(Clone, Debug)]
pub struct Cursor {
    states: Vec<StateId>,
    /// A DFA needs no set, so its cursor costs the same whatever its size.
    next: Option<StateSet>,
}

/// Where a rejected word goes wrong.
#[derive(Clone, Debug)]
pub struct Stop {
    /// How many symbols were read before it. If that is all of them, the word ends too soon.
    pub read: usize,
    /// The symbols that could have come next.
    pub expected: CodeSet,
    /// Whether the word could have ended there.
    pub could_end: bool,
}

impl Cursor {
    /// A cursor that has read nothing.
    pub fn new(machine: &Machine, live: &[bool]) -> Self {
        let graph: &Graph = &machine.graph;
        let mut next: Option<StateSet> = (!graph.is_deterministic()).then(|| StateSet::new(graph));
        let starts: &[StateId] = next.as_mut().map_or(graph.starts(), |closure| {
            closure.set_to_closure(graph, graph.starts());
            closure.members()
        });
        let states: Vec<StateId> =
            starts.iter().copied().filter(|&state| live[state as usize]).collect();
        Self { states, next }
    }

    /// Reads a symbol if some accepted word goes on with it, and says whether one does.
    pub fn step(&mut self, machine: &Machine, live: &[bool], code: Code) -> bool {
        let graph: &Graph = &machine.graph;
        let Some(class) = machine.alphabet.class_of(code) else { return false };
        let targets: &[StateId] = match &mut self.next {
            None => self.states.first().map_or(&[], |&state| graph.row(state).on(class)),
            Some(next) => {
                next.set_to_successors(graph, &self.states, class);
                next.members()
            }
        };
        let mut alive = targets.iter().copied().filter(|&state| live[state as usize]);
        let Some(first) = alive.next() else { return false };
        self.states.clear();
        self.states.push(first);
        self.states.extend(alive);
        true
    }

    /// Leaves no state, as after a symbol that [`step`](Self::step) refused.
    pub fn kill(&mut self) {
        self.states.clear();
    }

    /// The live states, in no particular order.
    pub fn states(&self) -> &[StateId] {
        &self.states
    }

    /// Whether the symbols so far are an accepted word.
    pub fn is_accepting(&self, machine: &Machine) -> bool {
        machine.graph.any_accepting(&self.states)
    }

    /// The symbols that [`step`](Self::step) would take.
    pub fn expected(&self, machine: &Machine, live: &[bool]) -> CodeSet {
        let mut leads_on: Vec<bool> = vec![false; machine.alphabet.class_count()];
        for &state in &self.states {
            for (class, to) in machine.graph.on_symbols(state).iter() {
                leads_on[class as usize] |= live[to as usize];
            }
        }
        machine.alphabet.symbols_where(&|class: ClassId| leads_on[class as usize])
    }

    /// Whether a whole word is accepted. It works nothing out beforehand, not even which states
    /// are live.
    pub fn accepts(machine: &Machine, codes: &mut dyn Iterator<Item = Code>) -> bool {
        let graph: &Graph = &machine.graph;
        let mut classes = codes.map(|code| machine.alphabet.class_of(code));
        if graph.is_deterministic() {
            let step = |state: StateId, class: Option<ClassId>| {
                graph.row(state).on(class?).first().copied()
            };
            return classes
                .try_fold(graph.starts()[0], step)
                .is_some_and(|end| graph.is_accepting(end));
        }
        let (mut set, mut states): (StateSet, Vec<StateId>) = (StateSet::new(graph), Vec::new());
        set.set_to_closure(graph, graph.starts());
        let step = |class: Option<ClassId>| {
            set.members().clone_into(&mut states);
            class.inspect(|&class| set.set_to_successors(graph, &states, class)).is_some()
                && !set.members().is_empty()
        };
        classes.all(step) && graph.any_accepting(set.members())
    }

    /// Runs a whole word, and says where it stops unless it is accepted.
    pub fn check(
        machine: &Machine,
        live: &[bool],
        codes: &mut dyn Iterator<Item = Code>,
    ) -> Result<(), Stop> {
        let mut cursor = Self::new(machine, live);
        let mut read: usize = 0;
        let mut is_stuck: bool = false;
        for code in codes {
            is_stuck = !cursor.step(machine, live, code);
            if is_stuck {
                break;
            }
            read += 1;
        }
        if cursor.is_accepting(machine) && !is_stuck {
            return Ok(());
        }
        Err(cursor.stop(machine, live, read))
    }

    /// What could have come here, after `read` symbols.
    pub fn stop(&self, machine: &Machine, live: &[bool], read: usize) -> Stop {
        Stop { read, expected: self.expected(machine, live), could_end: self.is_accepting(machine) }
    }
}
