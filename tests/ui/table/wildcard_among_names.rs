use automata_dsl::{Name, Nfa, nfa};

const M: Nfa<Name> = nfa! {
    -> p { open => p, _ => q }
     * q {}
};

fn main() {}
