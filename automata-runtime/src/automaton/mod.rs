//! The public types: thin, typed fronts over the floors below.

mod builder;
mod closure;
mod constructors;
mod dfa;
mod fallible;
mod handle;
mod inspect;
mod matching;
mod nfa;
mod operators;
mod reading;
mod rejection;
mod run;
mod symbol_set;
pub mod textbook;
mod trace;
mod word;

pub use builder::{BuildError, Builder};
pub use dfa::{Dfa, NotDeterministic};
pub use handle::Core;
pub use inspect::Transition;
pub use nfa::Nfa;
pub use rejection::Rejection;
pub use run::Run;
pub use symbol_set::{SymbolSet, Symbols};
pub use trace::Trace;
pub use word::{AsWord, Word};
