//! The fuzz targets. The body of each decodes bytes into an input, and panics on a fault.
//!
//! `cargo fuzz` drives one through its binary in `fuzz_targets/`, and the tests drive them all with
//! seeded bytes. The bodies are compiled only into those, so that a binary builds just the algorithms
//! that it runs.

#[cfg(test)]
mod algorithms;
#[cfg(test)]
mod checkers;
#[cfg(test)]
mod readers;
#[cfg(test)]
mod seeded;
#[cfg(test)]
mod source;

/// Makes the binary of a target from the path of its body.
#[macro_export]
macro_rules! target {
    ($body:path) => {
        #[cfg(fuzzing)]
        #[allow(dead_code)]
        #[path = "../src/algorithms/mod.rs"]
        mod algorithms;
        #[cfg(fuzzing)]
        #[allow(dead_code)]
        #[path = "../src/checkers/mod.rs"]
        mod checkers;
        #[cfg(fuzzing)]
        #[allow(dead_code)]
        #[path = "../src/readers/mod.rs"]
        mod readers;
        #[cfg(fuzzing)]
        #[allow(dead_code)]
        #[path = "../src/source.rs"]
        mod source;

        // libFuzzer's hook aborts at the first panic, before the target can print its decoded input.
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(init: drop(std::panic::take_hook()), |bytes: &[u8]| {
            source::run($body, bytes)
        });

        #[cfg(not(fuzzing))]
        fn main() -> std::process::ExitCode {
            eprintln!("usage: cargo fuzz run --sanitizer none {}", env!("CARGO_BIN_NAME"));
            std::process::ExitCode::from(2)
        }
    };
}
