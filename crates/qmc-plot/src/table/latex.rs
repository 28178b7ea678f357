//! A table for a report.

use super::Table;
use crate::text::{lowered, printable, raised};
use qmc_lab::labels::name_of_letter;

impl Table {
    /// A `tabular` that needs no package, with the link in a comment above it.
    pub fn latex(&self) -> String {
        let alignment: String =
            self.columns.iter().map(|column| if column.numeric { 'r' } else { 'l' }).collect();
        // The empty group keeps `\\` from taking a leading `[` or `*` for its argument.
        let line = |cells: Vec<String>| {
            let guard = if cells.first().is_some_and(|cell| cell.starts_with(['[', '*'])) {
                "{}"
            } else {
                ""
            };
            format!("  {guard}{} \\\\\n", cells.join(" & "))
        };
        let head = line(self.columns.iter().map(|column| typeset(&column.label)).collect());
        let body: String = self
            .rows
            .iter()
            .map(|row| line(row.cells.iter().map(|cell| typeset(cell)).collect()))
            .collect();
        format!(
            "% {}\n\\begin{{tabular}}{{{alignment}}}\n  \\hline\n{head}  \\hline\n{body}  \\hline\n\\end{{tabular}}\n",
            printable(&self.link)
        )
    }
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
