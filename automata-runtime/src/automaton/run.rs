//! A run that is fed one symbol or one chunk at a time.

use super::inspect::indices;
use super::{AsWord, Nfa, SymbolSet};
use crate::alphabet::{Key, Symbol};
use crate::matcher::Cursor;
use alloc::vec::Vec;
use core::fmt;

/// A cursor into a machine, for streams and monitors. It borrows nothing, and a clone forks it.
///
/// ```
/// use automata_dsl::{Dfa, Name, dfa};
///
/// const LOCK: Dfa<Name> = dfa! {
///     -> * free { lock => held }
///          held { unlock => free }
/// };
///
/// let mut run = LOCK.run();
/// assert!(run.step("lock"));
/// assert!(!run.is_accepting());
/// assert_eq!(run.expected().to_string(), "{unlock}");
///
/// assert!(!run.feed(["unlock", "unlock"]));
/// assert!(run.is_dead());
/// ```
#[derive(Clone)]
#[must_use]
pub struct Run<S = char> {
    nfa: Nfa<S>,
    cursor: Cursor,
}

impl<S: Symbol> Run<S> {
    pub(super) fn new(nfa: Nfa<S>) -> Self {
        Self { cursor: Cursor::new(nfa.machine(), nfa.live()), nfa }
    }

    /// Reads one symbol. Returns `false` if the run is now [dead](Self::is_dead).
    pub fn step(&mut self, symbol: impl Into<S>) -> bool {
        self.read(symbol.into().__key())
    }

    /// Reads the symbols of `chunk`. Returns `false` if the run is now [dead](Self::is_dead).
    pub fn feed(&mut self, chunk: impl AsWord<S>) -> bool {
        chunk.__view().keys().all(|key| self.read(key)) && !self.is_dead()
    }

    /// Whether the symbols so far are an accepted word.
    #[must_use]
    pub fn is_accepting(&self) -> bool {
        self.cursor.is_accepting(self.nfa.machine())
    }

    /// Whether no accepted word begins with the symbols so far. A dead run stays dead.
    #[must_use]
    pub fn is_dead(&self) -> bool {
        self.cursor.states().is_empty()
    }

    /// The symbols after which the run would not be dead.
    pub fn expected(&self) -> SymbolSet<S> {
        self.nfa.set_of(self.cursor.expected(self.nfa.machine(), self.nfa.live()))
    }

    /// The active states that can still lead to an accepting one, in order.
    pub fn states(&self) -> impl Iterator<Item = usize> + use<S> {
        indices(&mut self.cursor.states().iter().copied()).into_iter()
    }

    fn read(&mut self, key: Key<'_>) -> bool {
        let machine = self.nfa.machine();
        let is_alive: bool = self.cursor.step(machine, self.nfa.live(), machine.domain().code(key));
        if !is_alive {
            self.cursor.kill();
        }
        is_alive
    }
}

impl<S: Symbol> fmt::Debug for Run<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let states: Vec<_> = self.states().map(|state| self.nfa.state_name(state)).collect();
        f.debug_struct("Run").field("states", &states).finish()
    }
}
