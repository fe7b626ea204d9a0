//! The constructions with a limit of the caller's own.

use super::handle::Handle;
use super::{Dfa, Nfa};
use crate::alphabet::Symbol;
use crate::construct::regular::{self, Operator};
use crate::construct::{self, Boolean};
use crate::limit::{Limit, LimitError};
use core::ops::RangeBounds;

/// The operators and constructions with a [`Limit`] of your own. Each returns an error past it.
///
/// Below, `self` has m states and `other` has n.
impl<S: Symbol> Nfa<S> {
    /// `self | other`: a new start, with ε to the starts of both. It has m + n + 1 states.
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// let either = Nfa::word("a").try_union(&Nfa::word("b"), Limit::states(5))?;
    /// assert!(either.accepts("b"));
    /// # Ok::<(), automata_dsl::LimitError>(())
    /// ```
    #[doc(alias("union"))]
    pub fn try_union(&self, other: &Self, limit: Limit) -> Result<Self, LimitError> {
        self.apply(Operator::Union, Some(other), limit)
    }

    /// `self * other`: ε from each accepting state of `self` to the starts of `other`. It has
    /// m + n states.
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// let both = Nfa::word("a").try_concat(&Nfa::word("b"), Limit::states(4))?;
    /// assert!(both.accepts("ab"));
    /// # Ok::<(), automata_dsl::LimitError>(())
    /// ```
    #[doc(alias("concat"))]
    pub fn try_concat(&self, other: &Self, limit: Limit) -> Result<Self, LimitError> {
        self.apply(Operator::Concat, Some(other), limit)
    }

    /// `self & other`: the reachable pairs of states. A symbol moves both sides, ε moves one, and a
    /// pair accepts when both do.
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// let (twos, threes) = (Nfa::word("aa").star(), Nfa::word("aaa").star());
    /// assert!(twos.try_intersection(&threes, Limit::states(50))?.accepts("aaaaaa"));
    /// # Ok::<(), automata_dsl::LimitError>(())
    /// ```
    #[doc(alias("intersection"))]
    pub fn try_intersection(&self, other: &Self, limit: Limit) -> Result<Self, LimitError> {
        construct::intersection(self.machine(), other.machine(), limit).map(Self::new)
    }

    /// `self - other`: the product with `other` determinized, where a missing transition counts as
    /// a dead state. Its language does not depend on either Σ.
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// let rest = Nfa::from_words(["a", "b"]).try_difference(&Nfa::word("a"), Limit::states(50))?;
    /// assert!(rest.accepts("b") && !rest.accepts("a"));
    /// # Ok::<(), automata_dsl::LimitError>(())
    /// ```
    #[doc(alias("difference"))]
    pub fn try_difference(&self, other: &Self, limit: Limit) -> Result<Self, LimitError> {
        self.product(other, Boolean::Difference, limit)
    }

    /// `self ^ other`: the product of both determinized, where a missing transition counts as a
    /// dead state.
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// let a = Nfa::word("a");
    /// assert!(a.star().try_symmetric_difference(&a.plus(), Limit::states(50))?.accepts(""));
    /// # Ok::<(), automata_dsl::LimitError>(())
    /// ```
    pub fn try_symmetric_difference(&self, other: &Self, limit: Limit) -> Result<Self, LimitError> {
        self.product(other, Boolean::SymmetricDifference, limit)
    }

    /// `!self`: determinize if needed, complete over the machine's own Σ, then swap accepting and
    /// other states.
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// let not_ab = Nfa::word("ab").try_complement(Limit::states(4))?;
    /// assert!(not_ab.accepts("ba") && !not_ab.accepts("c"));
    /// # Ok::<(), automata_dsl::LimitError>(())
    /// ```
    #[doc(alias("complement"))]
    pub fn try_complement(&self, limit: Limit) -> Result<Self, LimitError> {
        construct::complement(self.machine(), limit).map(Self::new)
    }

    /// [`star`](Self::star).
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// assert!(Nfa::word("ab").try_star(Limit::states(3)).is_err());
    /// ```
    pub fn try_star(&self, limit: Limit) -> Result<Self, LimitError> {
        self.apply(Operator::Star, None, limit)
    }

    /// [`plus`](Self::plus).
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// assert!(Nfa::word("ab").try_plus(Limit::states(3)).is_ok());
    /// ```
    pub fn try_plus(&self, limit: Limit) -> Result<Self, LimitError> {
        self.apply(Operator::Plus, None, limit)
    }

    /// [`repeat`](Self::repeat).
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// assert!(Nfa::word("ab").try_repeat(..=1_000_000_000, Limit::default()).is_err());
    /// ```
    pub fn try_repeat(
        &self,
        counts: impl RangeBounds<usize>,
        limit: Limit,
    ) -> Result<Self, LimitError> {
        let (least, most) =
            regular::counts(counts.start_bound().cloned(), counts.end_bound().cloned());
        regular::repeat(self.machine(), least, most, limit).map(Self::new)
    }

    /// [`determinize`](Self::determinize).
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// assert!(Nfa::word("abc").try_determinize(Limit::states(3)).is_err());
    /// ```
    pub fn try_determinize(&self, limit: Limit) -> Result<Dfa<S>, LimitError> {
        construct::determinize(self.machine(), limit).map(Dfa::new)
    }

    /// [`minimize`](Self::minimize). The limit holds for the DFA that is made on the way.
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// assert_eq!(Nfa::word("a").star().try_minimize(Limit::states(2))?.state_count(), 1);
    /// # Ok::<(), automata_dsl::LimitError>(())
    /// ```
    pub fn try_minimize(&self, limit: Limit) -> Result<Dfa<S>, LimitError> {
        construct::minimize(self.machine(), limit).map(Dfa::new)
    }

    /// [`remove_epsilon`](Self::remove_epsilon), whose transitions can grow quadratically.
    ///
    /// ```
    /// # use automata_dsl::{Limit, Nfa};
    /// let any_number = Nfa::word("a").opt().repeat(500..=500);
    /// assert!(any_number.try_remove_epsilon(Limit::bytes(1 << 20)).is_err());
    /// ```
    pub fn try_remove_epsilon(&self, limit: Limit) -> Result<Self, LimitError> {
        construct::remove_epsilon(self.machine(), limit).map(Self::new)
    }

    pub(super) fn apply(
        &self,
        operator: Operator,
        other: Option<&Self>,
        limit: Limit,
    ) -> Result<Self, LimitError> {
        match other {
            Some(other) => Handle::apply(operator, &[&self.handle, &other.handle], limit),
            None => Handle::apply(operator, &[&self.handle], limit),
        }
        .map(Self::from_handle)
    }

    pub(super) fn product(
        &self,
        other: &Self,
        operator: Boolean,
        limit: Limit,
    ) -> Result<Self, LimitError> {
        construct::boolean_product(self.machine(), other.machine(), operator, limit).map(Self::new)
    }
}

/// The result of the method `fallible` under the default limit.
#[track_caller]
pub(super) fn or_panic<T>(result: Result<T, LimitError>, fallible: &str) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}: call `{fallible}` to set another limit, or to handle this"),
    }
}
