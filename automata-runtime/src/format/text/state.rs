//! States in a text: a row's name with its marks, and the targets in a cell.

use super::literal::{inside, split_list, unquote};
use super::split::Line;
use crate::sort;
use crate::table::{Cell, Place, Problem};
use alloc::{format, string::String, vec::Vec};
use hashbrown::{HashMap, HashSet};

const START_MARKS: [&str; 10] =
    ["-->", "->", "=>", "→", "⟶", "⇒", "➔", ">", "(start)", "(initial)"];
const ACCEPTING_MARKS: [&str; 6] = ["*", "∗", "★", "(accept)", "(accepting)", "(final)"];
const NOTHING: [&str; 10] = ["{}", "{ }", "∅", "Ø", "ø", "φ", "ϕ", "Φ", "null", "none"];
/// Any more are part of the name.
const MAX_MARKS: usize = 8;

/// A row's first cell.
#[derive(Debug, Default)]
pub struct Head {
    pub name: String,
    pub is_start: bool,
    pub is_accepting: bool,
}

impl Head {
    /// The marks around a name, and the name as it is written. `is_name` protects a name that
    /// only looks as if it had one, such as `a+`.
    pub fn strip<'a>(mut text: &'a str, is_name: &dyn Fn(&str) -> bool) -> (Self, &'a str) {
        let mut head = Self::default();
        for _ in 0..MAX_MARKS {
            let without = |marks: &[&str]| marks.iter().find_map(|mark| strip_mark(text, mark));
            let signed = |signs: &[char]| text.strip_suffix(signs).filter(|name| !name.is_empty());
            let (rest, is_start, is_accepting) = if let Some(rest) = without(&START_MARKS) {
                (rest, true, false)
            } else if let Some(rest) = without(&ACCEPTING_MARKS) {
                (rest, false, true)
            } else if !text.ends_with(['-', '−', '–', '+', '*', '∗', '±']) || is_name(text) {
                return (head, text);
            } else if let Some(rest) = signed(&['-', '−', '–']) {
                (rest, true, false)
            } else if let Some(rest) = signed(&['+', '*', '∗', '±']) {
                (rest, text.ends_with('±'), true)
            } else {
                return (head, text);
            };
            head.is_start |= is_start;
            head.is_accepting |= is_accepting;
            text = rest.trim();
        }
        (head, text)
    }

    pub fn is_marked(text: &str) -> bool {
        let (head, _) = Self::strip(text, &|_| false);
        head.is_start || head.is_accepting
    }

    /// Whether `text` is marks and no name.
    pub fn is_only_marks(text: &str) -> bool {
        Self::strip(text, &|_| true).1.is_empty()
    }
}

/// A mark stands before the name. One in parentheses may follow it too.
fn strip_mark<'a>(text: &'a str, mark: &str) -> Option<&'a str> {
    let is_mark = |part: &&str| part.eq_ignore_ascii_case(mark);
    if text.get(..mark.len()).as_ref().is_some_and(is_mark) {
        return Some(&text[mark.len()..]);
    }
    let end: usize = text.len().checked_sub(mark.len()).filter(|_| mark.starts_with('('))?;
    text.get(end..).filter(is_mark).map(|_| &text[..end])
}

/// The names in the first column, which settle what a cell such as `{A, B}` or `φ` means.
#[derive(Debug, Default)]
pub struct RowNames {
    /// Each name without quotes, by its [`key`].
    bare: HashMap<String, String>,
    quoted: HashSet<String>,
    /// The targets that end as if they had a mark.
    signed: HashSet<String>,
}

impl RowNames {
    pub fn of(lines: &[Line]) -> Self {
        let mut names = Self::default();
        let cells = lines.iter().flat_map(|line| line.cells.iter().skip(1));
        let targets = cells.flat_map(|cell| members(cell)).filter(|target| !is_nothing(target));
        names.signed = targets.filter(|target| Head::is_marked(target)).map(Into::into).collect();
        for cell in lines.iter().filter_map(|line| line.cells.first()) {
            let (_, name) = Head::strip(cell, &|name| names.signed.contains(name));
            match unquote(name, "\"") {
                Some(value) => names.quoted.extend(value),
                None if name.is_empty() => {}
                None => _ = names.bare.entry(key(name)).or_insert_with(|| name.into()),
            }
        }
        names
    }

    /// Reads a row's first cell.
    pub fn head(&self, text: &str) -> Result<Head, String> {
        let (head, name) = Head::strip(text, &|name| self.signed.contains(name));
        if name.is_empty() {
            return Err("this row has no name: its first cell names the state".into());
        }
        if inside(text, '*', '*').is_some_and(|between| between == name) {
            return Err(format!(
                "`{text}` may be an accepting state or a name in italics: write `*{name}` or \
                 `{name}`"
            ));
        }
        Ok(Head { name: self.name(name)?, ..head })
    }

    /// Reads a cell of targets, or the list on a `start:` or `accept:` line.
    pub fn cell(&self, text: &str, place: Place) -> Result<Cell, Problem> {
        let mut cell = Cell { targets: Vec::new(), is_blank: text.is_empty(), place };
        for target in self.targets(text) {
            cell.targets.push(place.of(self.name(target).map_err(|why| place.problem(why))?));
        }
        Ok(cell)
    }

    /// How many of a cell's targets have a row.
    pub fn count_known(&self, text: &str) -> usize {
        let is_known = |name: &String| self.quoted.contains(name) || self.has(name);
        self.targets(text).filter_map(|target| self.name(target).ok()).filter(is_known).count()
    }

    /// Whether a row has this name, without quotes.
    pub fn has(&self, text: &str) -> bool {
        self.row_name(text).is_some()
    }

    fn row_name(&self, text: &str) -> Option<&String> {
        self.bare
            .get(text)
            .or_else(|| text.contains([',', ' ', '[']).then(|| self.bare.get(&key(text)))?)
    }

    fn targets<'a>(&self, text: &'a str) -> impl Iterator<Item = &'a str> {
        let all: Vec<&str> = if self.has(text) { [text].into() } else { members(text) };
        all.into_iter().filter(|target| self.has(target) || !is_nothing(target))
    }

    fn name(&self, text: &str) -> Result<String, String> {
        unquote(text, "\"").unwrap_or_else(|| Ok(self.row_name(text).map_or(text, |n| n).into()))
    }
}

/// Whether a cell says "no transition", unless a row has that name.
pub fn is_nothing(text: &str) -> bool {
    text.chars().all(|c| matches!(c, '-' | '‐'..='―' | '−'))
        || NOTHING.iter().any(|word| word.eq_ignore_ascii_case(text))
}

fn members(text: &str) -> Vec<&str> {
    let items: Vec<&str> = split_list(text, ',');
    let set = |only: &'_ str| inside(only, '{', '}').or_else(|| inside(only, '[', ']')).is_some();
    match items.as_slice() {
        [only] if set(only) => split_list(&only[1..only.len() - 1], ','),
        _ => items,
    }
}

/// A name that is a set is the same in any order, and with any spaces.
fn key(name: &str) -> String {
    let mut parts: Vec<&str> = members(name);
    if let Some(pair) = inside(name, '(', ')') {
        return format!("({})", split_list(pair, ',').join(","));
    }
    if parts == [name] {
        return name.into();
    }
    sort::by(&mut parts, Ord::cmp);
    format!("{{{}}}", parts.join(","))
}
