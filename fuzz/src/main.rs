//! The libFuzzer entry point. `GEOX_TARGET` names the target; `fuzz/run` sets it.

#![no_main]

use std::sync::LazyLock;

use geox_fuzz::{TARGETS, Target};

static TARGET: LazyLock<&Target> = LazyLock::new(|| {
    Target::named(&std::env::var("GEOX_TARGET").unwrap_or_default()).unwrap_or_else(|| {
        let names = Vec::from_iter(TARGETS.iter().map(|target| target.name));
        eprintln!("the target must be one of: {}", names.join(" "));
        std::process::exit(2)
    })
});

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&TARGET), |bytes: &[u8]| TARGET.run(bytes));
