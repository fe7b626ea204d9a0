use automata_dsl::{Dfa, include_dfa};

const DOOR: Dfa<u8> = include_dfa!("../../files/door.mata");

fn main() {}
