//! The header and the rows, among titles, notes and empty lines.

use super::align::align;
use super::header::is_caption;
use super::split::{Line, Separator, split};
use super::state::{Head, RowNames, is_nothing};
use crate::table::{Place, Problem};
use alloc::{format, string::String, vec::Vec};
use hashbrown::HashMap;

/// A table whose header has a corner cell, and whose rows have their marks and names in one cell.
pub struct Frame {
    pub header: Line,
    pub rows: Vec<Line>,
    pub names: RowNames,
}

pub fn find(lines: &[(Place, &str)]) -> Result<Frame, Problem> {
    let (separator, mut lines) = split(lines);
    let is_filled = |line: &Line| line.cells.iter().any(|cell| !cell.is_empty());
    // A machine without symbols has a header without text.
    let has_no_columns: bool =
        separator == Separator::Pipe && lines.iter().all(|line| line.cells.len() == 1);
    let mut index: usize = 0;
    lines.retain(|line| {
        index += 1;
        is_filled(line) || has_no_columns && index == 1
    });
    if lines.is_empty() {
        return Err(Place::default().problem(
            "there is no table here: one has a header of symbols, and under it a row for each \
             state",
        ));
    }
    join_mark_columns(&mut lines);

    let names = RowNames::of(&lines);
    let mut rows: Vec<Line> = lines.split_off(find_header(&lines, &names, separator) + 1);
    let mut header: Line = lines.pop().unwrap_or_default();
    if Head::is_marked(&header.cells[0])
        && !Head::is_only_marks(&header.cells[0])
        && names.count_known(header.cells.last().map_or("", |c| c)) > 0
        && !header.is_underlined
    {
        return Err(header.place.problem(
            "the table has no header: above the rows, add a line with a symbol for each column",
        ));
    }
    if separator != Separator::Pipe {
        drop_notes(&mut rows, &header);
        refuse_doubtful_ends(&header, &rows, separator)?;
    }
    match separator {
        Separator::Spaces => align(&mut header, &mut rows)?,
        _ => fit(&mut header, &mut rows, separator),
    }
    Ok(Frame { names: RowNames::of(&rows), header, rows })
}

/// Joins to the names any columns before them that hold only marks, or nothing.
fn join_mark_columns(lines: &mut [Line]) {
    let rows = || lines.iter().filter(|line| line.cells.len() > 1 && line.extents.is_empty());
    let marks = |line: &Line| {
        line.cells
            .iter()
            .take(line.cells.len() - 1)
            .take_while(|cell| Head::is_only_marks(cell))
            .count()
    };
    // The header may have a caption over the marks, and a title may be in any column.
    let is_content = |line: &&Line| line.cells.iter().filter(|cell| !cell.is_empty()).count() > 1;
    let Some(count) = rows().filter(is_content).skip(1).map(marks).min().filter(|&count| count > 0)
    else {
        return;
    };
    lines.iter_mut().filter(|line| line.cells.len() > count).for_each(|line| line.join_head(count));
}

/// The header is the last line with symbols before the first line that is surely a row.
fn find_header(lines: &[Line], names: &RowNames, separator: Separator) -> usize {
    let width: usize = usual_width(lines);
    let is_row = |line: &Line| {
        let is_target =
            |cell: &String| !cell.is_empty() && is_nothing(cell) || names.count_known(cell) > 0;
        let head: &str = &line.cells[0];
        let is_marked: bool = Head::is_marked(head) && !Head::is_only_marks(head);
        let is_whole: bool = line.cells.len() == width
            || separator == Separator::Spaces
                && line.cells[1..].iter().all(is_target)
                && line.cells.len() + 1 != width;
        is_marked && (is_whole || line.cells[1..].iter().any(is_target))
            || is_whole && !is_caption(head) && line.cells[1..].iter().any(is_target)
    };
    if separator == Separator::Pipe && lines[0].is_underlined {
        return 0;
    }
    let end: usize = (1..lines.len()).find(|&index| is_row(&lines[index])).unwrap_or(lines.len());
    let has_symbols = |index: &usize| {
        separator == Separator::Spaces
            || lines[*index].cells[1..].iter().any(|cell| !cell.is_empty())
    };
    let candidates: Vec<usize> = (0..end).filter(has_symbols).collect();
    let Some(&last) = candidates.last() else { return 0 };
    let is_plain = |index: &usize| {
        lines[*index].is_underlined && lines[*index].cells.len() + 1 >= width
            || is_caption(&lines[*index].cells[0]) && lines[*index].cells.len() == width
    };
    // Without a sign of which it is, a row of misspelled targets must not pass for the header.
    let as_wide = |index: &usize| lines[*index].cells.len() == lines[last].cells.len();
    let first_as_wide: Option<usize> = candidates.iter().copied().rev().take_while(as_wide).last();
    match separator {
        Separator::Spaces | Separator::Delimiter(_) if lines[last].cells.len() + 1 == width => last,
        _ => candidates.iter().copied().rfind(is_plain).or(first_as_wide).unwrap_or(last),
    }
}

