//! The diagram and the axis, against brute force and under every kernel.

mod axis;
mod checker;
mod diagram;
mod inputs;
mod judge;
