//! Tables as people type and save them.
//!
//! The stages: take out the lines like `start: q0;` (`directive`), split the others into cells
//! (`split`), find the header and the rows among them (`frame`), take off Markdown and LaTeX
//! (`undress`), and read what is left (`header`, `state`). The validator does the rest.

mod align;
mod delimited;
mod directive;
mod frame;
mod header;
mod literal;
mod split;
mod state;
mod undress;

pub use header::symbols;

use super::{Parsed, check_cells, check_size};
use crate::table::{Place, Problem, Row};
use alloc::{format, string::String, vec::Vec};
use frame::Frame;
use header::Role;
use split::Line;
use state::RowNames;

/// Reads the one table in `text`.
pub fn parse(text: &str) -> Result<Parsed, Problem> {
    check_size(text.len())?;
    check_cells(count_cells(text))?;
    let (directives, others) = directive::separate(&mut lines(text), has_pipes(text));
    let Frame { header, rows, names } = frame::find(&others)?;
    let mut parsed = Parsed::default();
    parsed.table.place = header.place;

    let roles: Vec<Role> = header::roles(&header, &rows, &names);
    let columns = header.cells.iter().zip(&roles).filter(|(_, role)| **role == Role::Symbols);
    for cell in header::symbol_parts(&columns.map(|(cell, _)| &**cell).collect::<Vec<&str>>()) {
        let items = header::symbols(cell, header.place).unwrap_or_else(|problem| {
            parsed.problems.push(problem);
            Vec::new()
        });
        parsed.table.headers.push(header.place.of(items));
    }
    for line in rows {
        match read_row(&line, &roles, &names, parsed.table.headers.len()) {
            Ok(row) => parsed.table.rows.push(row),
            Err(problem) => parsed.damage(problem),
        }
    }
    if roles.contains(&Role::Accepting) {
        parsed.table.accepting = Some(Vec::new());
    }
    for line in directives {
        if let Err(problem) = directive::apply(&line, &names, &mut parsed.table) {
            parsed.damage(problem);
        }
    }
    Ok(parsed)
}

/// At least as many cells as any way of splitting will find.
pub fn count_cells(text: &str) -> usize {
    let pipes = |line: &str| line.matches(split::PIPES).count();
    let has_pipes: bool = has_pipes(text);
    let cells = |(_, line): (Place, &str)| match pipes(line) {
        count @ 1.. if has_pipes => count + line.matches(',').count(),
        _ => line.matches([',', ';', '\t']).count() + line.split_whitespace().count(),
    };
    lines(text).map(cells).sum()
}

fn has_pipes(text: &str) -> bool {
    lines(text).filter(|(_, line)| line.contains(split::PIPES)).nth(1).is_some()
}

/// The lines, whatever ends them, with their places.
pub fn lines(text: &str) -> impl Iterator<Item = (Place, &str)> {
    let lines = text.trim_start_matches('\u{feff}').split('\n');
    let lines = lines.flat_map(|line| line.trim_end_matches('\r').split('\r'));
    lines.zip(1..).map(|(line, number)| (Place::line(number), line))
}

fn read_row(line: &Line, roles: &[Role], names: &RowNames, columns: usize) -> Result<Row, Problem> {
    let place: Place = line.place;
    let head: state::Head = names.head(&line.cells[0]).map_err(|why| place.problem(why))?;
    let mut row = Row {
        name: place.of(head.name),
        start: head.is_start.then_some(place),
        is_accepting: head.is_accepting,
        headers: 0..columns,
        place,
        ..Row::default()
    };
    if line.cells.len() != roles.len() && roles.len() != columns + 1 {
        let (found, wanted): (usize, usize) = (line.cells.len() - 1, roles.len() - 1);
        let name: &String = &row.name.value;
        return Err(place.problem(format!(
            "row `{name}` has {found} cells after its name, but the header has {wanted}: give it \
             one under each"
        )));
    }
    for (index, cell) in line.cells.iter().enumerate().skip(1) {
        let flag = || {
            header::yes_or_no(cell)
                .ok_or_else(|| place.problem(format!("`{cell}` is neither yes nor no")))
        };
        match roles.get(index).unwrap_or(&Role::Symbols) {
            Role::Symbols => row.cells.push(names.cell(cell, place)?),
            Role::Accepting => row.is_accepting |= flag()?,
            Role::Start => row.start = row.start.or(flag()?.then_some(place)),
            Role::Remark => {}
        }
    }
    Ok(row)
}
