//! A cell without its Markdown, HTML and LaTeX.

use super::literal::{Piece, pieces};
use alloc::string::String;

/// Markup, and what it stands for.
const MARKUP: [(&str, &str); 24] = [
    ("<sub>", ""),
    ("</sub>", ""),
    ("<b>", ""),
    ("</b>", ""),
    ("<code>", ""),
    ("</code>", ""),
    ("<br>", " "),
    ("&nbsp;", " "),
    ("&rarr;", "→"),
    ("&gt;", ">"),
    ("&lt;", "<"),
    ("&amp;", "&"),
    ("&empty;", "∅"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
    ("&delta;", "δ"),
    (r"\*", "*"),
    (r"\_", "_"),
    (r"\|", "|"),
    (r"\{", "{"),
    (r"\}", "}"),
    (r"\[", "["),
    (r"\]", "]"),
    (r"\#", "#"),
];

/// LaTeX's commands, and what they stand for.
const COMMANDS: [(&str, &str); 25] = [
    ("rightarrow", "→"),
    ("longrightarrow", "→"),
    ("Rightarrow", "→"),
    ("to", "→"),
    ("ast", "*"),
    ("star", "*"),
    ("pm", "±"),
    ("emptyset", "∅"),
    ("varnothing", "∅"),
    ("empty", "∅"),
    ("phi", "φ"),
    ("varphi", "φ"),
    ("Phi", "Φ"),
    ("epsilon", "ε"),
    ("varepsilon", "ε"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("delta", "δ"),
    ("text", ""),
    ("texttt", ""),
    ("textbf", ""),
    ("mathtt", ""),
    ("mathrm", ""),
    ("mathbf", ""),
    ("quad", " "),
];

/// The text that a reader of the rendered cell would see, trimmed. Literals stay as they are.
pub fn undress(cell: &str) -> String {
    let cell: &str = cell.trim_matches(is_blank);
    if cell.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" ,{}->".contains(&byte)) {
        return cell.into();
    }
    let count = |mark: &str| pieces(cell).filter(|piece| piece.text == mark).count();
    let (has_code, has_math): (bool, bool) = (count("`") >= 2, count("$") >= 2);
    let is_bold: bool = cell.matches("**").count() >= 2;
    let (mut in_code, mut in_math): (bool, bool) = (false, false);
    let mut plain = String::new();
    let mut next: usize = 0;
    for Piece { offset, text, is_literal } in pieces(cell) {
        if offset < next {
            continue;
        }
        let rest: &str = &cell[offset..];
        let (length, shown): (usize, &str) = match text {
            _ if is_literal => (text.len(), text),
            "`" if has_code => {
                in_code = !in_code;
                (1, "")
            }
            _ if in_code && !rest.starts_with(r"\|") => (text.len(), text),
            "$" if has_math => {
                in_math = !in_math;
                (1, "")
            }
            "*" if is_bold && rest.starts_with("**") => (2, ""),
            "_" | "^" | "{" | "}" if in_math => (1, ""),
            "\\" if in_math && rest[1..].starts_with([',', ';', ' ']) => (2, " "),
            _ => markup(rest).unwrap_or((text.len(), plain_form(text))),
        };
        plain.push_str(shown);
        next = offset + length;
    }
    plain.trim().into()
}

/// The length of the markup that `text` begins with, and what it stands for.
fn markup(text: &str) -> Option<(usize, &'static str)> {
    if !text.starts_with(['<', '&', '\\']) {
        return None;
    }
    let simple = MARKUP.iter().find(|(markup, _)| text.starts_with(markup));
    simple.map(|&(markup, shown)| (markup.len(), shown)).or_else(|| {
        let word: &str =
            text.strip_prefix('\\')?.split(|c: char| !c.is_ascii_alphabetic()).next()?;
        let &(_, shown) = COMMANDS.iter().find(|(command, _)| *command == word)?;
        Some((word.len() + 1, shown))
    })
}

/// A subscript as its digit, and any odd space as a plain one.
fn plain_form(character: &str) -> &str {
    match character.chars().next() {
        Some(subscript @ '₀'..='₉') => &"0123456789"[subscript as usize - '₀' as usize..][..1],
        Some(c) if is_blank(c) => " ",
        _ => character,
    }
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}')
}
