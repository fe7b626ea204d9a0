//! The subset construction at its worst: k + 1 states become 2^k, and none can be spared.

use automata_dsl::{Limit, Nfa};

/// The binary words whose k-th symbol from the end is 1: guess which 1 that is, then count.
fn kth_from_the_end(k: usize) -> Nfa {
    let mut builder = Nfa::builder();
    let q: Vec<usize> = (0..=k).map(|index| builder.state(format!("q{index}"))).collect();
    builder.start(q[0]).accept(q[k]);
    builder.transition(q[0], '0'..='1', q[0]).transition(q[0], '1', q[1]);
    for index in 1..k {
        builder.transition(q[index], '0'..='1', q[index + 1]);
    }
    builder.build().expect("it has a start")
}

fn main() {
    let third = kth_from_the_end(3);
    println!("The third symbol from the end is 1:\n\n{third}\n");
    println!("A DFA has to remember the last three:\n\n{}\n", third.determinize());

    println!(" k  NFA  smallest DFA  of the reversal");
    for k in 1..=12 {
        let nfa = kth_from_the_end(k);
        let forwards = nfa.minimize().state_count();
        let backwards = nfa.rev().minimize().state_count();
        println!("{k:2} {:4} {forwards:13} {backwards:16}", nfa.state_count());
    }

    let huge = kth_from_the_end(64);
    if let Err(error) = huge.try_determinize(Limit::states(10_000)) {
        println!("\nDeterminizing for k = 64: {error}.");
    }
    println!("Running needs no DFA. Is (10)^50 accepted? {}", huge.accepts("10".repeat(50)));
}
