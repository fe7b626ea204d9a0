//! The compiler proves that every call order of a client obeys a database's protocol.
//!
//! Remove `Call::Rollback` from `FAILED`, and the build stops with the calls that break it.

use automata_dsl::{Dfa, Nfa, Symbol, automata};

#[derive(Symbol, Clone, Copy)]
enum Call {
    Connect,
    Begin,
    Query,
    Commit,
    Rollback,
    Close,
}

automata! {
    /// What the database allows.
    const PROTOCOL: Dfa<Call> = dfa! {
        alphabet: Call;
        -> * offline { Connect => idle }
             idle    { Begin => open, Query => idle, Close => offline }
             open    { Query => open, Commit | Rollback => idle }
    };

    const WORK: Nfa<Call> = Nfa::symbol(Call::Begin) * Nfa::symbol(Call::Query).plus();
    const DONE: Nfa<Call> = WORK * Nfa::word([Call::Commit]);
    const FAILED: Nfa<Call> = WORK * Nfa::word([Call::Rollback]);

    /// What the client does: it tries a transaction up to three times.
    const CLIENT: Dfa<Call> =
        (Nfa::symbol(Call::Connect) * FAILED.repeat(..=2) * (DONE | FAILED) * Nfa::symbol(Call::Close))
            .minimize();

    assert!(CLIENT.is_subset(&PROTOCOL), "the client breaks the protocol");
    assert!(!CLIENT.is_empty());
}

fn main() {
    println!("All these, and the rest, were checked while compiling:");
    for calls in CLIENT.words().take(6) {
        println!("    {calls}");
    }
}
