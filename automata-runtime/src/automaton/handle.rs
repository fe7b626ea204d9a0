//! What an automaton value is: a cheap handle to a machine.

use super::Nfa;
use crate::alphabet::Alphabet;
use crate::construct::regular::{self, Operator, Term};
use crate::construct::{Constructed, Size};
use crate::limit::{Budget, Limit, LimitError, UNLIMITED, unlimited};
use crate::machine::{Machine, merge_alphabets};
use crate::matcher::Matcher;
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::{marker::PhantomData, mem, ptr};
use hashbrown::{HashMap, HashSet};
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
    /// The result's, if it took that to show that the result is within its limit.
    alphabet: Option<Arc<Alphabet>>,
    built: OnceBox<Core>,
}

impl Handle {
    pub fn new(machine: Machine) -> Self {
        Self::Shared(Arc::new(Core::new(machine)))
    }

    /// `operator` on one or two operands. Only the size of the result is worked out now, unless
    /// that leaves it open whether the result is within `limit`.
    pub fn apply(operator: Operator, operands: &[&Self], limit: Limit) -> Result<Self, LimitError> {
        let operands: Vec<Self> = operands.iter().map(|operand| operand.as_operand()).collect();
        let sizes: Vec<Size> = operands.iter().map(Self::size).collect();
        let size: Size = Size::after(operator, &sizes, limit)?;
        let mut pending =
            Pending { operator, operands, size, alphabet: None, built: OnceBox::new() };
        if !size.surely_fits(None, limit) {
            pending.alphabet = Some(pending.merged_alphabet(limit)?);
            if !size.surely_fits(pending.alphabet.as_deref(), limit) {
                return pending.build(limit).map(Self::new);
            }
        }
        Ok(Self::Pending(Arc::new(pending)))
    }

    #[inline]
    pub fn core(&self) -> &Core {
        match self {
            Self::Static(core) => core,
            Self::Shared(core) => core,
            Self::Pending(pending) => pending.built.get_or_init(|| pending.core()),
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
            Self::Pending(pending) => Self::Pending(Arc::new(Pending {
                operands: pending.operands.clone(),
                alphabet: pending.alphabet.clone(),
                built: OnceBox::new(),
                ..**pending
            })),
            _ => self.clone(),
        }
    }
}

impl Pending {
    #[cold]
    fn core(&self) -> Box<Core> {
        // `Handle::apply` has checked the size.
        Box::new(Core::new(unlimited(self.build(UNLIMITED))))
    }

    fn build(&self, limit: Limit) -> Constructed {
        let mut terms: Vec<Term> = vec![Term::Apply(self.operator)];
        let mut operands: Vec<&Machine> = Vec::new();
        let mut index_of: HashMap<*const Machine, usize> = HashMap::new();
        let mut to_visit: Vec<&Handle> = self.operands.iter().rev().collect();
        while let Some(handle) = to_visit.pop() {
            if let Handle::Pending(pending) = handle {
                terms.push(Term::Apply(pending.operator));
                to_visit.extend(pending.operands.iter().rev());
                continue;
            }
            let machine: &Machine = &handle.core().machine;
            let index: usize = *index_of.entry(ptr::from_ref(machine)).or_insert(operands.len());
            if index == operands.len() {
                operands.push(machine);
            }
            terms.push(Term::Operand(index));
        }
        regular::evaluate(&terms, &operands, limit)
    }

    /// The union of all the operands' alphabets. A fold finds most of it in the step before.
    fn merged_alphabet(&self, limit: Limit) -> Result<Arc<Alphabet>, LimitError> {
        let mut known: Vec<&Arc<Alphabet>> = Vec::new();
        let mut alphabets: Vec<&Alphabet> = Vec::new();
        let mut seen: HashSet<*const Alphabet> = HashSet::new();
        let mut to_visit: Vec<&Handle> = self.operands.iter().collect();
        while let Some(handle) = to_visit.pop() {
            match handle {
                Handle::Pending(pending) => match &pending.alphabet {
                    Some(alphabet) => known.push(alphabet),
                    None => to_visit.extend(&pending.operands),
                },
                _ => alphabets.push(&handle.core().machine.alphabet),
            }
        }
        alphabets.extend(known.iter().map(|alphabet| &***alphabet));
        alphabets.retain(|&alphabet| seen.insert(ptr::from_ref(alphabet)));
        let (merged, _) = merge_alphabets(&alphabets, &mut Budget::new(limit))?;
        let same: Option<&Arc<Alphabet>> = known.into_iter().find(|known| ***known == merged);
        Ok(same.map_or_else(|| Arc::new(merged), Arc::clone))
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
