//! A table as it was written, and the one validator that makes a machine of it.

mod written;

pub use written::*;
