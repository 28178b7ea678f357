//! Determinants, written out by Laplace's expansion with shared minors. That needs no pivots, so
//! every walker does the same arithmetic.

use super::store::{Graph, Id, Matrix, Node, ONE, ZERO};
use alloc::{collections::BTreeMap, vec, vec::Vec};

impl Graph {
    /// `rows` holds the orbitals of each particle from `first_particle` on.
    pub fn determinant(&mut self, first_particle: usize, rows: Vec<Vec<Id>>) -> Id {
        let matrix = Matrix { first_particle, rows };
        self.spend(self.matrices.len());
        let index = self.matrices.iter().position(|known| *known == matrix).unwrap_or_else(|| {
            self.matrices.push(matrix);
            self.matrices.len() - 1
        });
        self.insert(Node::Determinant(index as u32))
    }

    /// `root` with its determinants written out. Each is expanded along the row of the particle
    /// that is `moved`, since the cofactors are then the same before and after its move.
    pub fn without_determinants(&mut self, root: Id, moved: Option<usize>) -> Id {
        let mut rewritten = BTreeMap::new();
        for id in self.below(&[root], Self::has_determinant) {
            let new = |operand| rewritten.get(&operand).copied().unwrap_or(operand);
            let result = match self.node(id) {
                _ if !self.has_determinant(id) => continue,
                Node::Determinant(index) => self.expansion(index as usize, moved),
                Node::Add(a, b) => self.add(new(a), new(b)),
                Node::Sub(a, b) => self.sub(new(a), new(b)),
                Node::Mul(a, b) => self.mul(new(a), new(b)),
                Node::Apply(function, a) => self.apply(function, new(a)),
                Node::IfPositive(a, b, c) => self.if_positive(new(a), new(b), new(c)),
                Node::Constant(_) | Node::Parameter(_) | Node::Coordinate(_) => id,
            };
            rewritten.insert(id, result);
        }
        match self.is_exhausted() {
            true => ONE,
            false => rewritten.get(&root).copied().unwrap_or(root),
        }
    }

    fn expansion(&mut self, index: usize, moved: Option<usize>) -> Id {
        let Matrix { first_particle, rows } = &self.matrices[index];
        let (mut rows, size) = (rows.clone(), rows.len());
        let own_row = moved.and_then(|particle| particle.checked_sub(*first_particle));
        let first = own_row.filter(|&row| row < size && size > 2).unwrap_or(0);
        if size > 0 {
            rows[..=first].rotate_right(1);
        }
        // For each set of k columns, their minor with the last k rows.
        let mut minors = vec![ONE; 1 << size];
        for columns in 1..minors.len() {
            let row = &rows[size - columns.count_ones() as usize];
            let mut minor = ZERO;
            for (place, column) in (0..size).filter(|column| columns >> column & 1 == 1).enumerate()
            {
                let term = self.mul(row[column], minors[columns ^ 1 << column]);
                minor = if place % 2 == 0 { self.add(minor, term) } else { self.sub(minor, term) };
            }
            minors[columns] = minor;
        }
        let whole = minors[minors.len() - 1];
        if first % 2 == 1 { self.neg(whole) } else { whole }
    }
}
