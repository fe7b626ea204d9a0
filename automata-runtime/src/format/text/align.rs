//! Tables that have only spaces between their cells, where position has to tell the rest.

use super::header::is_caption;
use super::split::Line;
use crate::format::check_cells;
use crate::table::Problem;
use alloc::{format, string::String, vec, vec::Vec};
use core::ops::Range;

/// Gives the header its corner, and each row its blank cells.
pub fn align(header: &mut Line, rows: &mut [Line]) -> Result<(), Problem> {
    let width: usize = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    if header.cells.len() > width {
        join_phrases(header);
    }
    let names_end: usize = rows.iter().map(|row| row.extents[0].end).max().unwrap_or(0);
    let is_over_cells: bool = header.extents[0].start >= names_end;
    let is_one_short: bool = rows.iter().all(|row| row.cells.len() == header.cells.len() + 1);
    if !is_caption(&header.cells[0]) && (is_over_cells || is_one_short) {
        header.cells.insert(0, String::new());
        header.extents.insert(0, 0..0);
    }

    let is_short = |row: &Line| row.cells.len() < header.cells.len();
    let Some(short) = rows.iter().find(|row| is_short(row)) else { return Ok(()) };
    let edges: [fn(&Range<usize>) -> usize; 2] = [|extent| extent.start, |extent| extent.end];
    let column_of = |extent: &Range<usize>, edge: fn(&Range<usize>) -> usize| -> Option<usize> {
        header.extents[1..].binary_search_by_key(&edge(extent), edge).ok().map(|index| index + 1)
    };
    let is_padded: bool = rows
        .iter()
        .chain([&*header])
        .any(|line| line.extents.windows(2).any(|pair| pair[1].start > pair[0].end + 1));
    let lines_up = |&edge: &fn(&Range<usize>) -> usize| {
        rows.iter().flat_map(|row| &row.extents[1..]).all(|cell| column_of(cell, edge).is_some())
    };
    // Blank cells take no room in the text, so they have not been counted yet.
    check_cells(rows.len().saturating_mul(header.cells.len()))?;
    let Some(edge) = edges.into_iter().filter(|_| is_padded).find(lines_up) else {
        let (found, wanted): (usize, usize) = (short.cells.len() - 1, header.cells.len() - 1);
        return Err(short.place.problem(format!(
            "row `{}` has {found} of {wanted} cells, and the columns are not aligned, so it is \
             unclear which are missing: write `-` for no transition",
            short.cells[0]
        )));
    };
    for row in rows.iter_mut().filter(|row| is_short(row)) {
        let mut cells: Vec<String> = vec![String::new(); header.cells.len()];
        for (index, (cell, extent)) in row.cells.drain(..).zip(&row.extents).enumerate() {
            cells[column_of(extent, edge).filter(|_| index > 0).unwrap_or(0)] = cell;
        }
        row.cells = cells;
    }
    Ok(())
}

/// Joins words with one space between them, as in `Input a   Input b`, if others have more.
fn join_phrases(header: &mut Line) {
    let is_close = |pair: &[Range<usize>]| pair[1].start == pair[0].end + 1;
    if header.extents.windows(2).all(is_close) {
        return;
    }
    let words =
        core::mem::take(&mut header.cells).into_iter().zip(core::mem::take(&mut header.extents));
    for (word, extent) in words {
        match (header.cells.last_mut(), header.extents.last_mut()) {
            // A phrase begins with a word, and not with a symbol.
            (Some(phrase), Some(whole))
                if extent.start == whole.end + 1 && phrase.chars().nth(1).is_some() =>
            {
                phrase.extend([" ", &word]);
                whole.end = extent.end;
            }
            _ => {
                header.cells.push(word);
                header.extents.push(extent);
            }
        }
    }
}
