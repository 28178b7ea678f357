use std::{fs, sync::Mutex};

const DOCUMENT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/validation.md");

/// A Markdown table whose rows each make a claim.
pub struct Table {
    text: String,
    failures: Vec<String>,
}

impl Table {
    pub fn new(columns: &[&str]) -> Self {
        let text = format!("| {} |\n|{}\n", columns.join(" | "), "---|".repeat(columns.len()));
        Self { text, failures: Vec::new() }
    }

    /// A row that does not hold is still published, and marked.
    pub fn row(&mut self, holds: bool, cells: &[String]) {
        let mark = if holds { "" } else { " **fails**" };
        let row = format!("| {}{mark} |\n", cells.join(" | "));
        self.text += &row;
        if !holds {
            self.failures.push(row);
        }
    }

    pub fn assert_all_hold(&self) {
        println!("{}", self.text);
        assert!(self.failures.is_empty(), "\n{}", self.failures.concat());
    }

    /// Replaces what stands between `<!-- section -->` and `<!-- end -->`.
    pub fn publish(&self, section: &str) {
        static WRITING: Mutex<()> = Mutex::new(());
        let _turn = WRITING.lock();
        let document = fs::read_to_string(DOCUMENT).unwrap();
        let marker = format!("<!-- {section} -->");
        let (before, rest) = document.split_once(&marker).expect("the section's marker");
        let (_, after) = rest.split_once("<!-- end -->").expect("the section's end");
        fs::write(DOCUMENT, format!("{before}{marker}\n\n{}\n<!-- end -->{after}", self.text))
            .unwrap();
    }
}

pub fn code(text: &str) -> String {
    format!("`{text}`")
}
