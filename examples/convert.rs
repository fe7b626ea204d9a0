//! Makes the minimal DFA of a table, a JFLAP file or a `.mata` file, and draws it.
//!
//! ```sh
//! cargo run --features full --example convert -- tests/files/ends_01.csv
//! ```
//!
//! It writes `ends_01.min.md` and `ends_01.min.svg` into the current folder, or else the files
//! that the further arguments name, each in the format of its extension.

use automata_dsl::{Name, Nfa, Symbol};
use std::path::{Path, PathBuf};
use std::{env, error::Error, process::ExitCode};

fn save_minimal<S: Symbol>(nfa: &Nfa<S>, outputs: &[PathBuf]) -> Result<(), Box<dyn Error>> {
    let minimal = nfa.try_minimize(Default::default())?;
    println!("{} states, and {} in the minimal DFA", nfa.state_count(), minimal.state_count());
    for path in outputs {
        minimal.save(path)?;
        println!("wrote {}", path.display());
    }
    Ok(())
}

fn convert(input: &Path, mut outputs: Vec<PathBuf>) -> Result<(), Box<dyn Error>> {
    if outputs.is_empty() {
        let stem = input.file_stem().unwrap_or_default().display();
        outputs = ["md", "svg"].map(|extension| format!("{stem}.min.{extension}").into()).into();
    }
    match Nfa::<char>::load(input) {
        Ok(nfa) => save_minimal(&nfa, &outputs),
        // JFLAP's labels are characters. Other files' symbols may be words.
        Err(error) if input.extension().is_some_and(|found| found == "jff") => Err(error.into()),
        Err(_) => save_minimal(&Nfa::<Name>::load(input)?, &outputs),
    }
}

fn main() -> ExitCode {
    let mut paths = env::args_os().skip(1).map(PathBuf::from);
    let outcome = match paths.next() {
        Some(input) => convert(&input, paths.collect()),
        None => Err("usage: convert INPUT [OUTPUT…]".into()),
    };
    outcome
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
