#![no_main]

use automata_fuzz::assert_storable;
use automata_runtime::{Dfa, Name, Nfa, Symbol};

fn check<S: Symbol>(text: &str) {
    match text.parse::<Nfa<S>>() {
        Ok(nfa) => assert_storable(&nfa),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = automata_runtime::format::decode(bytes) else { return };
    check::<char>(&text);
    check::<u8>(&text);
    check::<Name>(&text);
    assert!(text.parse::<Dfa>().iter().all(|dfa| dfa.is_deterministic()));
});
