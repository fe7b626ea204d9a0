//! Tokens as a slip of the hand leaves them.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

pub fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(7);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// One of `texts`, with a few of its words dropped, swapped, or mixed with `strays`.
pub fn damaged(
    texts: &'static [&'static str],
    strays: &'static [&'static str],
) -> impl Strategy<Value = String> {
    let edits = prop::collection::vec((any::<Index>(), 0..4, select(strays)), 1..5);
    (select(texts), edits).prop_map(|(text, edits)| {
        let mut words: Vec<&str> = text.split_whitespace().collect();
        for (index, edit, stray) in edits {
            let at = index.index(words.len());
            match edit {
                0 => _ = words.remove(at),
                1 => words.insert(at, stray),
                2 => words[at] = stray,
                _ => words.swap(at, at / 2),
            }
        }
        words.join(" ")
    })
}
