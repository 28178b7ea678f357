//! The backflow wavefunction of a dot: its determinants are taken at shifted positions, so the nodes move.
//!
//! Lengths here are in units of the trap's, y = √ω r. Each electron has eight vectors V_k, which
//! are sums over the other electrons, and the number t, which grows from 0 to 1 with |y|. Then
//!
//! ψ = det↑(x) det↓(x) exp(−α Σ y²/2 + Padé + J), where x_i = y_i + Σ_k (c_k + c′_k t_i) V_ik.
//!
//! docs/methods.md has the vectors and J. One move changes every x, so nothing can be updated:
//! `evaluation` computes ψ and its gradient afresh, and `laplacian` and `derivatives` go on from there.
#![allow(clippy::needless_range_loop, reason = "the indices are those of the formulas")]

mod coefficients;
mod derivatives;
mod determinant;
mod evaluation;
mod function;
mod laplacian;
mod pack;
mod profiles;
mod wavefunction;

pub(crate) use function::Backflow;
