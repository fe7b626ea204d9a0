//! A machine as a macro's input gives it, before its symbols have codes.

use crate::source::Source;
use crate::syntax::{self, tokens};
use automata_runtime::alphabet::Domain;
use automata_runtime::format::{Parsed, text};
use automata_runtime::limit::IN_MACRO;
use automata_runtime::machine::Machine;
use automata_runtime::table::{Form, Kind, Place, Problem, Rules};
use proc_macro2::TokenTree;

/// Which of the two types a value has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Nfa,
    Dfa,
}

pub struct Written {
    pub parsed: Parsed,
    pub class: Class,
    pub kind: Kind,
    /// For a text, the string literal that stands for all its places.
    pub literal: Option<Place>,
}

/// The input of `nfa!` or `dfa!`: tokens, or one string.
pub fn table(input: &[TokenTree], class: Class, source: &mut Source) -> Written {
    let Some(string) = tokens::string(input) else {
        let parsed: Parsed = syntax::table(input, source);
        return Written { kind: parsed.table.kind(Form::Tokens), parsed, class, literal: None };
    };
    let parsed: Parsed = text::parse(&string).unwrap_or_else(Parsed::failed);
    Written {
        kind: parsed.table.kind(Form::Text),
        parsed,
        class,
        literal: Some(source.place(input)),
    }
}

impl Written {
    pub fn form(&self) -> Form {
        if self.literal.is_some() { Form::Text } else { Form::Tokens }
    }

    /// Where the macro's input has what the table has at `place`.
    pub fn locate(&self, place: Place) -> Place {
        self.literal.unwrap_or(place)
    }

    /// The machine over `domain`, which is of its kind.
    pub fn machine(&self, domain: &Domain) -> Result<Machine, Vec<Problem>> {
        let rules = Rules {
            domain: domain.clone(),
            sees_all_variants: false,
            deterministic: self.class == Class::Dfa,
            form: self.form(),
            limit: IN_MACRO,
        };
        let in_input = |problem: Problem| match self.literal {
            Some(literal) => literal.problem(problem.located(None)),
            None => problem,
        };
        self.parsed
            .validate(&rules)
            .map_err(|problems| problems.into_iter().map(in_input).collect())
    }
}
