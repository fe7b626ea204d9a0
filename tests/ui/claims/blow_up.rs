use automata_dsl::{Dfa, Nfa, automata};

automata! {
    const FAR: Nfa = regex!("[01]*1[01]{30}");
    const HUGE: Dfa = !FAR.determinize();
    assert!(HUGE.is_empty());
}

fn main() {
    let _ = HUGE.accepts("1");
}
