//! Finite automata written inline.
#![no_std]

#[doc(inline)]
pub use automata_runtime::{
    AsWord, BuildError, Builder, Dfa, Limit, LimitError, Name, Nfa, NotDeterministic, Rejection,
    Run, Symbol, SymbolSet, Symbols, Trace, Transition, Word, textbook,
};
