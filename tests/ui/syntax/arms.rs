use automata_dsl::{Nfa, nfa};

const M: Nfa = nfa! {
    -> p { a -> q }
       q { a => r b => p }
       r { a, b => s }
       s { a => }
     * t
};

fn main() {}
