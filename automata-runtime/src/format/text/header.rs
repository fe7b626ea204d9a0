//! The header of a text's table: what each column is for, and its symbols.

use super::literal::{inside, pieces, split_list, unquote};
use super::split::Line;
use super::state::{RowNames, is_nothing};
use crate::alphabet::spelling::reads_as_epsilon;
use crate::table::{Pattern, Place, Placed, Problem, Spelled};
use alloc::{format, string::String, vec::Vec};

/// Words that may stand before a symbol, as in "Next state for input 0".
const FILLER: &str = "next state for of on upon with when input symbol read reading = δ";
/// The beginnings that say so even before a name.
const ANNOUNCEMENTS: [&str; 6] = ["input", "symbol", "next state", "on ", "upon ", "δ"];

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The targets on its symbols.
    Symbols,
    /// Yes or no.
    Accepting,
    /// Yes or no.
    Start,
    /// The states' names, or words about them.
    Remark,
}

/// The role of each column. `final` can be a symbol too, and is one if its cells are all states.
pub fn roles(header: &Line, rows: &[Line], names: &RowNames) -> Vec<Role> {
    let role = |(index, cell): (usize, &String)| -> Role {
        let word: String = cell.trim_end_matches(['?', ' ']).to_lowercase();
        let word: &str = word.trim_start_matches("is ").trim_end_matches(" state");
        let role: Role = match word {
            _ if index == 0 => return Role::Remark,
            "accepting" | "accept" | "accepts" | "accepted" | "final" => Role::Accepting,
            "start" | "initial" => Role::Start,
            "meaning" | "description" | "comment" | "comments" | "note" | "notes" => Role::Remark,
            _ => return Role::Symbols,
        };
        let mut cells = rows.iter().filter_map(|row| row.cells.get(index));
        let is_prose = |cell: &String| !is_nothing(cell) && names.count_known(cell) == 0;
        let fits: bool = match role {
            Role::Remark => {
                // These headers are likely symbols too, and a lone word a misspelled target.
                let needs_phrase: bool = word.starts_with("comment") || word.starts_with("note");
                cells.clone().any(|c| is_prose(c) && (!needs_phrase || c.contains(' ')))
                    && cells.all(|c| is_nothing(c) || is_prose(c))
            }
            _ => cell.ends_with('?') || cells.any(|c| is_prose(c) && yes_or_no(c).is_some()),
        };
        if fits { role } else { Role::Symbols }
    };
    header.cells.iter().enumerate().map(role).collect()
}

pub fn yes_or_no(cell: &str) -> Option<bool> {
    match cell.to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "*" | "✓" | "✔" | "✔️" | "✅" => Some(true),
        "no" | "n" | "false" | "0" | "✗" | "✘" | "❌" => Some(false),
        other => is_nothing(other).then_some(false),
    }
}

/// Whether a cell is one that people put in the corner.
pub fn is_caption(cell: &str) -> bool {
    cell.is_empty() || cell.starts_with(['δ', 'Δ']) && !cell.contains(',') || {
        let word: String = cell.to_lowercase();
        word == "delta" || word.starts_with("state") || word.ends_with(" state")
    }
}

/// Reads a list of symbols and ranges.
pub fn symbols(text: &str, place: Place) -> Result<Vec<Placed<Pattern>>, Problem> {
    if text.is_empty() {
        return Err(place.problem("a column has no header: write its symbol, or remove the column"));
    }
    let items: Vec<&str> = match text {
        "," => [text].into(),
        _ => split_list(inside(text, '{', '}').filter(|s| !s.is_empty()).unwrap_or(text), ','),
    };
    let read = |item: &str| -> Result<Placed<Pattern>, String> {
        if item.is_empty() {
            return Err(format!("`{text}` has a comma too many: write `','` for the symbol"));
        }
        pattern(item).map(|pattern| place.of(pattern))
    };
    items.into_iter().map(|item| read(item).map_err(|why| place.problem(why))).collect()
}

/// The symbols' part of each header. A name may be a phrase, as `read lock` is, so the words before
/// names are cut only if all of them announce a symbol.
pub fn symbol_parts<'a>(cells: &[&'a str]) -> Vec<&'a str> {
    let is_name = |part: &str| {
        part.chars().take(2).filter(|c| c.is_alphanumeric()).count() == 2 && !reads_as_epsilon(part)
    };
    let announces = |cell: &str| {
        let cell: String = cell.to_lowercase();
        ANNOUNCEMENTS.iter().any(|words| cell.starts_with(words))
    };
    let all_announce: bool = cells.iter().all(|cell| {
        let part: &str = without_words(cell);
        !is_name(part) || part != *cell && announces(cell)
    });
    let part = |&cell: &&'a str| -> &'a str {
        Some(without_words(cell)).filter(|part| all_announce || !is_name(part)).unwrap_or(cell)
    };
    cells.iter().map(part).collect()
}

/// `a`, out of `Input a`, `Next state (a)`, `input = a` or `δ(q, a)`.
fn without_words(cell: &str) -> &str {
    let arguments = cell.strip_prefix('δ').and_then(|call| inside(call.trim(), '(', ')'));
    if let Some((_, symbol)) = arguments.and_then(|arguments| arguments.split_once(',')) {
        return symbol.trim();
    }
    let mut rest: &str = cell;
    while let Some((word, after)) = rest.split_once([' ', '=', ':'])
        && !after.trim().is_empty()
        && !after.starts_with([',', ':'])
        && (word.is_empty() && rest != cell
            || FILLER.split(' ').any(|f| f.eq_ignore_ascii_case(word)))
    {
        rest = after.trim();
    }
    inside(rest, '(', ')').filter(|inner| rest != cell && !inner.is_empty()).unwrap_or(rest)
}

fn pattern(item: &str) -> Result<Pattern, String> {
    let mut outside = pieces(item).filter(|piece| !piece.is_literal).map(|piece| piece.offset);
    if let Some(at) = outside.find(|&at| at > 0 && item[at..].starts_with("..=")) {
        return Ok(Pattern::Range(spelled(item[..at].trim())?, spelled(item[at + 3..].trim())?));
    }
    match item {
        "_" => Ok(Pattern::Other),
        _ if reads_as_epsilon(item) => Ok(Pattern::Epsilon),
        _ => spelled(item).map(Pattern::Symbol),
    }
}

/// Reads one symbol.
pub fn spelled(text: &str) -> Result<Spelled, String> {
    let first = |value: String| value.chars().next().unwrap_or_default();
    if let Some(value) = unquote(text, "\"") {
        return value.map(Spelled::Quoted);
    }
    if let Some(value) = unquote(text, "'") {
        return value.map(first).map(Spelled::Char);
    }
    if let Some(value) = unquote(text, "b'") {
        return bytes(&value?, text).map(|bytes| Spelled::Byte(bytes[0]));
    }
    Ok(match text.rsplit_once("::") {
        Some((path, variant)) if !path.is_empty() && !variant.is_empty() => {
            Spelled::Variant { path: path.into(), variant: variant.into() }
        }
        _ => Spelled::Bare(text.into()),
    })
}

/// The bytes of `value`, which the byte literal `written` holds.
pub fn bytes(value: &str, written: &str) -> Result<Vec<u8>, String> {
    let bytes: Option<Vec<u8>> = value.chars().map(|c| u8::try_from(c).ok()).collect();
    bytes
        .filter(|_| written.is_ascii())
        .ok_or_else(|| format!(r"`{written}` is not ASCII: write other bytes as `\xff`"))
}
