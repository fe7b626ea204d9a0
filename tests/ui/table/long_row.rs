use automata_dsl::{Nfa, nfa};

const M: Nfa = nfa! {
    |       | 0  | 1  |
    | -> q0 | q0 | q1 | q2 |
    |    q1 | q2 | -  |
    |  * q2 | -  | -  |
};

fn main() {}
