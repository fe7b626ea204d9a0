use automata_dsl::{Dfa, dfa};

const M: Dfa = dfa! {
    |        | a      | a..=f | eps |
    | -> * p | {p, q} | -     | q   |
    | ->   q |        | p     | -   |
};

fn main() {}
