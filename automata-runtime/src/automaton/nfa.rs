//! The type `Nfa`. Its methods are in this folder's other files, by topic.

use super::handle::Handle;
use crate::alphabet::Symbol;
use crate::format::grid::write_grid;
use crate::machine::Machine;
use core::{fmt, marker::PhantomData};

/// A nondeterministic finite automaton over symbols of type `S`, with ε-transitions and any
/// number of start states.
///
/// It stands for a set of words, and its operators read like those of `BTreeSet`. They take
/// values and references in any mix, and have assigning forms.
///
/// | Expression | Language | Construction |
/// |---|---|---|
/// | `a \| b` | union | [`try_union`](Self::try_union) |
/// | `a * b` | concatenation | [`try_concat`](Self::try_concat) |
/// | `a & b` | intersection | [`try_intersection`](Self::try_intersection) |
/// | `a - b` | difference | [`try_difference`](Self::try_difference) |
/// | `a ^ b` | symmetric difference | [`try_symmetric_difference`](Self::try_symmetric_difference) |
/// | `!a` | Σ* less `a` | [`try_complement`](Self::try_complement) |
///
/// The alphabet Σ is part of the value, and that of a binary result is the union of the two.
/// `a - b` does not depend on Σ and `!b` does, so `a - b` can differ from `a & !b`.
///
/// A value never changes, and a clone shares it. `Display` prints its table.
///
/// ```
/// use automata_dsl::{Nfa, nfa};
///
/// const ENDS_01: Nfa = nfa! {
///     |       | 0        | 1  |
///     | -> q0 | {q0, q1} | q0 |
///     |    q1 | -        | q2 |
///     |  * q2 | -        | -  |
/// };
///
/// let palindrome_ends = ENDS_01 & ENDS_01.rev();
/// assert!(palindrome_ends.accepts("10001"));
/// assert!((!ENDS_01).accepts("10"));
/// ```
///
/// # Panics
///
/// An operator panics if its result is past the default [`Limit`](crate::Limit). Its `try_`
/// method returns an error instead.
#[must_use]
pub struct Nfa<S = char> {
    pub(super) handle: Handle,
    pub(super) symbol: PhantomData<fn() -> S>,
}

impl<S> Nfa<S> {
    /// The machine must be over the domain of `S`.
    pub(super) fn new(machine: Machine) -> Self {
        Self::from_handle(Handle::new(machine))
    }

    pub(super) fn from_handle(handle: Handle) -> Self {
        Self { handle, symbol: PhantomData }
    }

    #[inline]
    pub(super) fn machine(&self) -> &Machine {
        &self.handle.core().machine
    }
}

impl<S> Clone for Nfa<S> {
    fn clone(&self) -> Self {
        Self::from_handle(self.handle.clone())
    }
}

/// The empty language.
impl<S: Symbol> Default for Nfa<S> {
    fn default() -> Self {
        Self::empty()
    }
}

impl<S> AsRef<Self> for Nfa<S> {
    fn as_ref(&self) -> &Self {
        self
    }
}

/// The table, which `str::parse` and `nfa!` read back, and which is also Markdown.
impl<S> fmt::Display for Nfa<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_grid(f, self.machine())
    }
}

impl<S> fmt::Debug for Nfa<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "nfa! {{\n{self}\n}}")
    }
}
