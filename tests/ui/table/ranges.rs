use automata_dsl::{Name, Nfa, nfa};

const M: Nfa = nfa! {
    |        | z..=a | 0..9 | A-Z |
    | -> * p | p     | p    | p   |
};

const NAMES: Nfa<Name> = nfa! { -> * p { open | close | a..=c => p } };

fn main() {}
