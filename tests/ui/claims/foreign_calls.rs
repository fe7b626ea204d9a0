use automata_dsl::{Nfa, automata};

automata! {
    const OWN: Nfa = my::word("a");
    const A: Nfa = Nfa::word("a");
    assert!(A.state_count() <= 4);
}

fn main() {}
