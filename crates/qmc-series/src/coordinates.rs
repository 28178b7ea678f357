//! Particle coordinates, as programs print them.

use crate::DecimalMark;
use crate::number::{self, quoted};

/// Ample for 500 particles at full precision.
const LONGEST_TEXT: usize = 200_000;

/// Positions, particle by particle, and what was assumed in reading them.
pub struct Coordinates {
    pub values: Vec<f64>,
    pub notes: Vec<String>,
}

/// What stands between two numbers, from the weakest break to the strongest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Gap {
    Space,
    Semicolon,
    LineEnd,
    Bracket,
}

/// A refusal is in whole sentences, and says what to do.
pub fn parse(text: &str, particles: usize, dim: usize) -> Result<Coordinates, String> {
    if text.len() > LONGEST_TEXT {
        return Err(format!("Coordinates may take at most {LONGEST_TEXT} bytes."));
    }
    let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    // A comma beside a quote parts two fields, whatever the decimal mark.
    let text = text.replace("\",", "\" ").replace(",\"", " \"");
    if let Some(axes) = axes_out_of_order(&text, dim) {
        return Err(format!(
            "The heading has the columns as {axes}. Put them in the order x, y, z."
        ));
    }
    read(&text, particles, dim).or_else(|refusal| {
        let Some((count, body)) = below_title(&text) else { return Err(refusal) };
        let note = format!("All above line {} is taken as a heading.", count + 1);
        let mut coordinates =
            read(&body, particles, dim).map_err(|fault| format!("{fault} {note}"))?;
        coordinates.notes.push(note);
        Ok(coordinates)
    })
}

/// The names in a heading such as `y,x`, which would otherwise be passed over.
fn axes_out_of_order(text: &str, dim: usize) -> Option<String> {
    text.lines().take_while(|line| !line.trim_start().starts_with(char::is_numeric)).find_map(
        |line| {
            let words = line.split(|c: char| !c.is_alphanumeric());
            let axes =
                Vec::from_iter(words.filter(|word| ["x", "y", "z", "X", "Y", "Z"].contains(word)));
            (axes.len() == dim && !axes.is_sorted()).then(|| axes.join(", "))
        },
    )
}

/// If lines of words stand above one that starts with a number: how many, and the text with them
/// left blank. A title may hold numbers, as `Positions, N = 2` and `x1,y1` do.
fn below_title(text: &str) -> Option<(usize, String)> {
    let lines = Vec::from_iter(text.split('\n'));
    let starts_with_number = |line: &&str| {
        let mut words =
            line.split(|c: char| c.is_whitespace() || is_bracket(c) || ",;\"".contains(c));
        words.find(|word| !word.is_empty()).is_some_and(number::is_numeric)
    };
    let count = lines.iter().position(starts_with_number)?;
    // An open bracket, as in `array([[0.5, 1],`, begins the rows themselves.
    let is_title = |line: &&str| line.chars().filter(|&c| is_bracket(c)).count() % 2 == 0;
    (count > 0 && lines[..count].iter().all(is_title))
        .then(|| (count, "\n".repeat(count) + &lines[count..].join("\n")))
}

fn read(text: &str, particles: usize, dim: usize) -> Result<Coordinates, String> {
    let text = without_labels(text);
    let read = |mark| arrange(&numbers(&text, mark)?, particles, dim);
    // `0,5 1,25` is two numbers or four. Only one count can fit; if neither does, the error
    // is that of the likelier reading.
    if text.contains(',') && !text.contains('.') && numbers(&text, DecimalMark::Comma).is_ok() {
        let with_commas = read(DecimalMark::Comma).map(|mut coordinates| {
            coordinates.notes.push("Commas are read as decimal marks.".into());
            coordinates
        });
        let with_integers = read(DecimalMark::Point).map(|mut coordinates| {
            coordinates.notes.push("Commas are read as separating whole numbers.".into());
            coordinates
        });
        return with_commas.or_else(|error| with_integers.map_err(|_| error));
    }
    read(DecimalMark::Point)
}

/// Blanks comments, a heading such as `x y z`, and labels such as `particle 1:` or `x =`.
fn without_labels(text: &str) -> String {
    let mut clean = String::with_capacity(text.len());
    let mut has_numbers = false;
    for line in text.split('\n') {
        let line = line.split('#').next().unwrap_or_default();
        let line = line.split("dtype").next().unwrap_or_default().trim();
        let is_text = |word: &str| {
            word.starts_with(char::is_alphabetic)
                && !word.contains(|c: char| c.is_ascii_digit() || is_bracket(c))
                && !number::is_failed_number(word)
        };
        let is_heading =
            !has_numbers && (line.ends_with(':') || line.split_whitespace().all(is_text));
        if !is_heading && !line.starts_with("```") {
            has_numbers = true;
            line.split_inclusive(';').for_each(|part| push_without_labels(part, &mut clean));
        }
        clean.push('\n');
    }
    clean
}

fn push_without_labels(part: &str, clean: &mut String) {
    for (index, piece) in part.split_inclusive([':', '=']).enumerate() {
        let Some(before) = piece.strip_suffix([':', '=']).map(str::trim_end) else {
            return clean.push_str(piece);
        };
        // A label opens the row, as in `particle 1:` and `2:`, or is one word, as in `0.1 y =`.
        let label = before.trim_start_matches(|c: char| c.is_whitespace() || "{\"'".contains(c));
        let opens_row = label.starts_with(char::is_alphabetic) || label.parse::<u32>().is_ok();
        let word = before.rsplit([' ', '\t', ',', '(', '{']).next().unwrap_or_default();
        if index == 0 && opens_row {
            clean.push(' ');
        } else if word.trim_start_matches(['"', '\'']).starts_with(char::is_alphabetic) {
            clean.extend([&before[..before.len() - word.len()], " "]);
        } else {
            clean.push_str(piece);
        }
    }
}

