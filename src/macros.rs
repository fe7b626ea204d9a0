//! The macros. Each hands `$crate` to a procedural macro, so it works under any name of this crate.

/// A constant [`Nfa`](crate::Nfa), from a transition table that is checked while compiling.
///
#[doc = include_str!("../docs/macros.md")]
#[macro_export]
macro_rules! nfa {
    ($($table:tt)*) => { $crate::__private::nfa! { $crate $($table)* } };
}

/// A constant [`Dfa`](crate::Dfa), from a table as [`nfa!`] takes it.
///
/// It also refuses an ε-transition, a second start, a cell with two states, overlapping columns or
/// arms, and a blank cell: `-` says "no transition" on purpose.
///
/// ```
/// use automata_dsl::{Dfa, dfa};
///
/// const MULTIPLE_OF_3: Dfa = dfa! {
///     |         | 0  | 1  |
///     |---------|----|----|
///     | -> * r0 | r0 | r1 |
///     |      r1 | r2 | r0 |
///     |      r2 | r1 | r2 |
///
///     accepts: "110", "1001";
/// };
/// assert!(MULTIPLE_OF_3.accepts(format!("{:b}", 51)));
/// ```
#[macro_export]
macro_rules! dfa {
    ($($table:tt)*) => { $crate::__private::dfa! { $crate $($table)* } };
}
