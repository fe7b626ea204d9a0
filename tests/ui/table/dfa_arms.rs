use automata_dsl::{Dfa, dfa};

const M: Dfa = dfa! {
    -> * p { 0..=9 => p, 7 => q, eps => q }
         q { a => p, q, _ => p, _ => q }
};

fn main() {}
