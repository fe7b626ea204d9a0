//! A DFA over bytes, as a table that is read at several places at once.
//!
//! Each look-up must wait for the one before, which leaves the processor idle. So four parts of a
//! long word are run in step. The later ones start from a guess, made from the bytes just before
//! them, and count only if the part before does end there. Where guesses fail, as for a counter,
//! and on short words, one look-up takes two bytes.

use super::bytes::ByteDfa;
use super::dense::{DEAD, Dense, START};
use alloc::vec::Vec;

/// A state, as the index at which its row begins.
type Offset = u32;

const LANES: usize = 4;
const LANE_BYTES: usize = 1024;
/// How many bytes a guess is made from.
const GUESS_BYTES: usize = 24;
/// A table with a column for each pair of columns must still fit the cache.
const MAX_PAIR_CELLS: usize = 1 << 15;

pub struct Lanes {
    /// A row has whether its state accepts, then a cell for each column, and then perhaps for
    /// each pair of them.
    table: Vec<Offset>,
    column_of: [u16; 256],
    /// What to add to the second byte's column, for a pair with this first byte.
    pair_of: Option<[u16; 256]>,
    start: Offset,
}

impl Lanes {
    pub fn new(dfa: ByteDfa) -> Self {
        let dense @ Dense { width, .. } = &dfa.dense;
        let has_pairs: bool = dense.state_count().saturating_mul(width * width) <= MAX_PAIR_CELLS;
        let stride: Offset = (1 + width + if has_pairs { width * width } else { 0 }) as Offset;
        let row = |state: usize| &dense.next[state * width..][..*width];
        let mut table: Vec<Offset> = Vec::with_capacity(dense.state_count() * stride as usize);
        for (state, &accepts) in dense.accepting.iter().enumerate() {
            table.push(accepts.into());
            table.extend(row(state).iter().map(|to| to * stride));
            for &via in row(state).iter().filter(|_| has_pairs) {
                table.extend(row(via as usize).iter().map(|to| to * stride));
            }
        }
        let column_of: [u16; 256] = dfa.column_of.map(|column| u16::from(column) + 1);
        let pair_of = has_pairs.then(|| column_of.map(|column| column * *width as u16));
        Self { table, column_of, pair_of, start: START * stride }
    }

    pub fn accepts(&self, bytes: &[u8]) -> bool {
        let end: Offset = if bytes.len() < 2 * LANES * LANE_BYTES {
            self.run(self.start, bytes)
        } else {
            self.run_long(bytes)
        };
        self.table[end as usize] == 1
    }

    #[inline]
    fn step(&self, state: Offset, byte: u8) -> Offset {
        self.table[state as usize + usize::from(self.column_of[usize::from(byte)])]
    }

    /// One part, from its beginning to its end or to the dead state.
    #[inline]
    fn run(&self, mut state: Offset, mut bytes: &[u8]) -> Offset {
        // Slicing first keeps the addition out of the chain of look-ups.
        let look_up =
            |state: Offset, column: u16| self.table[usize::from(column)..][state as usize];
        let column = |byte: u8| self.column_of[usize::from(byte)];
        while let Some((&[a, b, c, d], rest)) = bytes.split_first_chunk()
            && state != DEAD
        {
            state = match &self.pair_of {
                Some(pair_of) => [(a, b), (c, d)].iter().fold(state, |state, &(first, second)| {
                    look_up(state, pair_of[usize::from(first)] + column(second))
                }),
                None => {
                    [a, b, c, d].iter().fold(state, |state, &byte| look_up(state, column(byte)))
                }
            };
            bytes = rest;
        }
        if state == DEAD {
            DEAD
        } else {
            bytes.iter().fold(state, |state, &byte| look_up(state, column(byte)))
        }
    }

    fn run_long(&self, bytes: &[u8]) -> Offset {
        // One lane alone comes first, for a word that dies early, and again after a wrong guess.
        // Its length doubles with each wrong guess and halves with each right one.
        let (mut state, mut rest, mut alone): (Offset, &[u8], usize) =
            (self.start, bytes, LANE_BYTES);
        loop {
            let (first, after) = rest.split_at(alone.min(rest.len()));
            (state, rest) = (self.run(state, first), after);
            let mut is_right: bool = true;
            while is_right {
                let Some((block, after)) = rest.split_first_chunk().filter(|_| state != DEAD)
                else {
                    return self.run(state, rest);
                };
                ((state, is_right), rest) = (self.run_block(state, block), after);
                alone =
                    if is_right { (alone / 2).max(LANE_BYTES) } else { alone.saturating_mul(2) };
            }
        }
    }

    /// The state after `block`, and whether all guesses were right.
    fn run_block(&self, state: Offset, block: &[u8; LANES * LANE_BYTES]) -> (Offset, bool) {
        let guess = |lane: usize| {
            let before: &[u8] =
                &block[..lane * LANE_BYTES][(lane * LANE_BYTES).saturating_sub(GUESS_BYTES)..];
            before.iter().fold(state, |state, &byte| match self.step(state, byte) {
                DEAD => self.start,
                to => to,
            })
        };
        let guesses: [Offset; LANES] = core::array::from_fn(guess);
        let mut ends: [Offset; LANES] = guesses;
        for at in 0..LANE_BYTES {
            for (lane, state) in ends.iter_mut().enumerate() {
                *state = self.step(*state, block[lane * LANE_BYTES + at]);
            }
        }
        let (mut state, mut wrong): (Offset, usize) = (state, 0);
        for (lane, bytes) in block.chunks(LANE_BYTES).enumerate() {
            wrong += usize::from(state != guesses[lane]);
            state = if state == guesses[lane] { ends[lane] } else { self.run(state, bytes) };
        }
        (state, wrong == 0)
    }
}
