//! Lines into cells, by whichever separator makes a table of them.

use super::delimited::{DELIMITERS, Fields};
use super::literal::{Piece, pieces};
use super::state::{Head, RowNames};
use super::undress::undress;
use crate::table::Place;
use alloc::{string::String, vec, vec::Vec};
use core::ops::Range;

pub const PIPES: [char; 4] = ['|', '│', '┃', '║'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Pipe,
    /// A tab, a semicolon or a comma, with a spreadsheet's quoting.
    Delimiter(u8),
    Spaces,
}

/// A line's undressed cells. There is at least one.
#[derive(Clone, Debug, Default)]
pub struct Line {
    pub place: Place,
    pub cells: Vec<String>,
    /// Between spaces, the characters that each cell takes up.
    pub extents: Vec<Range<usize>>,
    /// Whether a ruler is under it.
    pub is_underlined: bool,
}

impl Line {
    /// Makes one cell of all up to that at `last`.
    pub fn join_head(&mut self, last: usize) {
        let head: String = self.cells.drain(..=last).collect::<Vec<String>>().join(" ");
        self.cells.insert(0, head.trim().into());
    }
}

/// A [`Line`]'s cells and their extents.
type Cells = (Vec<String>, Vec<Range<usize>>);

/// The lines that may be part of the table. Where there are no pipes, the separator is the one
/// under which the most cells name a row.
pub fn split(lines: &[(Place, &str)]) -> (Separator, Vec<Line>) {
    let has_pipe = |line: &str| pieces(line).any(|piece| is_pipe(&piece));
    let is_heading =
        |line: &str| line.trim_start_matches('#').starts_with(' ') && line.starts_with('#');
    let piped: Vec<(Place, &str)> =
        lines.iter().copied().filter(|(_, line)| has_pipe(line) && !is_heading(line)).collect();
    if piped.len() >= 2 {
        return (Separator::Pipe, split_at_pipes(&piped));
    }
    let occurs =
        |delimiter: &u8| lines.iter().any(|(_, line)| line.contains(char::from(*delimiter)));
    let delimiters = DELIMITERS.iter().copied().filter(occurs).map(Separator::Delimiter);
    let mut best: (usize, Separator, Vec<Line>) = (0, Separator::Spaces, Vec::new());
    for separator in delimiters.chain([Separator::Spaces]) {
        let split: Vec<Line> = if let Separator::Delimiter(delimiter) = separator {
            let mut fields = Fields::new(delimiter);
            gather(lines, &mut |line| (fields.of(line), Vec::new()))
        } else {
            gather(lines, &mut split_at_spaces)
        };
        let score: usize = score(&split);
        if score > best.0 {
            best = (score, separator, split);
        }
    }
    (best.1, best.2)
}

fn score(lines: &[Line]) -> usize {
    let merged: Vec<Line> = lines.iter().cloned().map(with_marks_joined).collect();
    let names = RowNames::of(&merged);
    let targets = merged.iter().flat_map(|line| &line.cells[1..]);
    let known: usize = targets.map(|cell| names.count_known(cell)).sum();
    2 * known + usize::from(lines.iter().filter(|line| line.cells.len() > 1).count() >= 2)
}

/// The line with the blanks and lone marks before its name joined to that.
fn with_marks_joined(mut line: Line) -> Line {
    let name: usize = line.cells.iter().position(|cell| !Head::is_only_marks(cell)).unwrap_or(0);
    line.join_head(name);
    line
}

/// Splits each line, and leaves out fences and rulers.
fn gather(lines: &[(Place, &str)], split: &mut dyn FnMut(&str) -> Cells) -> Vec<Line> {
    let mut gathered: Vec<Line> = Vec::new();
    for &(place, line) in lines {
        let text: &str = line.trim();
        if text.is_empty() || text.starts_with("```") || text.starts_with("~~~") {
            continue;
        }
        let (cells, extents) = split(line);
        if is_ruler(text, &cells) {
            gathered.last_mut().into_iter().for_each(|above| above.is_underlined = true);
        } else if !cells.is_empty() {
            gathered.push(Line { place, cells, extents, is_underlined: false });
        }
    }
    gathered
}

