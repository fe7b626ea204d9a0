//! The `@NFA-explicit` section of the `.mata` format.

mod read;
mod token;
mod write;

pub use read::parse;
pub use write::write;

const SECTION: &str = "@NFA-explicit";
