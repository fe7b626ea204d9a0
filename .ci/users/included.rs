//! A program whose output follows the file beside it.

const TABLE: automata_dsl::Nfa = automata_dsl::include_nfa!("table.csv");

fn main() {
    println!("{}", TABLE.accepts("a"));
}
