//! Logs whose values follow their labels, as in `step=1, E=3.0198`.

use crate::number;

const MARKS: [char; 2] = ['=', ':'];

/// The line as `step= 1 E= 3.0198`, if a number in it touches its label.
pub(super) fn spaced(line: &str) -> Option<String> {
    let mut words = Vec::new();
    let mut has_touched = false;
    for word in line.split_whitespace() {
        let mut rest = word;
        while let Some((label, after)) = rest.find(MARKS).map(|at| rest.split_at(at + 1)) {
            // A comma before a letter parts two values, and any other is a decimal mark.
            let parts = |&(at, _): &(usize, &str)| {
                after[at + 1..].chars().next().is_none_or(char::is_alphabetic)
            };
            let end = after.match_indices([',', ';']).find(parts).map_or(after.len(), |it| it.0);
            let is_label = label.len() == 1 || !number::is_numeric(label);
            if !is_label || !number::is_numeric(&after[..end]) {
                break;
            }
            has_touched = true;
            words.extend([label, &after[..end]]);
            rest = after.get(end + 1..).unwrap_or_default();
        }
        words.extend(Some(rest).filter(|rest| !rest.is_empty()));
    }
    has_touched.then(|| words.join(" "))
}

/// The label of the value at this place of a row: `E` in `E: 3.0` and in `E = 3.0`.
pub(super) fn label_of(fields: &[&str], index: usize) -> Option<String> {
    let label = match fields.get(..index)? {
        [.., label, "=" | ":"] => label,
        [.., label] => label.strip_suffix(MARKS)?,
        [] => return None,
    };
    Some(number::shortened(label))
}
