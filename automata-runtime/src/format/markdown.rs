//! Markdown tables whose columns line up in a terminal too.

use alloc::{string::String, vec, vec::Vec};
use core::fmt::{self, Write};
use unicode_width::UnicodeWidthStr;

/// A wider cell sticks out of its column, so that one huge cell does not widen every row.
const MAX_COLUMN_WIDTH: usize = 120;

/// Writes a header, a ruler and `row_count` rows, with no final line break. `row` is asked for
/// each row twice, so that no more than one is ever in memory.
pub fn write_table(
    out: &mut dyn Write,
    header: &[String],
    row_count: usize,
    row: &dyn Fn(usize) -> Vec<String>,
) -> fmt::Result {
    let mut widths: Vec<usize> = vec![1; header.len()];
    for cells in (0..row_count).map(row).chain([header.to_vec()]) {
        for (width, cell) in widths.iter_mut().zip(cells) {
            *width = cell.width().min(MAX_COLUMN_WIDTH).max(*width);
        }
    }
    write_row(out, header, &widths)?;
    out.write_str("\n|")?;
    for width in &widths {
        write!(out, "-{:-<width$}-|", "")?;
    }
    for index in 0..row_count {
        out.write_char('\n')?;
        write_row(out, &row(index), &widths)?;
    }
    Ok(())
}

fn write_row(out: &mut dyn Write, cells: &[String], widths: &[usize]) -> fmt::Result {
    out.write_char('|')?;
    for (cell, width) in cells.iter().zip(widths) {
        write!(out, " {cell}{:padding$} |", "", padding = width.saturating_sub(cell.width()))?;
    }
    Ok(())
}
