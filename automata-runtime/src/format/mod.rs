//! Machines as text and as files, both ways.

pub mod grid;
pub mod markdown;
