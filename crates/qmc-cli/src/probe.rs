//! `qmc probe`.

use crate::failure::{Failure, print};
use qmc_lab::{
    Link,
    probe::{DriftReport, MoveReport, Probe, ProbeError, ProbeReport, Spin, to_csv},
};
use std::io::{self, Read};

/// More than the probe accepts, so that it is the one to refuse an endless input.
const MOST_INPUT_BYTES: u64 = 1 << 20;

#[derive(clap::Args)]
pub struct Arguments {
    /// A query string, or a whole URL from the page
    link: String,
    /// The coordinates, a row for each particle; - for standard input [default: drawn at random]
    #[arg(long, value_name = "ROWS", allow_hyphen_values = true)]
    at: Option<String>,
    /// Propose to move this particle, counted from 1
    #[arg(long = "move", value_name = "PARTICLE", requires_all = ["at", "to"])]
    particle: Option<usize>,
    /// The proposed position
    #[arg(long, value_name = "ROW", allow_hyphen_values = true, requires = "particle")]
    to: Option<String>,
    /// The move's time step [default: the link's dt, or 0.05]
    #[arg(long, requires = "particle", allow_negative_numbers = true)]
    dt: Option<f64>,
    /// Draw N configurations, each with a move, for unit tests
    #[arg(long, value_name = "N", conflicts_with = "at", value_parser = clap::value_parser!(u64).range(1..=1000))]
    cases: Option<u64>,
    /// Print JSON: an object, or with --cases a list of them
    #[arg(long)]
    json: bool,
    /// Print CSV, a row for each case
    #[arg(long, conflicts_with = "json")]
    csv: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let link = Link::parse(&arguments.link).map_err(Failure::bad_input)?;
    let at = match arguments.at.as_deref() {
        Some("-") => Some(standard_input()?),
        given => given.map(String::from),
    };
    let cases = evaluate(&link, at.as_deref(), arguments).map_err(Failure::bad_input)?;
    print(match (arguments.json, arguments.cases) {
        (true, None) => serde_json::to_string_pretty(&cases[0]).map_err(Failure::failed)?,
        (true, Some(_)) => serde_json::to_string_pretty(&cases).map_err(Failure::failed)?,
        _ if arguments.csv => to_csv(&cases).trim_end().into(),
        _ => cases.iter().map(describe).collect::<Vec<_>>().join("\n\n"),
    })
}

fn standard_input() -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let read = io::stdin().take(MOST_INPUT_BYTES).read_to_end(&mut bytes);
    read.map_err(|error| Failure::bad_input(format_args!("cannot read the input: {error}")))?;
    // PowerShell's `>` writes UTF-16, with a byte-order mark that the decoder follows.
    Ok(encoding_rs::UTF_8.decode(&bytes).0.into())
}

fn evaluate(
    link: &Link,
    at: Option<&str>,
    arguments: &Arguments,
) -> Result<Vec<ProbeReport>, ProbeError> {
    let probe = Probe::new(link)?;
    let Some(at) = at else {
        return (0..arguments.cases.unwrap_or(1)).map(|index| probe.case(index)).collect();
    };
    let mut report = probe.at(at)?;
    if let (Some(particle), Some(to)) = (arguments.particle, &arguments.to) {
        report.proposal = Some(probe.propose(&report, particle, to, arguments.dt)?);
    }
    Ok(vec![report])
}

/// Lines of a label and numbers.
#[derive(Default)]
struct Listing(Vec<String>);

impl Listing {
    fn title(&mut self, title: &str) {
        self.0.push(format!("\n{title}"));
    }

    fn row(&mut self, label: &str, values: &[f64]) {
        let cells: String =
            values.iter().map(|&value| format!("{:>20}", twelve_digits(value))).collect();
        self.0.push(format!("  {label:<26}{cells}"));
    }

    fn particles(&mut self, title: &str, vectors: &[Vec<f64>], spins: &[Spin]) {
        self.title(title);
        for (index, vector) in vectors.iter().enumerate() {
            let spin = spins
                .get(index)
                .map_or("", |&it| if it == Spin::Up { " (spin up)" } else { " (spin down)" });
            self.row(&format!("{}{spin}", index + 1), vector);
        }
    }
}

fn twelve_digits(value: f64) -> String {
    let scientific = format!("{value:.11e}");
    match scientific.split_once('e').and_then(|(_, exponent)| exponent.parse::<i32>().ok()) {
        _ if value == 0.0 => "0".into(),
        Some(exponent @ -4..=11) => format!("{value:.*}", (11 - exponent) as usize),
        _ => scientific,
    }
}

fn describe(report: &ProbeReport) -> String {
    let factors = report.factors.iter().filter(|_| report.factors.iter().count() > 1);
    let factors: Vec<_> = factors.map(|(name, factor)| (name.replace('_', "-"), factor)).collect();
    let mut listing = Listing(vec![report.link.clone()]);
    listing.particles("Positions", &report.positions, &report.spins);

    listing.title("Trial function");
    listing.row("ln |psi|", &[report.log_psi]);
    factors.iter().for_each(|(name, factor)| listing.row(&format!("  {name}"), &[factor.log]));
    let mut derivatives: Vec<_> = report.parameter_derivatives.iter().collect();
    derivatives.sort_by_key(|(name, _)| name.trim_start_matches('c').parse::<u32>().ok());
    for (name, &derivative) in derivatives {
        listing.row(&format!("d ln psi / d {name}"), &[derivative]);
    }

    if let Some(shifted) = &report.shifted_positions {
        listing.particles("Shifted positions, at which the determinants are taken", shifted, &[]);
    }
    listing.particles("Quantum force, 2 grad ln psi", &report.force, &[]);
    for (name, factor) in &factors {
        listing.particles(&format!("Its {name} part"), &factor.force, &[]);
    }

    listing.title("Energy");
    listing.row("local energy", &[report.local_energy]);
    listing.row("  kinetic", &[report.kinetic]);
    factors
        .iter()
        .for_each(|(name, factor)| listing.row(&format!("    {name}"), &[factor.kinetic]));
    if !factors.is_empty() {
        listing.row("    cross terms", &[report.cross_kinetic]);
    }
    listing.row("  external", &[report.external]);
    listing.row("  interaction", &[report.interaction]);

    report.proposal.iter().for_each(|proposal| describe_move(proposal, &mut listing));
    listing.title(report.normalisation);
    listing.0.extend(report.notes.iter().map(|note| format!("note: {note}")));
    listing.0.join("\n")
}

fn describe_move(proposal: &MoveReport, listing: &mut Listing) {
    listing.title(&format!("Move of particle {}, with dt = {}", proposal.particle, proposal.dt));
    listing.row("to", &proposal.to);
    listing.row("psi' / psi", &[proposal.psi_ratio]);
    listing.row("Metropolis acceptance", &[proposal.metropolis_acceptance]);
    for (name, drift) in [("plain", &proposal.plain), ("limited", &proposal.limited)] {
        let DriftReport { drift, green_ratio, acceptance, .. } = drift;
        listing.row(&format!("{name} drift"), drift);
        listing.row("  Green's function ratio", &[*green_ratio]);
        listing.row("  acceptance", &[*acceptance]);
    }
}
