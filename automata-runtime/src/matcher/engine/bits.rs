//! An NFA's active positions, as the bits of a few words.
//!
//! A position that is followed by itself or by the next one takes a mask and a shift. For all other
//! followers there is a table for each byte of the set that has some.

use super::positions::Positions;
use crate::alphabet::ClassId;
use alloc::{vec, vec::Vec};
use core::array;

type Set<const WORDS: usize> = [u64; WORDS];

pub struct Bits<const WORDS: usize> {
    /// For each class, the positions that it enters.
    entered: Vec<Set<WORDS>>,
    /// The positions that follow themselves, and those that follow the one before.
    staying: Set<WORDS>,
    advancing: Set<WORDS>,
    /// The index of a byte, and the other followers for each of its values.
    jumps: Vec<(usize, Vec<Set<WORDS>>)>,
    first: Set<WORDS>,
    accepting: Set<WORDS>,
    accepts_epsilon: bool,
}

impl<const WORDS: usize> Bits<WORDS> {
    pub const CAPACITY: usize = 64 * WORDS;

    pub fn new(positions: &Positions) -> Self {
        let add = |set: &mut Set<WORDS>, at: usize| set[at / 64] |= 1 << (at % 64);
        let mut bits = Self {
            entered: vec![[0; WORDS]; positions.class_count + 1],
            staying: [0; WORDS],
            advancing: [0; WORDS],
            jumps: Vec::new(),
            first: [0; WORDS],
            accepting: [0; WORDS],
            accepts_epsilon: positions.start.is_accepting,
        };
        positions.start.follows.iter().for_each(|&to| add(&mut bits.first, to));
        for (byte, eight) in positions.list.chunks(8).enumerate() {
            let mut others: [Set<WORDS>; 8] = [[0; WORDS]; 8];
            for (position, at) in eight.iter().zip(8 * byte..) {
                position
                    .classes
                    .iter()
                    .for_each(|&class| add(&mut bits.entered[class as usize], at));
                if position.exit.is_accepting {
                    add(&mut bits.accepting, at);
                }
                for &to in &position.exit.follows {
                    match to.checked_sub(at) {
                        Some(0) => add(&mut bits.staying, to),
                        Some(1) => add(&mut bits.advancing, to),
                        _ => add(&mut others[at % 8], to),
                    }
                }
            }
            if others != [[0; WORDS]; 8] {
                let mut table: Vec<Set<WORDS>> = vec![[0; WORDS]; 256];
                for value in 1..256_usize {
                    table[value] =
                        union(table[value & (value - 1)], others[value.trailing_zeros() as usize]);
                }
                bits.jumps.push((byte, table));
            }
        }
        bits
    }

    #[inline]
    pub fn accepts(&self, mut classes: impl Iterator<Item = ClassId>) -> bool {
        let enter = |allowed: Set<WORDS>, class: ClassId| {
            let active: Set<WORDS> = common(allowed, self.entered[class as usize]);
            (!is_empty(active)).then_some(active)
        };
        let Some(first) = classes.next() else { return self.accepts_epsilon };
        let last = enter(self.first, first).and_then(|active| {
            classes.try_fold(active, |active, class| enter(self.followers(active), class))
        });
        last.is_some_and(|active| !is_empty(common(active, self.accepting)))
    }

    #[inline]
    fn followers(&self, set: Set<WORDS>) -> Set<WORDS> {
        let shifted = array::from_fn(|word| {
            set[word] << 1 | word.checked_sub(1).map_or(0, |lower| set[lower] >> 63)
        });
        let near: Set<WORDS> = union(common(set, self.staying), common(shifted, self.advancing));
        self.jumps.iter().fold(near, |all, (byte, table)| {
            union(all, table[usize::from((set[byte / 8 % WORDS] >> (byte % 8 * 8)) as u8)])
        })
    }
}

#[inline]
fn union<const WORDS: usize>(a: Set<WORDS>, b: Set<WORDS>) -> Set<WORDS> {
    array::from_fn(|word| a[word] | b[word])
}

#[inline]
fn common<const WORDS: usize>(a: Set<WORDS>, b: Set<WORDS>) -> Set<WORDS> {
    array::from_fn(|word| a[word] & b[word])
}

#[inline]
fn is_empty<const WORDS: usize>(set: Set<WORDS>) -> bool {
    set.iter().fold(0, |all, word| all | word) == 0
}
