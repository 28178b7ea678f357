//! `qmc block`.

use crate::failure::{Failure, print};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use qmc_lab::{
    format_estimate,
    report::Estimate,
    series::{DecimalMark, Question, SeriesError, SeriesOptions, SeriesReader, SeriesReport},
};
use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::{Path, PathBuf},
};

pub const EXAMPLES: &str = "\
Examples:
  qmc block energies.txt
  qmc block run.scalar.dat --column Kinetic --skip 200 --json
  ./my-vmc | qmc block -";

#[derive(clap::Args)]
pub struct Arguments {
    /// Text with one or several columns, .npy, or raw little-endian doubles; - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// The column's name, or its number from 1 [default: the one that is plainly the energy]
    #[arg(long, value_name = "C")]
    column: Option<String>,
    /// Leave out the first N values as warm-up
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip: u64,
    /// The decimal mark, where the file leaves it in doubt
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
    /// Print the whole analysis as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mark {
    Point,
    Comma,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let mut options = SeriesOptions::default();
    options.column = arguments.column.clone();
    options.skip = arguments.skip;
    options.decimal_mark = arguments.decimal.map(|mark| match mark {
        Mark::Point => DecimalMark::Point,
        Mark::Comma => DecimalMark::Comma,
    });
    let report = analyse(&arguments.file, options)?;
    if arguments.json {
        print(serde_json::to_string_pretty(&report).map_err(Failure::failed)?)
    } else {
        print(describe(&report))
    }
}

fn analyse(path: &Path, options: SeriesOptions) -> Result<SeriesReport, Failure> {
    let unreadable = |error| Failure::bad_input(format_args!("cannot read {path:?}: {error}"));
    let mut input = BufReader::with_capacity(1 << 16, open(path).map_err(unreadable)?);
    let mut reader = SeriesReader::new(options);
    loop {
        let bytes = input.fill_buf().map_err(unreadable)?;
        let length = bytes.len();
        if length == 0 {
            return reader.finish().map_err(refusal);
        }
        reader.feed(bytes).map_err(refusal)?;
        input.consume(length);
    }
}

/// A file shows a progress bar in a terminal, until it is dropped.
fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    let file = File::open(path)?;
    let style = ProgressStyle::with_template("{bar:40} {percent}% read").expect("it is valid");
    let bar = ProgressBar::new(file.metadata()?.len()).with_style(style);
    Ok(Box::new(bar.with_finish(ProgressFinish::AndClear).wrap_read(file)))
}

fn refusal(error: SeriesError) -> Failure {
    let flag = match error.question {
        Some(Question::Column(_)) => " Use --column with a name or a number.",
        Some(Question::DecimalMark) => " --decimal comma or --decimal point sets the mark.",
        _ => "",
    };
    Failure::bad_input(format_args!("{error}{flag}"))
}

fn describe(report: &SeriesReport) -> String {
    let SeriesReport { count, mean, error, tau, naive_error, skipped, .. } = *report;
    let left_out = if skipped > 0 { format!(", after {skipped} left out") } else { String::new() };
    let mut lines = vec![
        format!("mean                  {}", format_estimate(Estimate { mean, error })),
        format!("values                {count}{left_out}"),
        format!("error                 {error:.2e}"),
        format!("naive error           {naive_error:.2e}"),
        format!("autocorrelation time  {tau:.1}"),
    ];
    if let Some(cut) = report.suggested_skip.filter(|&cut| cut > skipped) {
        lines.push(format!("suggested warm-up     {cut} (not applied: add --skip {cut})"));
    }
    if error > 0.0 {
        lines.push("\nblock size  error".into());
        let mark = if report.blocking.plateau { " <- plateau from here" } else { " <- largest" };
        for (index, level) in report.blocking.levels.iter().enumerate() {
            let bar = "#".repeat((24.0 * level.error / error).round().min(48.0) as usize);
            let chosen = if index == report.blocking.chosen { mark } else { "" };
            lines.push(format!("{:>10}  {:.2e}  {bar}{chosen}", level.block_size, level.error));
        }
    }
    let notes = report.notes.iter().map(|note| format!("note: {note}"));
    let warnings = report.warnings.iter().map(|warning| format!("warning: {}", warning.message));
    let remarks: Vec<_> = notes.chain(warnings).collect();
    [lines.join("\n"), remarks.join("\n")].join("\n\n").trim_end().into()
}
