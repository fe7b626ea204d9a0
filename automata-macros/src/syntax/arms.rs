//! Arms: each row is a state, and its transitions in braces.

use super::tokens::{after, flatten, group, is_punct, split_once, text};
use super::{Parser, state, symbol};
use automata_runtime::table::{Cell, Header, Problem, Row};
use proc_macro2::{Delimiter, TokenTree};

impl Parser<'_> {
    pub(super) fn arms(&mut self, tokens: &[TokenTree]) {
        for row in tokens.split_inclusive(|token| group(token, Delimiter::Brace).is_some()) {
            let row: &[TokenTree] = after(row, ",").or(after(row, ";")).unwrap_or(row);
            let Some((last, head)) = row.split_last() else { continue };
            match group(last, Delimiter::Brace) {
                None => self.damage(
                    row,
                    format!(
                        "expected the arms of `{}`: write `{{ symbol => state }}` after it, or \
                         `{{}}` for none",
                        text(row)
                    ),
                ),
                Some(_) if head.is_empty() => {
                    self.damage(row, "expected a state's name before these arms")
                }
                Some(arms) => self.arms_row(row, head, &flatten(arms.stream())),
            }
        }
    }

    fn arms_row(&mut self, whole: &[TokenTree], head: &[TokenTree], mut arms: &[TokenTree]) {
        let head = state::head(head, self.source);
        let Some(head) = self.or_damage(head) else { return };
        let first: usize = self.parsed.table.headers.len();
        let mut row = Row { place: self.source.place(whole), ..head };
        while !arms.is_empty() {
            match self.arm(&mut arms) {
                Ok((header, cell)) => {
                    self.parsed.table.headers.push(header);
                    row.cells.push(cell);
                }
                Err(problem) => {
                    self.parsed.problems.push(problem);
                    row.is_damaged = true;
                    break;
                }
            }
        }
        row.headers = first..self.parsed.table.headers.len();
        self.parsed.table.rows.push(row);
    }

    /// Takes the first of `arms`. A cell may have commas, so it ends at the last before a `=>`.
    fn arm(&mut self, arms: &mut &[TokenTree]) -> Result<(Header, Cell), Problem> {
        let Some((left, rest)) = split_once(arms, "=>") else {
            return Err(match split_once(arms, "->") {
                Some((left, _)) => {
                    self.source.problem(&arms[left.len()..][..2], "an arm has `=>`, not `->`")
                }
                None => self.source.problem(arms, "expected an arm, as in `symbol => state`"),
            });
        };
        let arrow: &[TokenTree] = &arms[left.len()..][..2];
        let end: usize = match split_once(rest, "=>") {
            _ if rest.first().is_some_and(|first| group(first, Delimiter::Brace).is_some()) => 1,
            None => rest.len(),
            Some((between, _)) => {
                between.iter().rposition(|token| is_punct(token, ',')).unwrap_or_else(|| {
                    let length: usize = between.len().min(1);
                    if between.len() > 1 {
                        self.remark(&between[..1], "expected `,` after this, to end the arm");
                    }
                    length
                })
            }
        };
        let (cell, next) = rest.split_at(end);
        *arms = after(next, ",").unwrap_or(next);
        if left.is_empty() {
            return Err(self.source.problem(arrow, "expected a symbol, `eps` or `_` before `=>`"));
        }
        if cell.is_empty() || after(cell, ",").is_some() {
            return Err(self
                .source
                .problem(arrow, "expected a state after `=>`, or `-` for no transition"));
        }
        let items = symbol::patterns(left, '|', self.source)
            .map_err(|problem| self.parsed.problems.push(problem));
        Ok((self.source.place(left).of(items.unwrap_or_default()), state::cell(cell, self.source)?))
    }
}
