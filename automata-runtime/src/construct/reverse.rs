//! Reversal: every transition turned round. The old starts are the only accepting states, and a
//! new start has ε to each old accepting state.

use super::Constructed;
use super::assembly::{Assembly, Ends};
use crate::limit::Limit;
use crate::machine::Machine;
use alloc::vec;

/// The machine of the words read backwards.
pub fn reverse(machine: &Machine, limit: Limit) -> Constructed {
    let operands: [&Machine; 1] = [&machine.with(machine.graph.reversed(), machine.names.clone())];
    let mut assembly = Assembly::new(&operands, limit)?;
    let start = assembly.new_start()?;
    let turned: Ends = assembly.place(0)?.ends;
    assembly.link(&[start], &turned.starts)?;
    Ok(assembly.finish(Ends { starts: vec![start], ..turned }))
}
