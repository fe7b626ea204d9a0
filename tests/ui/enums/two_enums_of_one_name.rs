use automata_dsl::{Dfa, dfa};

mod door {
    #[derive(automata_dsl::Symbol, Clone)]
    pub enum Event { Open }
}
mod file {
    #[derive(automata_dsl::Symbol, Clone)]
    pub enum Event { Open }
}

const MIXED: Dfa<door::Event> = dfa! {
    -> p { door::Event::Open => q }
     * q { file::Event::Open => p }
};

fn main() {}
