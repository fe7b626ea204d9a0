//! Which states lead to which.

use super::{Edge, Graph, StateId};
use alloc::{vec, vec::Vec};

impl Graph {
    /// For each state, whether a start leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let [offsets, _, targets, starts] = self.arrays();
        search(offsets, targets, starts.to_vec())
    }

    /// For each state, whether it is live: whether it leads to an accepting state.
    pub fn live(&self) -> Vec<bool> {
        let (offsets, sources) = self.sources();
        search(&offsets, &sources, self.accepting_states().collect())
    }

    /// Every transition turned round, and I and F exchanged. It has no start if F is empty.
    pub fn reversed(&self) -> Self {
        let edges: Vec<Edge> =
            self.edges().map(|edge| Edge { from: edge.to, to: edge.from, ..edge }).collect();
        let mut accepting: Vec<bool> = vec![false; self.state_count()];
        for &start in self.starts() {
            accepting[start as usize] = true;
        }
        Self::from_edges(&edges, self.accepting_states().collect(), accepting)
    }

    /// The states with a transition into `q` are `sources[offsets[q]..offsets[q + 1]]`.
    fn sources(&self) -> (Vec<u32>, Vec<StateId>) {
        let [_, _, targets, _] = self.arrays();
        let mut offsets: Vec<u32> = vec![0; self.state_count() + 1];
        for &to in targets {
            offsets[to as usize] += 1;
        }
        for state in 0..self.state_count() {
            offsets[state + 1] += offsets[state];
        }
        let mut sources: Vec<StateId> = vec![0; targets.len()];
        for from in self.states() {
            for &to in self.row(from).targets {
                offsets[to as usize] -= 1;
                sources[offsets[to as usize] as usize] = from;
            }
        }
        (offsets, sources)
    }
}

fn search(offsets: &[u32], neighbours: &[StateId], mut queue: Vec<StateId>) -> Vec<bool> {
    let mut found: Vec<bool> = vec![false; offsets.len() - 1];
    for &state in &queue {
        found[state as usize] = true;
    }
    let mut done: usize = 0;
    while let Some(&state) = queue.get(done) {
        done += 1;
        for &next in
            &neighbours[offsets[state as usize] as usize..offsets[state as usize + 1] as usize]
        {
            if !core::mem::replace(&mut found[next as usize], true) {
                queue.push(next);
            }
        }
    }
    found
}
