use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// A query string, or a whole URL from the page
    pub(super) link: String,
    /// Print the whole result as JSON
    #[arg(long)]
    pub(super) json: bool,
    /// The number of threads, which does not change the result [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(super) threads: Option<u16>,
    /// Write the result, its tables and its charts into this folder, as JSON, CSV and SVG
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    pub(super) out: Option<PathBuf>,
    /// Keep the run's state in this file, and resume from it if it exists. With `extend=1` in the
    /// link, a finished run goes on
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    pub(super) checkpoint: Option<PathBuf>,
}
