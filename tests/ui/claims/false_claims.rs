use automata_dsl::{Dfa, Nfa, automata};

automata! {
    const EVEN: Nfa = regex!("(aa)*");
    const ANY: Dfa = dfa! { -> * p { a => p } };

    assert!(ANY.is_subset(&EVEN));
    assert!(!EVEN.is_subset(&ANY));
    assert!(ANY.is_disjoint(&EVEN.repeat(1..)));
    assert!((ANY - EVEN).is_empty(), "no word may be odd");
    assert!(EVEN.is_universal());
    assert!(EVEN.is_finite());
    assert!(EVEN.is_deterministic());
    assert!(EVEN.accepts("aa") && EVEN.accepts("aaa"));
    assert_eq!(EVEN * Nfa::word("a"), ANY);
    assert_ne!(EVEN.rev(), EVEN);
    assert!(EVEN == ANY);
    assert_eq!(EVEN.minimize().state_count(), 3);
}

fn main() {}
