//! A protocol monitor: two rules over an enum, checked together as the events arrive.

use automata_dsl::{Dfa, Symbol, dfa};

#[derive(Symbol, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Open,
    Read,
    Write,
    Flush,
    Close,
}

/// A file is used only while it is open, and ends up closed.
const OPEN_FIRST: Dfa<Event> = dfa! {
    alphabet: Event;
    -> * closed { Open => open }
         open   { Read | Write | Flush => open, Close => closed }

    accepts: [Open, Read, Close];
    rejects: [Read], [Open];
};

/// After a write, only another write or a flush may follow.
const FLUSH_WRITES: Dfa<Event> = dfa! {
    alphabet: Event;
    -> * clean { Write => dirty, _ => clean }
         dirty { Write => dirty, Flush => clean }

    accepts: [Write, Write, Flush, Close];
    rejects: [Write, Close];
};

fn monitor(protocol: &Dfa<Event>, events: &[Event]) -> String {
    let mut run = protocol.run();
    for &event in events {
        let allowed = run.expected();
        if !run.step(event) {
            return format!("{event:?} is not allowed here, only {allowed}");
        }
    }
    if run.is_accepting() { "fine".into() } else { format!("unfinished: {} next", run.expected()) }
}

fn main() {
    use Event::{Close, Flush, Open, Read, Write};

    let protocol = (OPEN_FIRST & FLUSH_WRITES).minimize();
    println!("{protocol}\n");

    let logs: [&[Event]; 4] =
        [&[Open, Write, Flush, Close], &[Open, Write, Close], &[Open, Close, Read], &[Open, Read]];
    for events in logs {
        println!("{events:?}\n    {}", monitor(&protocol, events));
    }
}
