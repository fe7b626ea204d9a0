use automata_dsl::{Nfa, nfa};

const DOOR: Nfa = nfa! {
    |           | a     | b       |
    | -> closed | opne  | closed  |
    |  * open   | opne  | nowhere |
};

fn main() {}
