//! Graphviz's DOT.

use super::picture::{Arrow, Picture};
use super::text::Text;
use super::written;
use crate::machine::Machine;
use alloc::string::String;
use core::fmt::{self, Display, Write};

/// The diagram as a `digraph`. A node's id is its state's number, so no name is ever syntax.
pub fn dot(machine: &Machine) -> String {
    written(|out| write_graph(out, &Picture::new(machine, |_| true)))
}

fn write_graph(out: &mut String, picture: &Picture) -> fmt::Result {
    out.push_str("digraph {\n    rankdir=LR;\n    node [shape=circle];\n");
    for start in picture.starts() {
        writeln!(out, "    start{start} [shape=none, label=\"\", width=0, height=0];")?;
    }
    for (index, state) in picture.states.iter().enumerate() {
        let shape: &str = match (state.name.is_short(), state.is_accepting) {
            (true, false) => "",
            (true, true) => ", shape=doublecircle",
            (false, false) => ", shape=ellipse",
            (false, true) => ", shape=ellipse, peripheries=2",
        };
        writeln!(out, "    {index} [label=\"{}\"{shape}];", Escaped(&state.name))?;
    }
    for start in picture.starts() {
        writeln!(out, "    start{start} -> {start};")?;
    }
    for Arrow { from, to, label } in &picture.arrows {
        writeln!(out, "    {from} -> {to} [label=\"{}\"];", Escaped(label))?;
    }
    writeln!(out, "}}")
}

struct Escaped<'a>(&'a Text);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, line) in self.0.lines().enumerate() {
            f.write_str(if index == 0 { "" } else { r"\n" })?;
            for c in line.chars() {
                match c {
                    '"' | '\\' => write!(f, "\\{c}")?,
                    // Graphviz reads HTML entities even in a plain label.
                    '&' => f.write_str("&amp;")?,
                    _ => f.write_char(c)?,
                }
            }
        }
        Ok(())
    }
}
