//! The macros behind `automata-dsl`. Depend on that crate, not on this one.
