//! Running a machine on words.

mod cursor;
mod explain;
mod trace;

pub use cursor::{Cursor, Stop};
pub use explain::explain;
pub use trace::{Visit, accepting_path, trace};

use crate::alphabet::{Code, char_code};
use crate::machine::Machine;
use alloc::{boxed::Box, vec::Vec};
use once_cell::race::OnceBox;

/// What is worth keeping between runs of one machine. Threads share it without a lock.
#[derive(Debug, Default)]
pub struct Matcher {
    live: OnceBox<Vec<bool>>,
}

impl Matcher {
    /// A matcher that has worked out nothing yet.
    pub const fn new() -> Self {
        Self { live: OnceBox::new() }
    }

    /// For each state, whether it leads to an accepting one.
    pub fn live(&self, machine: &Machine) -> &[bool] {
        self.live.get_or_init(|| Box::new(machine.graph.live()))
    }

    /// Whether a machine over `char` accepts `text`.
    pub fn accepts_text(&self, machine: &Machine, text: &str) -> bool {
        self.accepts_codes(machine, text.chars().map(char_code))
    }

    /// Whether a machine over `u8` accepts `bytes`.
    pub fn accepts_bytes(&self, machine: &Machine, bytes: &[u8]) -> bool {
        self.accepts_codes(machine, bytes.iter().map(|&byte| Code::from(byte)))
    }

    /// Whether the machine accepts the word with these codes.
    pub fn accepts_codes(&self, machine: &Machine, mut codes: impl Iterator<Item = Code>) -> bool {
        let live: &[bool] = self.live(machine);
        let mut cursor = Cursor::new(machine, live);
        codes.all(|code| cursor.step(machine, live, code)) && cursor.is_accepting(machine)
    }
}
