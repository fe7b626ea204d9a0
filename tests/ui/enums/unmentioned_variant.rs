use automata_dsl::{Dfa, Symbol, dfa};

#[derive(Symbol, Clone, Copy)]
enum Event {
    Open,
    Read,
    Close,
}

const FILE: Dfa<Event> = dfa! {
    alphabet: Event;
    -> * closed { Open => open }
         open   { Close => closed }
};

fn main() {}
