use automata_dsl::{Nfa, Symbol};

#[derive(Symbol, Clone)]
enum Message {
    Ping,
    Data(Vec<u8>),
}

#[derive(Symbol, Clone)]
struct Letter(char);

#[derive(Symbol)]
enum Uncloned {
    Only,
}

fn main() {
    let _ = Nfa::symbol(Message::Ping);
}
