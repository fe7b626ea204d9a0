//! What an automaton value is: a cheap handle to a machine.

use super::Nfa;
use crate::construct::regular::{self, Operator, Size, Term};
use crate::limit::{Limit, LimitError, UNLIMITED, unlimited};
use crate::machine::Machine;
use crate::matcher::Matcher;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::{marker::PhantomData, mem, ptr};
use hashbrown::HashMap;
use once_cell::race::OnceBox;

/// A machine, and the caches that all its handles share.
#[derive(Debug)]
pub struct Core {
    pub(super) machine: Machine,
    pub(super) matcher: Matcher,
}

impl Core {
    /// A machine with empty caches.
    pub const fn new(machine: Machine) -> Self {
        Self { machine, matcher: Matcher::new() }
    }

    /// The value of a macro, whose machine is over the domain of `S`.
    pub const fn as_nfa<S>(&'static self) -> Nfa<S> {
        Nfa { handle: Handle::Static(self), symbol: PhantomData }
    }

    /// The value of a macro, whose machine is also deterministic.
    pub const fn as_dfa<S>(&'static self) -> super::Dfa<S> {
        super::Dfa(self.as_nfa())
    }
}

#[derive(Clone)]
pub(super) enum Handle {
    Static(&'static Core),
    Shared(Arc<Core>),
    Pending(Arc<Pending>),
}

/// A regular operator whose result is built when it is first looked at, together with all the
/// pending ones under it. Building each in turn would make a fold quadratic.
pub(super) struct Pending {
    operator: Operator,
    operands: Vec<Handle>,
    size: Size,
    built: OnceBox<Core>,
}

impl Handle {
    pub fn new(machine: Machine) -> Self {
        Self::Shared(Arc::new(Core::new(machine)))
    }

    /// `operator` on one or two operands. Only the size of the result is worked out now.
    pub fn apply(operator: Operator, operands: &[&Self], limit: Limit) -> Result<Self, LimitError> {
        let operands: Vec<Self> = operands.iter().map(|operand| operand.as_operand()).collect();
        let sizes: Vec<Size> = operands.iter().map(Self::size).collect();
        let size: Size = Size::after(operator, &sizes, limit)?;
        Ok(Self::pending(operator, operands, size))
    }

    #[inline]
    pub fn core(&self) -> &Core {
        match self {
            Self::Static(core) => core,
            Self::Shared(core) => core,
            Self::Pending(pending) => pending.built.get_or_init(|| self.build()),
        }
    }

    pub fn state_count(&self) -> usize {
        match self {
            Self::Pending(pending) => pending.size.states,
            _ => self.core().machine.graph.state_count(),
        }
    }

    fn size(&self) -> Size {
        match self {
            Self::Pending(pending) => pending.size,
            _ => Size::of(&self.core().machine),
        }
    }

    /// A handle to keep as an operand. It leaves out a result that has been built, or else a loop
    /// that looks at each step of a fold would keep them all.
    fn as_operand(&self) -> Self {
        match self {
            Self::Pending(pending) => {
                Self::pending(pending.operator, pending.operands.clone(), pending.size)
            }
            _ => self.clone(),
        }
    }

    fn pending(operator: Operator, operands: Vec<Self>, size: Size) -> Self {
        Self::Pending(Arc::new(Pending { operator, operands, size, built: OnceBox::new() }))
    }

    #[cold]
    fn build(&self) -> Box<Core> {
        let mut terms: Vec<Term> = Vec::new();
        let mut operands: Vec<&Machine> = Vec::new();
        let mut index_of: HashMap<*const Machine, usize> = HashMap::new();
        let mut to_visit: Vec<&Self> = vec![self];
        while let Some(handle) = to_visit.pop() {
            if let Self::Pending(pending) = handle {
                terms.push(Term::Apply(pending.operator));
                to_visit.extend(pending.operands.iter().rev());
            } else {
                let machine: &Machine = &handle.core().machine;
                terms.push(Term::Operand(*index_of.entry(ptr::from_ref(machine)).or_insert_with(
                    || {
                        operands.push(machine);
                        operands.len() - 1
                    },
                )));
            }
        }
        Box::new(Core::new(unlimited(regular::evaluate(&terms, &operands, UNLIMITED))))
    }
}

impl Drop for Pending {
    /// A fold makes a tree as deep as it is long, so this loops where the default would recurse.
    fn drop(&mut self) {
        let mut to_drop: Vec<Handle> = mem::take(&mut self.operands);
        while let Some(handle) = to_drop.pop() {
            if let Handle::Pending(shared) = handle
                && let Some(mut last) = Arc::into_inner(shared)
            {
                to_drop.append(&mut last.operands);
            }
        }
    }
}
