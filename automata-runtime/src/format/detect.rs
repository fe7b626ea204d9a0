//! Which format a text has.

use super::{Labels, Parsed, mata, text};
use crate::table::{Form, Kind, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Table,
    Jflap,
    Mata,
}

fn format_of(text: &str) -> Format {
    let mut lines = text::lines(text).map(|(_, line)| line.trim());
    match lines
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or_default()
        .as_bytes()
    {
        [b'<', b'?', ..] => Format::Jflap,
        [b'<', ..] if text.contains("<structure") => Format::Jflap,
        [b'@', b'A'..=b'Z', ..] | [b'%', b'A'..=b'Z', b'a'..=b'z', ..] => Format::Mata,
        _ => Format::Table,
    }
}

/// Reads any format, for a machine whose symbols are `kind`.
pub fn parse(text: &str, kind: &Kind, labels: Labels) -> Result<Parsed, Problem> {
    match format_of(text) {
        Format::Table => text::parse(text),
        Format::Mata => mata::parse(text, kind),
        Format::Jflap => parse_jflap(text, kind, labels),
    }
}

/// The symbol type for a reader that is told none.
pub fn natural_kind(text: &str) -> Kind {
    let parsed = || parse(text, &Kind::Name, Labels::Strict).unwrap_or_default();
    match format_of(text) {
        Format::Table => parsed().table.kind(Form::Text),
        Format::Mata
            if parsed()
                .table
                .symbols()
                .any(|symbol| symbol.value.name().is_none_or(|name| name.chars().count() != 1)) =>
        {
            Kind::Name
        }
        Format::Mata | Format::Jflap => Kind::Char,
    }
}

#[cfg(feature = "jflap")]
use super::jflap::parse as parse_jflap;

#[cfg(not(feature = "jflap"))]
fn parse_jflap(_: &str, _: &Kind, _: Labels) -> Result<Parsed, Problem> {
    Err(crate::table::Place::default().problem(
        "this is XML, and reading JFLAP files needs the feature `jflap` of `automata-dsl`",
    ))
}
