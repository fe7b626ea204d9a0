use automata_dsl::{Nfa, nfa};

const M: Nfa = nfa! {
    |       | a  |
    | -> q0 | q1 |
    |  * q1 | q0 |
    |    q1 | q1 |
};

fn main() {}
