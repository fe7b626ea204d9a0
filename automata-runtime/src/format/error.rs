//! Why a text or a file is not a machine.

use crate::table::Problem;
use alloc::{string::String, vec, vec::Vec};
use core::fmt;

/// A message lists no more problems than these.
const MAX_SHOWN: usize = 10;

/// A text or a file could not be read as a machine. It prints one line for each problem, with the
/// file, the line and the cause.
///
/// ```
/// # use automata_dsl::Nfa;
/// let error = "| | a |\n| -> * open | opne |".parse::<Nfa>().unwrap_err();
/// assert_eq!(error.line(), Some(2));
/// assert_eq!(error.to_string(), "line 2: state `opne` has no row: did you mean `open`?");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ReadError {
    file: Option<String>,
    problems: Vec<Problem>,
}

impl ReadError {
    /// The line of the first problem that has one, counted from 1.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.problems.iter().map(|problem| problem.place.line as usize).find(|&line| line > 0)
    }

    pub(crate) fn new(problems: Vec<Problem>) -> Self {
        Self { file: None, problems }
    }

    pub(crate) fn of(problem: Problem) -> Self {
        Self::new(vec![problem])
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, problem) in self.problems.iter().take(MAX_SHOWN).enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            f.write_str(&problem.located(self.file.as_deref()))?;
        }
        if self.problems.len() > MAX_SHOWN {
            f.write_str("\nand more problems")?;
        }
        Ok(())
    }
}

/// As `Display`, so that `unwrap` and a failing `main` show the message.
impl fmt::Debug for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for ReadError {}
