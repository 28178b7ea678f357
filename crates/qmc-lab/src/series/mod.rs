//! Error analysis of series from other programs.
