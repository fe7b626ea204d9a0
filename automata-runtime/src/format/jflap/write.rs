//! From a machine to a file that JFLAP 7 opens.

use super::ALPHABET_NOTE;
use crate::alphabet::{Code, CodeRange, CodeSet, Domain, char_code, spelling};
use crate::format::{WriteError, check_output};
use crate::machine::{Arrow, Graph, Machine, StateId};
use alloc::{format, string::String, vec::Vec};

/// A shorter run of symbols gets a transition for each, which all of JFLAP's tools understand.
const SHORTEST_RANGE: u32 = 10;
/// The distance between states, in pixels.
const SPACING: usize = 120;

/// The file's text. JFLAP has one initial state, so several starts get a new one before them.
pub fn write(machine: &Machine) -> Result<String, WriteError> {
    let graph: &Graph = &machine.graph;
    let count: StateId = graph.state_count() as StateId;
    let start: StateId = if let [only] = *graph.starts() { only } else { count };
    let columns: usize = (2 * graph.state_count()).isqrt() + 1;

    let mut xml: String = "<?xml version=\"1.0\" encoding=\"UTF-8\" \
                           standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n"
        .into();
    for state in graph.states().chain((start == count).then_some(start)) {
        let name: String = if state == count {
            String::new()
        } else {
            format!(" name=\"{}\"", escape(&machine.names.get(state)))
        };
        // Every other column is lower, so that an arrow along a row misses the states between.
        let (column, row): (usize, usize) = (state as usize % columns, state as usize / columns);
        let (x, y): (usize, usize) =
            (SPACING * (column + 1), SPACING * (row + 1) + column % 2 * SPACING / 2);
        let initial: &str = if state == start { "<initial/>" } else { "" };
        let accepting: &str =
            if state < count && graph.is_accepting(state) { "<final/>" } else { "" };
        xml += &format!(
            "\t\t<state \
             id=\"{state}\"{name}><x>{x}.0</x><y>{y}.0</y>{initial}{accepting}</state>\n"
        );
    }
    let mut transition = |from: StateId, to: StateId, label: &str| {
        xml += &format!(
            "\t\t<transition><from>{from}</from><to>{to}</to><read>{}</read></transition>\n",
            escape(label)
        );
        check_output(xml.len())
    };
    let classes: Vec<CodeSet> = machine.alphabet.classes();
    for from in graph.states() {
        for Arrow { to, on } in machine.arrows(from, &classes) {
            match on {
                None => transition(from, to, "")?,
                Some(set) => labels(machine.domain(), &set)?
                    .iter()
                    .try_for_each(|label| transition(from, to, label))?,
            }
        }
    }
    graph
        .starts()
        .iter()
        .filter(|_| start == count)
        .try_for_each(|&to| transition(start, to, ""))?;
    if machine.has_unused_symbols() {
        let symbols: String =
            escape(&spelling::symbols(machine.domain(), &machine.alphabet.symbols()));
        xml += &format!(
            "\t\t<note><text>{ALPHABET_NOTE} {symbols}</text><x>10.0</x><y>10.0</y></note>\n"
        );
    }
    Ok(xml + "\t</automaton>\n</structure>\n")
}

fn labels(domain: &Domain, set: &CodeSet) -> Result<Vec<String>, WriteError> {
    let text = |code: Code| -> Result<String, WriteError> {
        let text: String = domain.text(code);
        if text.is_empty() || !text.chars().all(is_xml) {
            return Err(WriteError::new(format!(
                "a JFLAP file cannot hold the symbol `{}`: leave it out with `with_alphabet`, or \
                 write another format",
                spelling::symbol(domain, code)
            )));
        }
        Ok(text)
    };
    // JFLAP's ranges count UTF-16 units, so they must stay below the surrogates.
    let plane: CodeSet = if domain.has_ranges() {
        CodeSet::range(0, char_code('\u{d7ff}'))
    } else {
        CodeSet::default()
    };
    let long: Vec<CodeRange> = set
        .intersection(&plane)
        .ranges()
        .iter()
        .copied()
        .filter(|range| range.last - range.first + 1 >= SHORTEST_RANGE)
        .collect();
    let ranges =
        long.iter().map(|range| Ok(format!("[{}-{}]", text(range.first)?, text(range.last)?)));
    ranges.chain(set.difference(&CodeSet::from_ranges(long.clone())).iter().map(text)).collect()
}

fn is_xml(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// A character that XML cannot hold is shown as Rust escapes it, which will do for a state's name.
fn escape(text: &str) -> String {
    let escaped = |c: char| match c {
        '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => format!("&#{};", c as u32),
        _ if is_xml(c) => c.into(),
        _ => c.escape_unicode().collect(),
    };
    text.chars().map(escaped).collect()
}
