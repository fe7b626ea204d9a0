#[derive(automata_dsl::Symbol)]
enum Event { Open, Close }

fn main() {}
