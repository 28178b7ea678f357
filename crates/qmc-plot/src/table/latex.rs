//! A table for a report.

use super::{Heading, Row, Table};
use crate::text::{lowered, printable, raised};
use qmc_lab::labels::name_of_letter;

/// The text of an `article` is 345 pt wide and 550 pt high, in 10 pt type.
const WIDTH: f64 = 345.0;
const MOST_ROWS: usize = 40;
/// Between two columns.
const GAP: f64 = 8.0;
/// A heading is broken into lines beyond this width, or that of its column's cells.
const HEADING_WIDTH: f64 = 55.0;
/// Longer text is set as a paragraph.
const TEXT_WIDTH: f64 = 150.0;

/// A column as it is set.
struct Column {
    index: usize,
    format: String,
    heading: String,
    /// With its gap, in points.
    width: f64,
    /// The most characters of a line, if its cells are paragraphs.
    line_length: Option<usize>,
}

impl Table {
    /// A `tabular` that needs no package, with the link in a comment above it. What would not fit
    /// the page of an `article` goes into further ones, which repeat the columns that name a row.
    pub fn latex(&self) -> String {
        let columns = Vec::from_iter((0..self.columns.len()).map(|index| self.column(index)));
        let (keys, mut others) = columns.split_at(self.key_columns.min(columns.len()));
        let mut blocks = Vec::new();
        loop {
            let mut room = WIDTH + GAP - keys.iter().map(|column| column.width).sum::<f64>();
            let fitting = others.iter().take_while(|column| {
                room -= column.width;
                room >= 0.0
            });
            let (now, later) = others.split_at(fitting.count().max(1).min(others.len()));
            blocks.extend(self.pages(&Vec::from_iter(keys.iter().chain(now))));
            others = later;
            if others.is_empty() {
                let blocks = blocks.join("\\par\\medskip\\noindent\n");
                return format!("% {}\n\\noindent{blocks}", printable(&self.link));
            }
        }
    }

    fn column(&self, index: usize) -> Column {
        let Heading { label, numeric } = &self.columns[index];
        let widest = self.rows.iter().map(|row| width(&row.cells[index])).fold(0.0, f64::max);
        let is_paragraph = !numeric && widest > TEXT_WIDTH;
        let (side, widest) = match numeric {
            true => ('r', widest),
            false => ('l', widest.min(TEXT_WIDTH)),
        };
        let lines = broken(label, widest.max(HEADING_WIDTH));
        let heading = Vec::from_iter(lines.iter().map(|line| guarded(typeset(line)))).join(r"\\");
        Column {
            index,
            format: if is_paragraph { format!("p{{{TEXT_WIDTH}pt}}") } else { side.into() },
            heading: match lines.len() {
                0 | 1 => heading,
                _ => format!(r"\begin{{tabular}}[b]{{@{{}}{side}@{{}}}}{heading}\end{{tabular}}"),
            },
            width: GAP + lines.iter().map(|line| width(line)).fold(widest, f64::max),
            line_length: is_paragraph.then_some((TEXT_WIDTH / 6.0) as usize),
        }
    }

    /// These columns, in as many `tabular`s as their rows need pages.
    fn pages(&self, columns: &[&Column]) -> Vec<String> {
        let line = |cells: Vec<String>| format!("  {} \\\\\n", guarded(cells.join(" & ")));
        let formats = Vec::from_iter(columns.iter().map(|column| column.format.as_str()));
        let formats = format!("@{{}}{}@{{}}", formats.join(&format!(r"@{{\hspace{{{GAP}pt}}}}")));
        let head = line(columns.iter().map(|column| column.heading.clone()).collect());
        let (mut bodies, mut filled) = (vec![String::new()], 0);
        for Row { cells, .. } in &self.rows {
            let lines = |it: &&Column| Some(cells[it.index].len().div_ceil(it.line_length?));
            let height = columns.iter().filter_map(lines).fold(1, usize::max);
            filled += height;
            if filled > MOST_ROWS {
                bodies.push(String::new());
                filled = height;
            }
            let last = bodies.len() - 1;
            bodies[last] += &line(columns.iter().map(|it| typeset(&cells[it.index])).collect());
        }
        let tabular = |body: String| {
            format!(
                "\\begin{{tabular}}{{{formats}}}\n  \\hline\n{head}  \\hline\n{body}  \\hline\n\\end{{tabular}}\n"
            )
        };
        bodies.into_iter().map(tabular).collect()
    }
}

/// The empty group keeps a `\\` before it from taking a leading `[` or `*` for its argument.
fn guarded(latex: String) -> String {
    if latex.starts_with(['[', '*']) { format!("{{}}{latex}") } else { latex }
}

/// In points, and no less than Computer Modern takes.
fn width(text: &str) -> f64 {
    let points = |c: char| match c {
        '.' | ',' | ':' | 'i' | 'l' => 2.8,
        ' ' | '(' | ')' | 'f' | 'r' | 's' | 't' => 4.0,
        'm' | 'w' | 'M' | 'W' | '%' => 9.5,
        '0'..='9' => 5.0,
        'a'..='z' => 5.4,
        _ if lowered(c).or(raised(c)).is_some() => 5.5,
        _ => 7.8,
    };
    text.chars().map(points).sum()
}

/// Lines of whole words.
fn broken(text: &str, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(line) + width(" ") + width(word) <= room => {
                line.extend([" ", word])
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

fn typeset(text: &str) -> String {
    let mut latex = String::new();
    for c in printable(text).chars() {
        let piece = match (lowered(c), raised(c)) {
            (Some(digit), _) => format!("$^{{{digit}}}$"),
            (_, Some(digit)) => format!("$_{{{digit}}}$"),
            _ if "#$%&_{}".contains(c) => format!("\\{c}"),
            _ => match (name_of_letter(c), command(c)) {
                (Some(greek), _) => format!("$\\{greek}$"),
                (_, command) => command.map_or_else(|| c.into(), String::from),
            },
        };
        // Neighbouring raised or lowered digits share one group.
        let open =
            [("$^{", lowered(c)), ("$_{", raised(c))].into_iter().find_map(|(start, digit)| {
                let group = latex
                    .strip_suffix("}$")?
                    .trim_end_matches(|c: char| c.is_ascii_digit() || c == '-');
                digit.filter(|_| group.ends_with(start))
            });
        match open {
            Some(digit) => latex.insert(latex.len() - 2, digit),
            None => latex += &piece,
        }
    }
    latex
}

fn command(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => r"\textbackslash{}",
        '~' => r"\textasciitilde{}",
        '^' => r"\textasciicircum{}",
        '<' => "$<$",
        '>' => "$>$",
        '|' => "$|$",
        '−' => "$-$",
        '–' => "--",
        '×' => r"$\times$",
        '≤' => r"$\le$",
        '≥' => r"$\ge$",
        '⟨' => r"$\langle$",
        '⟩' => r"$\rangle$",
        'ħ' | 'ℏ' => r"$\hbar$",
        'ᵧ' => "$_y$",
        '…' => r"\ldots{}",
        '“' => "``",
        '”' => "''",
        '’' => "'",
        'é' => r"\'e",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::typeset;

    #[test]
    fn numbers_and_symbols_become_mathematics() {
        assert_eq!(typeset("−1.5×10⁻¹²"), r"$-$1.5$\times$10$^{-12}$");
        assert_eq!(typeset("c₁₂ (Ha²)"), "c$_{12}$ (Ha$^{2}$)");
    }

    #[test]
    fn commands_stay_text() {
        assert_eq!(typeset("\\input{x} 5%\n&"), r"\textbackslash{}input\{x\} 5\% \&");
    }
}
