//! Tests of what checks a student's own program: the series reader, the probe and slow motion.

mod corpus;
mod invariants;
mod probe_derivatives;
mod probe_input;
mod series_analysis;
mod series_doubts;
mod series_faults;
mod series_files;
mod series_formats;
mod series_properties;
mod series_walkers;
mod series_weights;
mod slow_motion;
mod support;
