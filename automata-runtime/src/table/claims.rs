//! What a table says about its own language, held against its machine.

use super::report::Report;
use super::{Claim, SpelledWord, Speller, Table};
use crate::alphabet::{Code, UNKNOWN, spelling};
use crate::limit::Limit;
use crate::machine::Machine;
use crate::matcher::explain;
use alloc::{format, string::String, vec::Vec};

/// Checks each claim. Without a machine, it can still check how the claims are spelled.
pub fn check(
    table: &Table,
    speller: &Speller<'_>,
    machine: Option<&Machine>,
    _limit: Limit,
    report: &mut Report,
) {
    for claim in &table.claims {
        let (word, is_claimed): (&SpelledWord, bool) = match &claim.value {
            Claim::Accepts(word) => (word, true),
            Claim::Rejects(word) => (word, false),
        };
        let codes: Vec<Code> = match speller.word(word, claim.place) {
            Ok(codes) => codes,
            Err(problem) => {
                report.remark(problem);
                continue;
            }
        };
        let Some(machine) = machine else { continue };
        let symbol = |index: usize| -> String {
            match word {
                SpelledWord::List(list) if codes[index] == UNKNOWN => {
                    format!("{}", list[index].value)
                }
                _ => spelling::symbol(machine.domain(), codes[index]),
            }
        };
        let (is_accepted, why): (bool, String) = explain(machine, &codes, &symbol);
        if is_accepted != is_claimed {
            let verdict: &str = if is_accepted { "accepts" } else { "rejects" };
            report.remark(claim.place.problem(format!("the machine {verdict} this word: {why}")));
        }
    }
}