/// The commonest number of cells, counting a row with a mark double.
fn usual_width(lines: &[Line]) -> usize {
    let mut counts: HashMap<usize, usize> = HashMap::new();
    for line in lines {
        *counts.entry(line.cells.len()).or_default() +=
            1 + usize::from(Head::is_marked(&line.cells[0]));
    }
    counts.into_iter().map(|(width, count)| (count, width)).max().map_or(1, |(_, width)| width)
}

/// Leaves out the prose under the table: lines that have no mark, that no cell names, and that do
/// not have a row's shape. No path of the machine could pass through them.
fn drop_notes(rows: &mut Vec<Line>, header: &Line) {
    let is_prose = |line: &Line| {
        let is_lone: bool = line.cells[1..].iter().all(String::is_empty);
        let is_longer: bool = !line.extents.is_empty() && line.cells.len() > header.cells.len() + 1;
        !Head::is_marked(&line.cells[0]) && (is_longer || is_lone && line.cells[0].contains(' '))
    };
    let end: usize = rows.iter().rposition(|line| !is_prose(line)).map_or(0, |last| last + 1);
    let noted = RowNames::of(&rows[end..]);
    if !rows[..end].iter().flat_map(|row| &row.cells[1..]).any(|cell| noted.count_known(cell) > 0) {
        rows.truncate(end);
    }
}

/// Refuses a first row that may be the header under a title, and a last row that may be a legend.
fn refuse_doubtful_ends(header: &Line, rows: &[Line], separator: Separator) -> Result<(), Problem> {
    let [first, .., last] = rows else { return Ok(()) };
    let is_target = |line: &Line| {
        let name = RowNames::of(core::slice::from_ref(line));
        rows.iter().flat_map(|row| &row.cells[1..]).any(|cell| name.count_known(cell) > 0)
    };
    let is_start = |row: &Line| Head::strip(&row.cells[0], &|_| false).0.is_start;
    let is_letter = |cell: &String| cell.parse::<char>().is_ok_and(char::is_alphanumeric);
    let is_sure_header: bool = header.is_underlined
        || is_caption(&header.cells[0])
        || header.cells.len() < first.cells.len()
        || is_letter(&header.cells[0]);
    if !is_sure_header
        && first.cells.len() > 1
        && first.cells[1..].iter().all(is_letter)
        && !Head::is_marked(&first.cells[0])
        && rows.iter().any(is_start)
        && !is_target(first)
    {
        return Err(first.place.problem(format!(
            "this line may be the header, under a title, or the row of a state `{}` that nothing \
             leads to: begin the header with the word `state`",
            first.cells[0]
        )));
    }
    let is_bare: bool = last.cells.len() == 1 && header.cells.len() > 1;
    if separator == Separator::Spaces
        && is_bare
        && Head::is_marked(&last.cells[0])
        && !is_target(last)
    {
        return Err(last.place.problem(format!(
            "`{}` may be a legend, or a state without transitions: remove the line, or write `-` \
             in its cells",
            last.cells[0]
        )));
    }
    Ok(())
}

/// Drops the empty cells that only pad a line, and gives the header the corner that it may lack.
fn fit(header: &mut Line, rows: &mut [Line], separator: Separator) {
    let trim = |line: &mut Line, width: usize| {
        let filled: usize =
            line.cells.iter().rposition(|cell| !cell.is_empty()).map_or(1, |last| last + 1);
        line.cells.truncate(filled.max(width));
    };
    trim(header, 1);
    let all_have = |rows: &[Line], width: usize| rows.iter().all(|row| row.cells.len() == width);
    let is_last_used: bool =
        rows.iter().any(|row| row.cells.last().is_some_and(|cell| !cell.is_empty()));
    if separator != Separator::Pipe
        && !is_caption(&header.cells[0])
        && all_have(rows, header.cells.len() + 1)
        && is_last_used
    {
        header.cells.insert(0, String::new());
    }
    rows.iter_mut().for_each(|row| trim(row, header.cells.len()));

    // Several tabs in a row may only line the columns up.
    let filled = |line: &Line| line.cells[1..].iter().filter(|cell| !cell.is_empty()).count();
    if separator == Separator::Delimiter(b'\t')
        && rows.iter().all(|row| filled(row) == filled(header))
    {
        for line in rows.iter_mut().chain([header]) {
            let targets: Vec<String> = line.cells.split_off(1);
            line.cells.extend(targets.into_iter().filter(|cell| !cell.is_empty()));
        }
    }
}
