use automata_dsl::{Name, Nfa, Symbol, nfa};

#[derive(Symbol, Clone, Copy)]
enum Event {
    Open,
    Read,
    Close,
}

const BYTES: Nfa<u8> = nfa! {
    |        | b'a' | 0x7f | 'c' | 7 |
    | -> * p | p    | p    | p   | p |
};

const NAMES: Nfa<Name> = nfa! { -> * p { open | close | '+' => p } };

const MIXED: Nfa<Event> = nfa! { -> * p { Event::Open | Event::Read | Close => p } };

fn main() {}
