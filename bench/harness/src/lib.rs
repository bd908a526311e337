//! What every section needs and that depends on no parser: inputs, timing, tables and the chart.

pub mod chart;
pub mod contestant;
pub mod inputs;
mod macros;
pub mod race;
pub mod slips;
pub mod table;
pub mod target;
