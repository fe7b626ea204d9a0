use automata_dsl::{Nfa, nfa};

const NO_LAST_PIPE: Nfa = nfa! {
    |       | a  | b
    | -> q0 | q0 | q1 |
    |  * q1 | -  | -  |
};

const NO_FIRST_PIPE: Nfa = nfa! {
    |       | a  |
    | -> q0 | q1 |
       * q1 | -  |
};

const NO_HEADER: Nfa = nfa! {
    | -> * q0 | q0 |
};

const CELLS: Nfa = nfa! {
    |       | +     | b     |
    | -> q0 | q0 q1 | -> q1 |
    |   q1* | -     | -     |
};

fn main() {}
