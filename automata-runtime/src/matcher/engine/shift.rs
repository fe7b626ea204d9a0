//! A small DFA, with all its transitions on a byte in one word.
//!
//! A state is the place of its own six bits in such a word. So a step is one shift, and the next
//! byte's word is loaded without waiting for it.

use super::bytes::ByteDfa;
use super::dense::{DEAD, START};
use crate::machine::StateId;

const FIELD_BITS: u32 = 6;
const FIELD: u64 = (1 << FIELD_BITS) - 1;
/// How many bytes are read between two looks for the dead state.
const BLOCK: usize = 32;

pub struct Shift {
    words: [u64; 256],
    /// The lowest bit of each accepting state's field.
    accepting: u64,
}

impl Shift {
    /// `None` if there are too many states.
    pub fn new(dfa: &ByteDfa) -> Option<Self> {
        let count: StateId = StateId::try_from(dfa.dense.state_count())
            .ok()
            .filter(|&count| count <= u64::BITS / FIELD_BITS)?;
        let packed = |field: &dyn Fn(StateId) -> u32| {
            (0..count).map(|state| u64::from(field(state)) << (state * FIELD_BITS)).sum()
        };
        Some(Self {
            words: core::array::from_fn(|byte| {
                packed(&|state| dfa.step(state, byte as u8) * FIELD_BITS)
            }),
            accepting: packed(&|state| dfa.dense.accepting[state as usize].into()),
        })
    }

    pub fn accepts(&self, mut bytes: &[u8]) -> bool {
        // A shift ignores all but the lowest six bits of its count, so they need no mask.
        let step =
            |state: u64, &byte: &u8| self.words[usize::from(byte)].wrapping_shr(state as u32);
        let mut state: u64 = (START * FIELD_BITS).into();
        while let Some((block, rest)) = bytes.split_first_chunk::<BLOCK>() {
            (state, bytes) = (block.iter().fold(state, step), rest);
            if state & FIELD == DEAD.into() {
                return false;
            }
        }
        self.accepting.wrapping_shr(bytes.iter().fold(state, step) as u32) & 1 == 1
    }
}
