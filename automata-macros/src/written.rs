//! A machine as a macro's input gives it, before its symbols have codes.

use crate::source::Source;
use crate::syntax::{self, tokens};
use automata_runtime::alphabet::Domain;
use automata_runtime::format::{Parsed, text};
use automata_runtime::limit::IN_MACRO;
use automata_runtime::machine::Machine;
use automata_runtime::table::{
    Form, Kind, Place, Placed, Problem, Rules, Spelled, Table, regex_machine,
};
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
    /// What `regex!` has in place of a table.
    regex: Option<String>,
}

/// The input of the macro `name`, if it is one of those that give a machine.
pub fn by_name(name: &str, input: &[TokenTree], source: &mut Source) -> Option<Written> {
    Some(match name {
        "nfa" => table(input, Class::Nfa, source),
        "dfa" => table(input, Class::Dfa, source),
        "regex" => regex(input, source),
        _ => return None,
    })
}

/// The input of `regex!`.
pub fn regex(input: &[TokenTree], source: &mut Source) -> Written {
    let (place, regex): (Place, Option<String>) = (source.place(input), tokens::string(input));
    let parsed: Parsed =
        Parsed::failed(Place::default().problem("`regex!` takes one string literal"));
    Written { parsed, class: Class::Nfa, kind: Kind::Char, literal: Some(place), regex }
}

/// The input of `nfa!` or `dfa!`: tokens, or one string.
pub fn table(input: &[TokenTree], class: Class, source: &mut Source) -> Written {
    let Some(string) = tokens::string(input) else {
        let parsed: Parsed = syntax::table(input, source);
        return Written {
            kind: parsed.table.kind(Form::Tokens),
            parsed,
            class,
            literal: None,
            regex: None,
        };
    };
    let parsed: Parsed = text::parse(&string).unwrap_or_else(Parsed::failed);
    Written {
        kind: parsed.table.kind(Form::Text),
        parsed,
        class,
        literal: Some(source.place(input)),
        regex: None,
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

    /// The symbol type, and where the table first spells it if it is an enum.
    pub fn placed_kind(&self) -> Placed<Kind> {
        let table: &Table = &self.parsed.table;
        let shows_it = |symbol: &Placed<&Spelled>| {
            Kind::shown_by(symbol.value, self.form()).as_ref() == Some(&self.kind)
        };
        let first: Option<Place> = table
            .declared_kind()
            .map(|declared| declared.place)
            .or_else(|| table.symbols().find(shows_it).map(|symbol| symbol.place));
        self.locate(first.unwrap_or_default()).of(self.kind.clone())
    }

    /// Whether a `_` may stand for variants that the input does not name.
    pub fn has_others(&self) -> bool {
        let table: &Table = &self.parsed.table;
        matches!(self.kind, Kind::Enum(_))
            && table.wildcard().is_some()
            && table.listed_alphabet().is_none()
    }

    /// The machine over `domain`, which is of its kind.
    pub fn machine(&self, domain: &Domain) -> Result<Machine, Vec<Problem>> {
        if let Some(regex) = &self.regex {
            return regex_machine(regex, domain, IN_MACRO)
                .map_err(|why| vec![self.locate(Place::default()).problem(why)]);
        }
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
