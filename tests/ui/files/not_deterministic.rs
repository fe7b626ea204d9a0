use automata_dsl::{Dfa, include_dfa};

const ENDS_01: Dfa = include_dfa!("../../files/ends_01.csv");

fn main() {}
