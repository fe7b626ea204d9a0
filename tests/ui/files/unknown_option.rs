use automata_dsl::{Nfa, include_nfa};

const DOOR: Nfa = include_nfa!("typo.csv", labels: sloppy);

fn main() {}
