//! Random machines, with awkward names and symbols, through each format and back.

mod awkward;

use automata_dsl::{Nfa, Symbol};
use awkward::{Colour, assert_same, bytes, chars, colours, config, machines, names};
use proptest::prelude::*;

fn through_text<S: Symbol>(nfa: &Nfa<S>) {
    let text = nfa.to_string();
    assert_same(&text.parse().unwrap_or_else(|error| panic!("{text}\n{error}")), nfa);
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn the_table_text(a in machines(chars()), b in machines(bytes()), c in machines(names()), d in machines(colours())) {
        through_text(&a);
        through_text(&b);
        through_text(&c);
        through_text::<Colour>(&d);
    }

    #[test]
    fn the_table_text_of_results(a in machines(chars()), b in machines(chars())) {
        through_text(&(&a | a.determinize()));
        through_text(&!(a & b).with_alphabet(..));
    }

    #[test]
    fn a_damaged_text_is_a_machine_or_an_error(a in machines(chars()), cut: prop::sample::Index, stray in "[|,;\t\n\"'{}*>$`\\\\-]{0,3}", separator in "[|,;\t ]") {
        let mut text: Vec<char> = a.to_string().replace('|', &separator).chars().collect();
        let at = cut.index(text.len());
        text.splice(at..=at, stray.chars());
        for text in [&text[..], &text[..at]] {
            match String::from_iter(text).parse::<Nfa>() {
                Ok(nfa) => through_text(&nfa),
                Err(error) => prop_assert!(!error.to_string().is_empty()),
            }
        }
    }
}
