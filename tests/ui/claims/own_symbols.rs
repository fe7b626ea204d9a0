use automata_dsl::{Dfa, Nfa, Symbol, automata};

#[derive(Symbol, Clone, Copy)]
enum Event {
    Open,
    Read,
    Close,
}

automata! {
    const FILE: Dfa<Event> = dfa! {
        alphabet: Event;
        -> * closed { Open => open }
             open   { Open => -, Close => closed, _ => open }
    };
    const BRIEF: Nfa<Event> = Nfa::word([Event::Open, Event::Close]).star();

    assert!(FILE.is_disjoint(&Nfa::word([Event::Open, Event::Close])));
    assert!(FILE.is_subset(&BRIEF));
    assert!(Nfa::word(["log in", "quit"]).is_empty());
    assert!(Nfa::word(b"GET\n").is_empty());
    assert_eq!(Nfa::word(["read", "write"]), Nfa::word(["close", "open", "read"]));
}

fn main() {}
