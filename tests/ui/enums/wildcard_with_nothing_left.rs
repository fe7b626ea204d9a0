use automata_dsl::{Dfa, Symbol, dfa};

#[derive(Symbol, Clone, Copy)]
enum Event {
    Open,
    Read,
    Close,
}

const FILE: Dfa<Event> = dfa! {
    alphabet: Event;
    -> * idle  { Open | Read | Close => idle, _ => error }
         error {}
};

fn main() {}
