//! Chooses the functions that a first visit does not download.
//!
//! The choice affects nothing but sizes, since a deferred function is fetched whenever it is called.

use std::collections::BTreeSet;
use walrus::ir::{Visitor, dfs_in_order};
use walrus::{ElementItems, ExportItem, FunctionId, FunctionKind, Module};

/// A function with one of these in its name is deferred, and so is all that only such ones call.
const NAMES: &[&str] = &[
    // Formulas, typed or ready-made.
    "qmc_formula::program",
    "qmc_formula::syntax::parser",
    "qmc_formula::syntax::tree",
    "qmc_core::formula",
    "qmc_core::lanes::large",
    "qmc_lab::typed",
    "qmc_lab::systems::compiled",
    "qmc_lab::systems::custom",
    "qmc_lab::systems::ready_made::tables",
    "qmc_lab::link::revise",
    "qmc_lab::form::revision",
    "qmc_lab::session::binding::",
    // Backflow.
    "qmc_core::backflow",
    "qmc_lab::report::methods::Slice",
    // Scans.
    "qmc_lab::report::scan",
    "qmc_lab::session::scan",
    "qmc_lab::warnings::points::by_cause",
    "qmc_plot::charts::scan",
    "qmc_plot::table::of_scan",
    "figures_of_scan",
    // "Check my code", dragging, slow motion, comparisons and exports, which no run waits for.
    "qmc_series::",
    "figures_of_series",
    "qmc_core::probe",
    "qmc_lab::probe",
    "probecases_",
    "qmc_lab::watch::walker",
    "figures_of_comparison",
    "figures_chart_",
    "figures_charts_pdf",
    "figures_table_",
    "result_files",
];
/// A function with fewer instructions is not worth a download. The compiler also merges small
/// ones that are alike, so their names tell little.
const SMALLEST: u64 = 100;

/// Functions are known by their index, which is the same in each reading of a module.
#[derive(Default)]
pub struct Partition {
    pub eager: BTreeSet<usize>,
    /// The deferred functions that are called from the eager ones, exported, or in the table.
    pub gates: BTreeSet<usize>,
}

impl Partition {
    pub fn of(module: &Module) -> Self {
        let (mut partition, mut waiting) = (Self::default(), roots(module));
        while let Some(id) = waiting.pop() {
            let function = module.funcs.get(id);
            let name = without_hashes(function.name.as_deref().unwrap_or_default());
            let is_large =
                matches!(&function.kind, FunctionKind::Local(it) if it.size() >= SMALLEST);
            if is_large && NAMES.iter().any(|part| name.contains(part)) {
                partition.gates.insert(id.index());
            } else if partition.eager.insert(id.index()) {
                waiting.extend(callees(module, id));
            }
        }
        partition
    }
}

/// A crate is named as in `qmc_core[1f2e]::lanes`.
fn without_hashes(name: &str) -> String {
    name.split('[').map(|piece| piece.split_once(']').map_or(piece, |(_, rest)| rest)).collect()
}

fn roots(module: &Module) -> Vec<FunctionId> {
    let mut roots = Vec::from_iter(module.start);
    for export in module.exports.iter() {
        if let ExportItem::Function(id) = export.item {
            roots.push(id);
        }
    }
    for segment in module.elements.iter() {
        if let ElementItems::Functions(ids) = &segment.items {
            roots.extend(ids);
        }
    }
    roots
}

fn callees(module: &Module, id: FunctionId) -> Vec<FunctionId> {
    struct Calls(Vec<FunctionId>);

    impl Visitor<'_> for Calls {
        fn visit_function_id(&mut self, id: &FunctionId) {
            self.0.push(*id);
        }
    }

    let mut calls = Calls(Vec::new());
    if let FunctionKind::Local(function) = &module.funcs.get(id).kind {
        dfs_in_order(&mut calls, function, function.entry_block());
    }
    calls.0
}
