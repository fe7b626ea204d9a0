use automata_dsl::{Dfa, dfa};

enum Event {
    Open,
}

const FILE: Dfa<Event> = dfa! { -> * idle { Event::Open => idle } };

fn main() {}
