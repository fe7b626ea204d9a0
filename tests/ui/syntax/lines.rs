use automata_dsl::{Nfa, nfa};

const M: Nfa = nfa! {
    start: p
    final: p;
    allow: everything;
    accepts: 101;

    p { 0 | 1 => p }
};

fn main() {}
