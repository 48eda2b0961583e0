//! Programs that were written against each release, and must still compile and get their answers.

// A later release may deprecate what an earlier one offered.
#![allow(deprecated)]

mod v0_1_0;
