//! From a machine to a `.mata` file.

use super::{SECTION, token::quote};
use crate::alphabet::{Code, CodeSet, Domain};
use crate::format::{WriteError, check_output, check_output_cells};
use crate::machine::{EPSILON, Edge, Graph, Machine, StateId};
use alloc::{format, string::String, vec::Vec};

/// The file's text, which has a line for each symbol of each transition.
pub fn write(machine: &Machine) -> Result<String, WriteError> {
    let (graph, domain): (&Graph, &Domain) = (&machine.graph, machine.domain());
    let states: Vec<String> =
        graph.states().map(|state| quote(&machine.names.get(state))).collect();
    let symbol = |code: Code| {
        if *domain == Domain::Byte { format!("{code}") } else { quote(&domain.text(code)) }
    };
    let line = |key: &str, listed: &mut dyn Iterator<Item = StateId>| -> String {
        listed.fold(String::from(key), |line, state| line + " " + &states[state as usize]) + "\n"
    };

    let mut text: String = format!("{SECTION}\n");
    text += &match machine.has_unused_symbols() {
        true => {
            machine
                .alphabet
                .symbols()
                .iter()
                .fold(String::from("%Alphabet-enum"), |line, code| line + " " + &symbol(code))
                + "\n"
        }
        false => "%Alphabet-auto\n".into(),
    };
    text += &line("%States-enum", &mut graph.states());
    text += &line("%Initial", &mut graph.starts().iter().copied());
    text += &line("%Final", &mut graph.accepting_states());
    let mut epsilon: String = "eps".into();
    while domain.code_of_name(&epsilon).is_some() {
        epsilon.push('_');
    }
    if graph.has_epsilon() {
        text += &format!("%Epsilon {epsilon}\n");
    }
    let classes: Vec<CodeSet> = machine.alphabet.classes();
    let sizes: Vec<usize> = classes.iter().map(CodeSet::len).collect();
    let lines = graph.edges().map(|edge| sizes.get(edge.on as usize).copied().unwrap_or(1));
    check_output_cells(lines.fold(states.len(), usize::saturating_add))?;
    for Edge { from, on, to } in graph.edges() {
        let symbols = classes.get(on as usize).into_iter().flat_map(CodeSet::iter).map(symbol);
        for symbol in symbols.chain((on == EPSILON).then(|| epsilon.clone())) {
            text.extend([&states[from as usize], " ", &symbol, " ", &states[to as usize], "\n"]);
            check_output(text.len())?;
        }
    }
    Ok(text)
}
