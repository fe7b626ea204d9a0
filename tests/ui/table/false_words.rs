use automata_dsl::{Dfa, Name, Nfa, dfa, nfa};

const ENDS_01: Nfa = nfa! {
    |       | 0        | 1  |
    | -> q0 | {q0, q1} | q0 |
    |    q1 | -        | q2 |
    |  * q2 | -        | -  |

    accepts: "01", "10", "021";
    rejects: "1101";
};

const DOOR: Dfa<Name> = dfa! {
    -> * shut { open => ajar }
         ajar { close => shut }

    accepts: [open, open], [open], "open";
};

fn main() {}
