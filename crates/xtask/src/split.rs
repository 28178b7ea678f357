//! Cuts the module's code into two files, which act as one.
//!
//! The *eager* part keeps the memory, the data and the table. In place of each gate to the
//! *deferred* part it has a stub, which asks JavaScript to attach that part, and then calls through
//! a slot of the table. The deferred part imports what it needs from the eager one's exports, and
//! fills those slots.

use crate::deferred::Partition;
use anyhow::{Context, Result};
use std::collections::BTreeSet;
use walrus::ir::{UnaryOp, Value};
use walrus::{ConstExpr, ElementItems, ElementKind, ExportItem, FunctionBuilder, FunctionId};
use walrus::{FunctionKind, GlobalKind, ImportKind, ImportedFunction, Module, TableId, ValType};

/// The export of `qmc-web` that calls JavaScript to attach the deferred part.
const ATTACH: &str = "attach_deferred_part";
/// The name under which the deferred part imports the eager one's exports.
const EAGER: &str = "eager";

/// The eager part and the deferred one.
pub fn split(whole: &[u8]) -> Result<[Vec<u8>; 2]> {
    let [mut eager, mut deferred] = [Module::from_buffer(whole)?, Module::from_buffer(whole)?];
    let partition = Partition::of(&eager);
    keep_deferred(&mut deferred, &partition)?;
    let wanted = BTreeSet::from_iter(deferred.imports.iter().map(|import| import.name.clone()));
    keep_eager(&mut eager, &partition, &wanted)?;
    Ok([eager.emit_wasm(), deferred.emit_wasm()])
}

fn functions(module: &Module, indices: &BTreeSet<usize>) -> Vec<FunctionId> {
    module
        .funcs
        .iter()
        .map(|function| function.id())
        .filter(|id| indices.contains(&id.index()))
        .collect()
}

/// Makes room for the gates at the end of the table, and gives the first of their slots.
fn add_slots(module: &mut Module, count: usize) -> Result<(TableId, i32)> {
    let id = module.tables.main_function_table()?.context("the module has no table")?;
    let table = module.tables.get_mut(id);
    let first = table.initial;
    table.initial += count as u64;
    table.maximum = Some(table.initial);
    Ok((id, first.try_into()?))
}

/// All that one part may share with the other, each with the name under which it does.
fn shared_items(module: &Module, partition: &Partition) -> Vec<(String, ExportItem)> {
    let functions = functions(module, &partition.eager).into_iter();
    let functions = functions.map(|id| (format!("f{}", id.index()), id.into()));
    let globals = module.globals.iter().map(|it| (format!("g{}", it.id().index()), it.id().into()));
    let tables = module.tables.iter().map(|it| (format!("t{}", it.id().index()), it.id().into()));
    let memories =
        module.memories.iter().map(|it| (format!("m{}", it.id().index()), it.id().into()));
    functions.chain(globals).chain(tables).chain(memories).collect()
}

fn keep_eager(module: &mut Module, partition: &Partition, wanted: &BTreeSet<String>) -> Result<()> {
    for (name, item) in shared_items(module, partition) {
        if wanted.contains(&name) {
            module.exports.add(&name, item);
        }
    }
    let (table, first_slot) = add_slots(module, partition.gates.len())?;
    let attach = module.exports.get_func(ATTACH)?;
    // Each thread has an instance of its own, and so its own table and this flag.
    let is_attached =
        module.globals.add_local(ValType::I32, true, false, ConstExpr::Value(Value::I32(0)));
    for (slot, gate) in (first_slot..).zip(functions(module, &partition.gates)) {
        let ty = module.funcs.get(gate).ty();
        let (parameters, results) =
            (module.types.params(ty).to_vec(), module.types.results(ty).to_vec());
        let arguments = Vec::from_iter(parameters.iter().map(|&kind| module.locals.add(kind)));
        let mut stub = FunctionBuilder::new(&mut module.types, &parameters, &results);
        let mut body = stub.func_body();
        body.global_get(is_attached).unop(UnaryOp::I32Eqz).if_else(
            None,
            |then| {
                then.call(attach).i32_const(1).global_set(is_attached);
            },
            |_| {},
        );
        for &argument in &arguments {
            body.local_get(argument);
        }
        body.i32_const(slot).call_indirect(ty, table);
        module.funcs.get_mut(gate).kind = FunctionKind::Local(stub.local_func(arguments));
    }
    walrus::passes::gc::run(module);
    Ok(())
}

fn keep_deferred(module: &mut Module, partition: &Partition) -> Result<()> {
    let gates = functions(module, &partition.gates);
    let (table, first_slot) = add_slots(module, gates.len())?;
    strip(module);
    for (name, item) in shared_items(module, partition) {
        let mut import = |kind: ImportKind| module.imports.add(EAGER, &name, kind);
        match item {
            ExportItem::Function(id) => {
                let (import, ty) = (import(id.into()), module.funcs.get(id).ty());
                module.funcs.get_mut(id).kind =
                    FunctionKind::Import(ImportedFunction { import, ty });
            }
            ExportItem::Global(id) => {
                module.globals.get_mut(id).kind = GlobalKind::Import(import(id.into()))
            }
            ExportItem::Table(id) => module.tables.get_mut(id).import = Some(import(id.into())),
            ExportItem::Memory(id) => module.memories.get_mut(id).import = Some(import(id.into())),
            ExportItem::Tag(_) => unreachable!("no tag is shared"),
        }
    }
    let place = ElementKind::Active { table, offset: ConstExpr::Value(Value::I32(first_slot)) };
    let segment = module.elements.add(place, ElementItems::Functions(gates));
    module.tables.get_mut(table).elem_segments.insert(segment);
    walrus::passes::gc::run(module);
    Ok(())
}

/// Leaves nothing that would be set up a second time.
fn strip(module: &mut Module) {
    module.start = None;
    for id in Vec::from_iter(module.exports.iter().map(|it| it.id())) {
        module.exports.delete(id);
    }
    for id in Vec::from_iter(module.imports.iter().map(|it| it.id())) {
        module.imports.delete(id);
    }
    for id in Vec::from_iter(module.elements.iter().map(|it| it.id())) {
        module.elements.delete(id);
    }
    for id in Vec::from_iter(module.data.iter().map(|it| it.id())) {
        module.data.delete(id);
    }
    module.tables.iter_mut().for_each(|table| table.elem_segments.clear());
    module.memories.iter_mut().for_each(|memory| memory.data_segments.clear());
}
