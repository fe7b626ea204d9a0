use automata_dsl::{Nfa, nfa};

const M: Nfa = nfa! { -> * p { a => missing } };

fn main() {
    let untyped = nfa! { -> * p { a + b } };
    let _ = (M | untyped).star().accepts("a");
}
