use automata_dsl::{Nfa, nfa};

const M: Nfa = nfa! {
    |        | a | b | 'a' | eps | epsilon |
    | -> * p | p | p | p   | -   | -       |
};

fn main() {}
