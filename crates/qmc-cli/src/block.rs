//! `qmc block`.

use crate::failure::{Failure, print};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use qmc_lab::{
    format_estimate,
    report::{Estimate, Warning},
    series::{
        DecimalMark, Question, SeriesError, SeriesOptions, SeriesReader, SeriesReport, Walkers,
        Weights,
    },
};
use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read},
    path::{Path, PathBuf},
};

#[derive(clap::Args)]
pub struct Arguments {
    /// Text with one or several columns, JSON, .npy, or raw little-endian doubles; - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// The column's name, or its number from 1 [default: the one that is plainly the energy]
    #[arg(long, value_name = "C")]
    column: Option<String>,
    /// Leave out the first N values as warm-up; of walkers, the first N steps of each
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip: u64,
    /// Analyse the whole table, in which each row, or each column, is a walker
    #[arg(long, value_name = "WAY")]
    walkers: Option<Way>,
    /// The column of the values' weights, or none [default: one headed Weight or BlockWeight]
    #[arg(long, value_name = "C")]
    weights: Option<String>,
    /// Fold one long series into rows of N values [default: raw doubles, if they plainly repeat]
    #[arg(long, value_name = "N")]
    record: Option<usize>,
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

#[derive(Clone, Copy, clap::ValueEnum)]
enum Way {
    Rows,
    Columns,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let mut options = SeriesOptions::default();
    options.column = arguments.column.clone();
    options.skip = arguments.skip;
    options.decimal_mark = arguments.decimal.map(|mark| match mark {
        Mark::Point => DecimalMark::Point,
        Mark::Comma => DecimalMark::Comma,
    });
    options.walkers = arguments.walkers.map(|way| match way {
        Way::Rows => Walkers::Rows,
        Way::Columns => Walkers::Columns,
    });
    options.weights = match arguments.weights.as_deref() {
        None => Weights::ByHeading,
        Some("none") => Weights::Equal,
        Some(column) => Weights::Column(column.into()),
    };
    options.record = arguments.record;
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
    let flags = match error.question {
        Some(Question::Column(_)) => {
            " Use --column with a name or a number. If the table holds \
            walkers, use --walkers rows or --walkers columns."
        }
        Some(Question::DecimalMark) => " --decimal comma or --decimal point sets the mark.",
        Some(Question::Skip(count)) => {
            &format!(" If it is in the warm-up, use --skip {count} or more.")
        }
        Some(Question::Weights) => " --weights names their column; --weights none leaves them out.",
        Some(Question::Record(Some(length))) => &format!(
            " Use --record {length} with --column and a number, or with --walkers columns. \
             --record 1 reads them as one series."
        ),
        Some(Question::Record(None)) => {
            " --record sets the length, and --walkers the way they run."
        }
        _ => "",
    };
    Failure::bad_input(format_args!("{error}{flags}"))
}

/// The message, which the page shows too, with the flags that follow its advice.
fn advice(warning: &Warning) -> String {
    let flags = match warning.code.as_str() {
        "false_plateau" => " See --record and --walkers.",
        "periodic" => " See --record, --column and --walkers.",
        "many_columns" => " Use --walkers rows or --walkers columns.",
        _ => "",
    };
    format!("warning: {}{flags}", warning.message)
}

fn describe(report: &SeriesReport) -> String {
    let SeriesReport { count, mean, error, tau, naive_error, skipped, .. } = *report;
    let left_out = match (skipped, report.walkers) {
        (0, _) => String::new(),
        (_, None) => format!(", after {skipped} left out"),
        (_, Some(_)) => format!(", after {skipped} of each walker left out"),
    };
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
    if error > 0.0 && !report.blocking.levels.is_empty() {
        lines.push("\nblock size  error".into());
        let mark = if report.blocking.plateau { " <- plateau from here" } else { " <- largest" };
        for (index, level) in report.blocking.levels.iter().enumerate() {
            let bar = "#".repeat((24.0 * level.error / error).round().min(48.0) as usize);
            let chosen = if index == report.blocking.chosen { mark } else { "" };
            lines.push(format!("{:>10}  {:.2e}  {bar}{chosen}", level.block_size, level.error));
        }
    }
    let notes = report.notes.iter().map(|note| format!("note: {note}"));
    let warnings = report.warnings.iter().map(advice);
    let remarks: Vec<_> = notes.chain(warnings).collect();
    [lines.join("\n"), remarks.join("\n")].join("\n\n").trim_end().into()
}
