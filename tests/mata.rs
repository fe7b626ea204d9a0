//! The rules of the `.mata` format.

use automata_dsl::{Name, Nfa, SymbolSet};

fn read(body: &str) -> Nfa<Name> {
    Nfa::from_mata(&format!("# a comment\n@NFA-explicit\n{body}")).unwrap()
}

#[test]
fn tokens_are_strings() {
    let nfa =
        read("%Initial q-1\n%Final \\\n \"a \\\"b\\\\\"\nq-1 01 \"a \\\"b\\\\\" # the only one");
    assert_eq!([nfa.state_name(0), nfa.state_name(1)], ["q-1", "a \"b\\"]);
    assert!(nfa.accepts(["01"]) && !nfa.accepts(["1"]));
}

#[test]
fn accepting_states_are_a_list_or_a_formula() {
    let cases: [(&str, &[usize]); 7] = [
        ("", &[]),
        ("%Final p\n%Final r", &[0, 2]),
        ("%Final p | q", &[0, 1]),
        ("%Final !p & !r", &[1]),
        ("%Final !p&!q", &[2]),
        ("%Final \\true", &[0, 1, 2]),
        ("%Final \\false", &[]),
    ];
    for (lines, expected) in cases {
        let nfa = read(&format!("%Initial p\np a q\nq a r\n{lines}"));
        assert_eq!(nfa.accepting_states().collect::<Vec<_>>(), expected, "{lines}");
    }
}

#[test]
fn keys_give_the_alphabet_and_epsilon() {
    let nfa = read("%Alphabet-enum a b\n%Initial p\n%Final r\np e q\nq a r\n%Epsilon e");
    assert_eq!(nfa.alphabet(), SymbolSet::from(["a", "b"]));
    assert!(nfa.has_epsilon() && nfa.accepts(["a"]));
}

#[test]
fn an_error_names_the_line_and_the_cause() {
    let cases = [
        ("@NFA-bits\n", "line 1: the section `@NFA-bits` is not supported"),
        ("@NFA-explicit\np a q", "line 1: there is no initial state"),
        ("@NFA-explicit\n%Initial p\np a", "line 3: a transition is `source symbol target`"),
        ("@NFA-explicit\n%Initial p\n%Final p & !q", "line 3: this formula is not supported"),
        (
            "@NFA-explicit\n%Initial p\n@NFA-explicit",
            "line 3: `@NFA-explicit` begins a second section",
        ),
        ("@NFA-explicit\n%Initial \"p", "line 2: "),
        ("@NFA-explicit\n%Initial p\n%Alphabet-enum a\np b p", "line 4: "),
    ];
    for (text, expected) in cases {
        let error = Nfa::<Name>::from_mata(text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}
