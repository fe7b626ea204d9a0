use automata_dsl::{Nfa, nfa};

const M: Nfa = nfa!(
    r"
    | δ    | a  |
    | → q₀ | q₇ |
    | * q₁ | ∅  |
    "
);

fn main() {}
