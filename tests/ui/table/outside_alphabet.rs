use automata_dsl::{Nfa, nfa};

const M: Nfa = nfa! {
    alphabet: 0, 1;
    |        | 0 | 1 | 2 |
    | -> * p | p | p | p |
};

const WIDE: Nfa = nfa! {
    alphabet: u32;
    -> * p { 0 => p }
};

fn main() {}
