use automata_dsl::{Dfa, Symbol, dfa};

#[derive(Symbol, Clone, Copy)]
enum Event {
    Open,
    Read,
    Close,
}

const FILE: Dfa<Event> = dfa! {
    alphabet: Event;
    -> * closed { Opne => open }
         open   { Read => open, Close => closed }
};

fn main() {}