/// `| - | - |` is a ruler, and `| | - | + |` is a header.
fn is_ruler(line: &str, cells: &[String]) -> bool {
    let is_stroke = |c: char| {
        matches!(c, '-' | '=' | '+' | ':' | '|' | ',' | ';' | '—' | '\u{2500}'..='\u{257f}')
    };
    line.chars().all(|c| is_stroke(c) || c.is_whitespace())
        && (["--", "==", "─", "━", "═", "——"].iter().any(|stroke| line.contains(stroke))
            || line.contains('|') && cells.iter().all(|cell| cell.trim_matches(':') == "-"))
}

fn is_pipe(piece: &Piece<'_>) -> bool {
    piece.text.starts_with(PIPES)
}

fn split_at_pipes(lines: &[(Place, &str)]) -> Vec<Line> {
    let is_border = |piece: Option<Piece<'_>>| piece.is_some_and(|piece| is_pipe(&piece));
    let most = |test: &dyn Fn(&str) -> bool| {
        2 * lines.iter().filter(|(_, line)| test(line.trim())).count() > lines.len()
    };
    let has_left_border: bool = most(&|line| is_border(pieces(line).next()));
    let has_right_border: bool = has_left_border && most(&|line| line.ends_with(PIPES));
    gather(lines, &mut |line| {
        let mut cells: Vec<String> = Vec::new();
        let mut begin: usize = 0;
        for pipe in pieces(line).filter(is_pipe) {
            let (before, after) = (&line[..pipe.offset], &line[pipe.offset + pipe.text.len()..]);
            let is_quoted: bool = before.ends_with('`')
                && after.starts_with('`')
                && line[begin..pipe.offset].trim() == "`";
            if !before.ends_with('\\') && !is_quoted {
                cells.push(undress(&line[begin..pipe.offset]));
                begin = line.len() - after.len();
            }
        }
        cells.extend(
            Some(undress(&line[begin..])).filter(|last| !(has_right_border && last.is_empty())),
        );
        if has_left_border && cells.first().is_some_and(String::is_empty) {
            cells.remove(0);
        }
        (cells, Vec::new())
    })
}

/// Words, except that a set, a list, a formula, and a name with its marks each stay whole.
fn split_at_spaces(line: &str) -> Cells {
    let mut words: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    let (mut column, mut depth, mut in_math, mut is_open): (usize, usize, bool, bool) =
        (0, 0, false, false);
    let last_closer: usize = line.rfind(['}', ']', ')']).unwrap_or(0);
    let last_dollar: usize = line.rfind('$').unwrap_or(0);
    for Piece { offset, text, .. } in pieces(line) {
        let width: usize = if text == "\t" { 8 - column % 8 } else { text.chars().count() };
        let is_space: bool = text.starts_with(char::is_whitespace);
        match words.last_mut() {
            _ if is_space => {}
            Some((bytes, extent)) if is_open => {
                (bytes.end, extent.end) = (offset + text.len(), column + width)
            }
            _ => words.push((offset..offset + text.len(), column..column + width)),
        }
        let is_alone: bool = words.last().is_some_and(|(bytes, _)| bytes.len() == 1);
        let stands_apart: bool = is_alone && line[offset + text.len()..].starts_with("  ");
        match text {
            "{" | "[" | "(" if offset < last_closer && !stands_apart => depth += 1,
            "}" | "]" | ")" => depth = depth.saturating_sub(1),
            "$" => in_math = !in_math && offset < last_dollar,
            _ => {}
        }
        let ends_in_comma: bool =
            !is_alone && words.last().is_some_and(|(bytes, _)| line[bytes.clone()].ends_with(','));
        is_open = !is_space || depth > 0 || in_math || ends_in_comma;
        column += width;
    }
    let (mut cells, mut extents): Cells = (vec![], vec![]);
    for (bytes, extent) in words {
        let word: String = undress(&line[bytes]);
        match (cells.as_mut_slice(), extents.as_mut_slice()) {
            ([head], [whole])
                if head.len() < 64
                    && (Head::is_only_marks(head)
                        || word.starts_with('(') && Head::is_only_marks(&word)) =>
            {
                *head = [head.as_str(), &word].join(" ");
                whole.end = extent.end;
            }
            _ => {
                cells.push(word);
                extents.push(extent);
            }
        }
    }
    (cells, extents)
}
