//! Charts, tables and files of real runs.

mod bands;
mod charts;
mod exports;
mod units;
mod views;

use qmc_lab::Outcome;
use qmc_lab::report::Report;
use qmc_plot::{Chart, Look, Reading};
use std::collections::BTreeMap;

fn run(link: &str) -> Outcome {
    qmc_lab::run(&format!("{link}&walkers=16&warmup=200&steps=600")).unwrap()
}

fn report(link: &str) -> Report {
    let Outcome::Run(report) = run(link) else { panic!("{link} is a scan") };
    *report
}

fn records(csv: &str) -> Vec<BTreeMap<String, String>> {
    csv::Reader::from_reader(csv.as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn chart(outcome: &Outcome, id: &str) -> Chart {
    let found = qmc_plot::charts(outcome).into_iter().find(|chart| chart.id == id);
    found.unwrap_or_else(|| panic!("there is no chart {id}"))
}

/// The texts that a chart draws.
fn labels(chart: &Chart) -> Vec<String> {
    labels_in(chart, &Look::default())
}

fn labels_in(chart: &Chart, look: &Look) -> Vec<String> {
    let svg = chart.svg(look);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().trim().to_owned()).collect()
}

fn reading(chart: &Chart, row: usize, column: usize) -> Reading {
    chart.reading_at(&Look::default(), row, column).unwrap()
}

fn assert_labels(chart: &Chart, expected: &[&str]) {
    let labels = labels(chart);
    for text in expected {
        assert!(
            labels.iter().any(|label| label == text),
            "{}: no “{text}” in {labels:?}",
            chart.id
        );
    }
}
