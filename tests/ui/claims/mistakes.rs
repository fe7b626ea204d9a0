use automata_dsl::{Dfa, Nfa, automata};

const OUTSIDE: Nfa = automata_dsl::regex!("a");

automata! {
    const FIRST: Nfa = nfa! { -> * p { a => q } };
    const TEXT: Nfa = Nfa::word("ab");
    const BYTES: Nfa<u8> = Nfa::word(b"ab");

    const MISSPELLED: Nfa = TXET.star();
    const UNSEEN: Nfa = TEXT | OUTSIDE;
    const MIXED: Nfa = TEXT | BYTES;
    const NOT_A_DFA: Dfa = TEXT.star();
    const NO_METHOD: Nfa = TEXT.minimise();
    const PLUS: Nfa = TEXT + TEXT;
    const CLOSURE: Nfa = TEXT.map(|c| c.to_ascii_uppercase());
    const COUNT: Nfa = TEXT.repeat(3)
    assert!(TEXT);
    assert!(FIRST.is_empty() && MIXED.is_empty());
    let x = 1;
}

fn main() {}
