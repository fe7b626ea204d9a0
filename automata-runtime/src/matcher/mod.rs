//! Running a machine on words.

mod cursor;
mod engine;
mod explain;
mod trace;

pub use cursor::{Cursor, Stop};
pub use engine::{Input, Matcher};
pub use explain::explain;
pub use trace::{Visit, accepting_path, trace};
