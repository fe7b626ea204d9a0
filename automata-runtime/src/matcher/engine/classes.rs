//! From codes to classes, by a table where the codes are small.

use crate::alphabet::{Alphabet, ClassId, Code};
use crate::machine::Machine;
use alloc::boxed::Box;

/// The class of each code below 256.
pub struct Classes(Box<[ClassId; 256]>);

impl Classes {
    pub fn new(alphabet: &Alphabet) -> Self {
        Self(Box::new(core::array::from_fn(|code| class_or_outside(alphabet, code as Code))))
    }

    /// Each code's [`class_or_outside`].
    #[inline]
    pub fn of(
        &self,
        machine: &Machine,
        codes: impl Iterator<Item = Code>,
    ) -> impl Iterator<Item = ClassId> {
        let table: &[ClassId; 256] = &self.0;
        codes.map(move |code| {
            table
                .get(code as usize)
                .copied()
                .unwrap_or_else(|| class_or_outside(&machine.alphabet, code))
        })
    }
}

/// The engines give the symbols outside Σ one more class, on which there is no transition.
pub fn class_or_outside(alphabet: &Alphabet, code: Code) -> ClassId {
    alphabet.class_of(code).unwrap_or(alphabet.class_count() as ClassId)
}
