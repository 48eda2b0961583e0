//! The kernels against plain arithmetic. Number types and tiers are tested beside their code.

mod constructions;
mod laws;
pub(crate) mod oracle;
mod paths;
mod predicates;
mod roots;
pub(crate) mod samples;
