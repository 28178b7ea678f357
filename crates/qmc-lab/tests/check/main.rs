//! Tests of what checks a student's own program: the series reader, the probe and slow motion.

mod series_analysis;
mod series_faults;
mod series_formats;
mod series_properties;
mod support;
