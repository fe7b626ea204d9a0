//! Regular languages are closed under union, concatenation, star and reversal.
//!
//! Try your own words: `cargo run --example closure -- 0110 101`

use automata_dsl::{Nfa, nfa};

const ENDS_01: Nfa = nfa! {
    |       | 0        | 1  |
    |-------|----------|----|
    | -> q0 | {q0, q1} | q0 |
    |    q1 | -        | q2 |
    |  * q2 | -        | -  |

    accepts: "01", "1101";
    rejects: "", "10";
};

const ODD_1S: Nfa = nfa! {
    |         | 0    | 1    |
    |---------|------|------|
    | -> even | even | odd  |
    |  * odd  | odd  | even |

    accepts: "1", "0111";
    rejects: "", "101";
};

fn main() {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    if words.is_empty() {
        words = ["", "01", "10", "011", "1001"].map(String::from).into();
    }

    show("ENDS_01 | ODD_1S", ENDS_01 | ODD_1S, &words);
    show("ENDS_01 * ODD_1S", ENDS_01 * ODD_1S, &words);
    show("ENDS_01.star()", ENDS_01.star(), &words);
    show("ENDS_01.rev()", ENDS_01.rev(), &words);
}

fn show(title: &str, nfa: Nfa, words: &[String]) {
    println!("{title}\n\n{nfa}\n");
    for word in words {
        let verdict = if nfa.accepts(word) { "accepts" } else { "rejects" };
        println!("{verdict} {word:?}");
    }
    println!();
}
