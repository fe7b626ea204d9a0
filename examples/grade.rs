//! Grades students' tables against a reference, with a word that shows each mistake.
//!
//! The exercise: a DFA for the binary words that end in 01.

use automata_dsl::{Dfa, Nfa, Side, regex};

const REFERENCE: Nfa = regex!("[01]*01");

const SUBMISSIONS: [&str; 4] = [
    "δ 0 1\n->a b a\nb b c\n*c b a",
    "δ 0 1\n->a b a\nb b c\n*c c c",
    "δ 0 1\n->a b d\nb b c\n*c b d\nd b a",
    "δ 0 1\n->a a,b a\nb - c\n*c - -",
];

fn grade(table: &str) -> String {
    let answer: Dfa = match table.parse() {
        Ok(dfa) => dfa,
        Err(error) => return format!("Not a DFA: {error}"),
    };
    if let Some(found) = answer.counterexample(&REFERENCE) {
        let should = if found.accepted_by == Side::Left { "reject" } else { "accept" };
        return format!(
            "Wrong: it should {should} {:?}.\n{}",
            found.word,
            answer.trace(&found.word)
        );
    }
    match REFERENCE.minimize().state_count() {
        fewest if fewest < answer.trim().state_count() => {
            format!("Right, but {fewest} states would do.")
        }
        _ => "Right.".into(),
    }
}

fn main() {
    for (number, table) in (1..).zip(SUBMISSIONS) {
        println!("Submission {number}: {}\n", grade(table));
    }
}
