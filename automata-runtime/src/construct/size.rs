//! The size of a regular expression's machine, known before it is built.

use super::assembly::pay_for_edges;
use super::regular::Operator;
use crate::alphabet::Alphabet;
use crate::limit::{Budget, Limit, LimitError};
use crate::machine::{EPSILON, Machine};
use alloc::{vec, vec::Vec};

/// How large a machine is, and how much larger it can get over a finer alphabet.
#[derive(Clone, Copy, Debug)]
pub struct Size {
    /// |Q|.
    pub states: usize,
    edges: usize,
    starts: usize,
    accepting: usize,
    splits: Splits,
}

/// Merging the operands' alphabets splits their classes, and with them each edge on such a class.
/// An *item* is a class of several symbols, or an edge on one.
#[derive(Clone, Copy, Debug, Default)]
struct Splits {
    items: u128,
    /// Over the items: the symbols of its class, less one.
    spare_symbols: u128,
    /// Over the items: the classes of its own machine.
    own_classes: u128,
    /// The merged alphabet has no more classes than this.
    most_classes: u128,
}

impl Size {
    /// The size of a machine that exists.
    pub fn of(machine: &Machine) -> Self {
        let graph = &machine.graph;
        Self {
            states: graph.state_count(),
            edges: graph.edge_count(),
            starts: graph.starts().len(),
            accepting: graph.accepting_states().count(),
            splits: Splits::of(machine),
        }
    }

    /// The size of `operator`'s result on one or two operands, unless it is past `limit` even if no
    /// class is split.
    pub fn after(operator: Operator, operands: &[Self], limit: Limit) -> Result<Self, LimitError> {
        let (a, b): (Self, Self) = (operands[0], operands[operands.len() - 1]);
        let onward: usize = a.accepting.saturating_mul(b.starts);
        let (new_states, new_edges, starts, accepting) = match operator {
            Operator::Union => (1, a.starts + b.starts, 1, a.accepting + b.accepting),
            Operator::Concat | Operator::Plus => (0, onward, a.starts, b.accepting),
            Operator::Star => (1, onward.saturating_add(a.starts), 1, a.accepting + 1),
            Operator::Opt => (1, a.starts, 1, a.accepting + 1),
        };
        let states: usize =
            operands.iter().map(|size| size.states).fold(new_states, usize::saturating_add);
        let edges: usize =
            operands.iter().map(|size| size.edges).fold(new_edges, usize::saturating_add);
        let splits: Splits = if operands.len() == 1 { a.splits } else { a.splits.and(b.splits) };
        let size = Self { states, edges, starts, accepting, splits };
        size.pay(0, limit).map(|()| size)
    }

    /// Whether the machine is sure to be within `limit`. Its alphabet, if known, makes that
    /// likelier.
    pub fn surely_fits(&self, alphabet: Option<&Alphabet>, limit: Limit) -> bool {
        let Splits { items, spare_symbols, own_classes, most_classes } = self.splits;
        let classes: u128 = alphabet.map_or(most_classes, |known| known.class_count() as u128);
        // An item gains at most a piece for each class that the merged alphabet has over its own.
        let gained: u128 = (items * classes).saturating_sub(own_classes).min(spare_symbols);
        self.pay(usize::try_from(gained).unwrap_or(usize::MAX), limit).is_ok()
    }

    fn pay(&self, more_edges: usize, limit: Limit) -> Result<(), LimitError> {
        let mut budget = Budget::new(limit);
        budget.states(self.states)?;
        pay_for_edges(&mut budget, self.edges.saturating_add(more_edges))
    }
}

impl Splits {
    fn of(machine: &Machine) -> Self {
        let alphabet: &Alphabet = &machine.alphabet;
        let mut symbols: Vec<u32> = vec![0; alphabet.class_count()];
        for span in alphabet.spans() {
            symbols[span.class as usize] += span.last - span.first + 1;
        }
        let on_edges = machine.graph.edges().filter(|edge| edge.on != EPSILON);
        let mut splits =
            Self { most_classes: 2 * alphabet.spans().len() as u128, ..Self::default() };
        for count in on_edges.map(|edge| symbols[edge.on as usize]).chain(symbols.iter().copied()) {
            splits.items += u128::from(count > 1);
            splits.spare_symbols += u128::from(count - 1);
        }
        splits.own_classes = splits.items * symbols.len() as u128;
        // A span of names falls apart where another machine's names sort into it.
        if !alphabet.domain().has_ranges() {
            splits.most_classes = alphabet.domain().size().into();
        }
        splits
    }

    fn and(self, other: Self) -> Self {
        Self {
            items: self.items + other.items,
            spare_symbols: self.spare_symbols + other.spare_symbols,
            own_classes: self.own_classes + other.own_classes,
            most_classes: self.most_classes + other.most_classes,
        }
    }
}
