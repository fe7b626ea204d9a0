//! Each distinct set of states once, with a number.

use super::SubsetId;
use crate::hash::mix;
use crate::limit::{Budget, LimitError};
use crate::machine::Chunk;
use alloc::{vec, vec::Vec};
use hashbrown::HashTable;

pub struct Store {
    /// Set `i` is `chunks[bounds[i]..bounds[i + 1]]`.
    chunks: Vec<Chunk>,
    bounds: Vec<usize>,
    /// A set of one chunk is its own key, which saves two reads that miss the cache.
    small: HashTable<(Chunk, SubsetId)>,
    /// The others, with their hashes.
    large: HashTable<(u32, SubsetId)>,
}

impl Store {
    pub fn new() -> Self {
        Self {
            chunks: Vec::new(),
            bounds: vec![0],
            small: HashTable::new(),
            large: HashTable::new(),
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline]
    pub fn get(&self, subset: SubsetId) -> &[Chunk] {
        &self.chunks[self.bounds[subset as usize]..self.bounds[subset as usize + 1]]
    }

    /// The number of `set`, which is the next one if it is new.
    #[inline]
    pub fn number(&mut self, set: &[Chunk], budget: &mut Budget) -> Result<SubsetId, LimitError> {
        if let [only] = *set {
            if let Some(&(_, known)) = self.small.find(mix(only.key()), |entry| entry.0 == only) {
                return Ok(known);
            }
            let new: SubsetId = self.add(set, budget)?;
            self.small.insert_unique(mix(only.key()), (only, new), |entry| mix(entry.0.key()));
            return Ok(new);
        }
        let hash: u32 =
            set.iter().fold(0, |sum: u64, chunk| sum.wrapping_add(mix(chunk.key()))) as u32;
        let is_same = |entry: &(u32, SubsetId)| entry.0 == hash && self.get(entry.1) == set;
        if let Some(&(_, known)) = self.large.find(mix(hash.into()), is_same) {
            return Ok(known);
        }
        let new: SubsetId = self.add(set, budget)?;
        self.large.insert_unique(mix(hash.into()), (hash, new), |entry| mix(entry.0.into()));
        Ok(new)
    }

    #[inline]
    fn add(&mut self, set: &[Chunk], budget: &mut Budget) -> Result<SubsetId, LimitError> {
        budget.states(1)?;
        budget.bytes(size_of_val(set) + 2 * size_of::<usize>())?;
        self.chunks.extend(set.iter().copied());
        self.bounds.push(self.chunks.len());
        Ok(self.count() as SubsetId - 1)
    }
}
