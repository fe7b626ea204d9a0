use automata_dsl::{Nfa, include_nfa};

const CHOICE: Nfa = include_nfa!("../../files/choice.jff");

fn main() {}