fn is_bracket(character: char) -> bool {
    "()[]{}".contains(character)
}

/// Each number, with the strongest break that comes before it.
fn numbers(text: &str, mark: DecimalMark) -> Result<Vec<(Gap, f64)>, String> {
    let is_break = |c: char| {
        c.is_whitespace()
            || is_bracket(c)
            || ";\"|".contains(c)
            || (c == ',' && mark == DecimalMark::Point)
    };
    let (mut numbers, mut gap, mut line) = (Vec::new(), Gap::Bracket, 1);
    let mut in_scalar = false;
    for piece in text.split_inclusive(is_break) {
        let word = piece.trim_end_matches(is_break);
        let end = piece[word.len()..].chars().next().unwrap_or(' ');
        let is_call = word.starts_with(char::is_alphabetic)
            && is_bracket(end)
            && "([{".contains(end)
            && !number::is_failed_number(word);
        if !word.is_empty() && !is_call {
            let is_whole = !word.ends_with(',') && !word.starts_with(',');
            let value = number::parse(word, mark).filter(|_| is_whole);
            numbers.push((gap, value.ok_or_else(|| not_a_number(word, line))?));
            gap = Gap::Space;
        }
        // The brackets of NumPy's `np.float64(0.5)` enclose no row.
        let is_scalar_bracket = (is_call && word.contains("float")) || (in_scalar && end == ')');
        in_scalar ^= is_scalar_bracket;
        let found = match end {
            ';' => Gap::Semicolon,
            '\n' => Gap::LineEnd,
            _ if is_bracket(end) && !is_scalar_bracket => Gap::Bracket,
            _ => Gap::Space,
        };
        gap = if found > gap { found } else { gap };
        line += usize::from(end == '\n');
    }
    Ok(numbers)
}

fn not_a_number(word: &str, line: usize) -> String {
    let fault = match word {
        "..." => "stands for rows that were not printed: print the whole array",
        _ => "is not a finite number",
    };
    format!("{} on line {line} {fault}.", quoted(word))
}

/// Finds the table in the numbers: a row for each particle, a row for each axis, or one list.
fn arrange(numbers: &[(Gap, f64)], particles: usize, dim: usize) -> Result<Coordinates, String> {
    let values: Vec<_> = numbers.iter().map(|&(_, value)| value).collect();
    let row_lengths = |least: Gap| -> Vec<_> {
        numbers.chunk_by(|_, (gap, _)| *gap < least).map(<[_]>::len).collect()
    };
    let groupings = [Gap::Semicolon, Gap::LineEnd, Gap::Bracket].map(row_lengths);
    let is_table = |rows: usize, length: usize| groupings.contains(&vec![length; rows]);
    let found = |values, note: &str| {
        Ok(Coordinates {
            values,
            notes: (!note.is_empty()).then(|| note.into()).into_iter().collect(),
        })
    };
    let is_numbered = |first: usize| {
        values.iter().step_by(dim + 1).zip(first..).all(|(&value, index)| value == index as f64)
    };
    let rows = &groupings[0];
    let is_list = rows.iter().all(|&length| length == 1)
        || rows.len() == 1
        || (rows.len() == groupings[1].len() && rows.iter().all(|length| length % dim == 0))
        || (groupings[2].len() == 1
            && rows.len() == groupings[1].len()
            && rows[0] > dim.max(particles));

    if is_table(particles, dim) {
        found(values, "")
    } else if is_table(particles, dim + 1) && particles > 1 && (is_numbered(0) || is_numbered(1)) {
        let rows = values.chunks(dim + 1).flat_map(|row| &row[1..]);
        found(rows.copied().collect(), "The first column is read as the particles' numbers.")
    } else if is_table(dim, particles) {
        let transposed = (0..values.len()).map(|at| values[at % dim * particles + at / dim]);
        let is_vector = particles == 1 || dim == 1;
        found(transposed.collect(), if is_vector { "" } else { "Each row is read as one axis." })
    } else if values.len() == particles * dim && is_list {
        found(
            values,
            "The list is read particle by particle: all coordinates of the first, and so on.",
        )
    } else {
        Err(wrong_shape(rows, values.len(), particles, dim))
    }
}

fn wrong_shape(rows: &[usize], count: usize, particles: usize, dim: usize) -> String {
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let found = match rows.iter().position(|&length| length != dim) {
        _ if count == 0 => "There are no numbers".into(),
        Some(row) if rows.len() > 1 => {
            format!("Row {} has {}", row + 1, counted(rows[row], "number"))
        }
        Some(_) => {
            format!("There {} {}", if count == 1 { "is" } else { "are" }, counted(count, "number"))
        }
        None => format!(
            "There {} {}",
            if rows.len() == 1 { "is" } else { "are" },
            counted(rows.len(), "row")
        ),
    };
    format!(
        "{found}. Give {} of {}, a row for each particle.",
        counted(particles, "row"),
        counted(dim, "number")
    )
}
