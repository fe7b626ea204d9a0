//! The operators, methods and functions that make a machine of machines.

use automata_runtime::construct::regular::{Operator, apply};
use automata_runtime::construct::{self, Boolean, Constructed, textbook};
use automata_runtime::limit::IN_MACRO as LIMIT;
use automata_runtime::machine::Machine;

pub struct Construction {
    pub name: &'static str,
    pub operands: usize,
    pub gives: Gives,
    /// It is also told whether all the operands are `Dfa`s.
    pub run: fn(&[&Machine], bool) -> Constructed,
}

/// The type of a result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gives {
    Nfa,
    Dfa,
    /// A `Dfa` if all the operands are.
    AsOperands,
    /// That of the first operand.
    AsFirst,
    /// A `Dfa`, which the operand must be.
    DfaOfDfa,
}

const fn call(
    name: &'static str,
    operands: usize,
    gives: Gives,
    run: fn(&[&Machine], bool) -> Constructed,
) -> Construction {
    Construction { name, operands, gives, run }
}

fn product(m: &[&Machine], operator: Boolean) -> Constructed {
    construct::boolean_product(m[0], m[1], operator, LIMIT)
}

/// From the loosest to the tightest.
pub static OPERATORS: [Construction; 5] = [
    call("|", 2, Gives::AsOperands, |m, dfas| {
        if dfas { product(m, Boolean::Union) } else { apply(Operator::Union, m, LIMIT) }
    }),
    call("^", 2, Gives::AsOperands, |m, _| product(m, Boolean::SymmetricDifference)),
    call("&", 2, Gives::AsOperands, |m, dfas| {
        if dfas {
            product(m, Boolean::Intersection)
        } else {
            construct::intersection(m[0], m[1], LIMIT)
        }
    }),
    call("-", 2, Gives::AsOperands, |m, _| product(m, Boolean::Difference)),
    call("*", 2, Gives::Nfa, |m, _| apply(Operator::Concat, m, LIMIT)),
];

/// `a.with_alphabet(b.alphabet())`.
pub static WITH_ALPHABET_OF: Construction = call("with_alphabet", 2, Gives::AsFirst, |m, _| {
    construct::with_alphabet(m[0], m[1].domain(), &m[1].alphabet.symbols(), LIMIT)
});

/// `Nfa::from(a)`.
pub static FROM: Construction = call("from", 1, Gives::Nfa, |m, _| Ok(m[0].clone()));

pub static METHODS: [Construction; 16] = [
    call("star", 1, Gives::Nfa, |m, _| apply(Operator::Star, m, LIMIT)),
    call("plus", 1, Gives::Nfa, |m, _| apply(Operator::Plus, m, LIMIT)),
    call("opt", 1, Gives::Nfa, |m, _| apply(Operator::Opt, m, LIMIT)),
    call("rev", 1, Gives::Nfa, |m, _| construct::reverse(m[0], LIMIT)),
    call("determinize", 1, Gives::Dfa, |m, _| construct::determinize(m[0], LIMIT)),
    call("minimize", 1, Gives::Dfa, |m, _| construct::minimize(m[0], LIMIT)),
    call("remove_epsilon", 1, Gives::Nfa, |m, _| construct::remove_epsilon(m[0], LIMIT)),
    call("trim", 1, Gives::Nfa, |m, _| Ok(construct::trim(m[0]))),
    call("complete", 1, Gives::DfaOfDfa, |m, _| construct::complete(m[0], LIMIT)),
    call("shuffle", 2, Gives::Nfa, |m, _| construct::shuffle(m[0], m[1], LIMIT)),
    call("left_quotient", 2, Gives::Nfa, |m, _| construct::left_quotient(m[0], m[1], LIMIT)),
    call("right_quotient", 2, Gives::Nfa, |m, _| construct::right_quotient(m[0], m[1], LIMIT)),
    call("prefixes", 1, Gives::Nfa, |m, _| Ok(construct::prefixes(m[0]))),
    call("suffixes", 1, Gives::Nfa, |m, _| Ok(construct::suffixes(m[0]))),
    call("clone", 1, Gives::AsFirst, |m, _| Ok(m[0].clone())),
    call("into", 1, Gives::Nfa, |m, _| Ok(m[0].clone())),
];

pub static TEXTBOOK: [Construction; 8] = [
    call("union_by_starts", 2, Gives::Nfa, |m, _| textbook::union_by_starts(m[0], m[1], LIMIT)),
    call("rev_by_starts", 1, Gives::Nfa, |m, _| Ok(textbook::rev_by_starts(m[0]))),
    call("single_start", 1, Gives::Nfa, |m, _| textbook::single_start(m[0], LIMIT)),
    call("union_without_epsilon", 2, Gives::Nfa, |m, _| {
        textbook::union_without_epsilon(m[0], m[1], LIMIT)
    }),
    call("concat_without_epsilon", 2, Gives::Nfa, |m, _| {
        textbook::concat_without_epsilon(m[0], m[1], LIMIT)
    }),
    call("star_without_epsilon", 1, Gives::Nfa, |m, _| textbook::star_without_epsilon(m[0], LIMIT)),
    call("star_through_start", 1, Gives::Nfa, |m, _| textbook::star_through_start(m[0], LIMIT)),
    call("swap_accepting", 1, Gives::Nfa, |m, _| Ok(textbook::swap_accepting(m[0].clone()))),
];
