use super::ProbeReport;

const AXES: [char; 3] = ['x', 'y', 'z'];

/// A table with a row for each case, at full precision, and the link in the last column.
/// The cases must come from one probe; one without a move leaves those cells empty.
pub fn to_csv(cases: &[ProbeReport]) -> String {
    let rows: Vec<_> = cases.iter().map(cells).collect();
    let widest = rows.iter().max_by_key(|row| row.len()).map_or(&[][..], Vec::as_slice);
    let names = widest.iter().map(|(name, _)| name.clone()).chain(["link".into()]);
    let records = rows.iter().enumerate().map(|(index, row)| {
        let numbers = (0..widest.len()).map(|column| match row.get(column) {
            Some((_, value)) => format!("{value:?}").trim_end_matches(".0").to_owned(),
            None => String::new(),
        });
        numbers.chain([if index == 0 { cases[0].link.clone() } else { String::new() }]).collect()
    });
    let mut writer = ::csv::Writer::from_writer(Vec::new());
    for record in [names.collect::<Vec<_>>()].into_iter().chain(records) {
        writer.write_record(record).expect("all records have one length, and go to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("they go to memory")).into()
}

fn cells(case: &ProbeReport) -> Vec<(String, f64)> {
    let mut row = Row::default();
    row.vectors("", &case.positions);
    row.vectors("shifted_", case.shifted_positions.as_deref().unwrap_or_default());
    row.number("log_psi", case.log_psi);
    row.number("local_energy", case.local_energy);
    row.number("kinetic", case.kinetic);
    row.number("external", case.external);
    row.number("interaction", case.interaction);
    row.vectors("force_", &case.force);
    for (name, &derivative) in &case.parameter_derivatives {
        row.number(&format!("derivative_{name}"), derivative);
    }
    for (name, factor) in case.factors.iter() {
        row.number(&format!("{name}_log"), factor.log);
        row.number(&format!("{name}_kinetic"), factor.kinetic);
        row.vectors(&format!("{name}_force_"), &factor.force);
    }
    row.number("cross_kinetic", case.cross_kinetic);
    if let Some(proposal) = &case.proposal {
        row.number("move_particle", proposal.particle as f64);
        row.vector("move_to_", &proposal.to, "");
        row.number("move_dt", proposal.dt);
        row.number("psi_ratio", proposal.psi_ratio);
        row.number("metropolis_acceptance", proposal.metropolis_acceptance);
        for (name, drift) in [("plain", &proposal.plain), ("limited", &proposal.limited)] {
            row.vector(&format!("{name}_drift_"), &drift.drift, "");
            row.number(&format!("{name}_green_ratio"), drift.green_ratio);
            row.number(&format!("{name}_acceptance"), drift.acceptance);
        }
    }
    row.0
}

#[derive(Default)]
struct Row(Vec<(String, f64)>);

impl Row {
    fn number(&mut self, name: &str, value: f64) {
        self.0.push((name.into(), value));
    }

    fn vector(&mut self, prefix: &str, vector: &[f64], suffix: &str) {
        for (axis, &value) in AXES.iter().zip(vector) {
            self.number(&format!("{prefix}{axis}{suffix}"), value);
        }
    }

    fn vectors(&mut self, prefix: &str, vectors: &[Vec<f64>]) {
        for (index, vector) in vectors.iter().enumerate() {
            self.vector(prefix, vector, &(index + 1).to_string());
        }
    }
}
