//! The libFuzzer entry point. `GEOX_TARGET` names the target, and `fuzz/run` sets it. Without it
//! the first byte of each input picks one.

#![no_main]

use std::sync::LazyLock;

use geox_fuzz::{TARGETS, Target};

static CHOSEN: LazyLock<Option<&Target>> = LazyLock::new(|| {
    let name = std::env::var("GEOX_TARGET").ok()?;
    Target::named(&name).or_else(|| {
        let names = Vec::from_iter(TARGETS.iter().map(|target| target.name));
        eprintln!("there is no target `{name}`; the targets are: {}", names.join(" "));
        std::process::exit(2)
    })
});

fn prepare() {
    LazyLock::force(&CHOSEN);
    // libFuzzer's hook aborts at the first panic, before the target can print its decoded input.
    drop(std::panic::take_hook());
}

fn run(bytes: &[u8]) {
    if let Some(target) = *CHOSEN {
        target.run(bytes);
    } else if let Some((&choice, bytes)) = bytes.split_first() {
        TARGETS[usize::from(choice) % TARGETS.len()].run(bytes);
    }
}

libfuzzer_sys::fuzz_target!(init: prepare(), |bytes: &[u8]| run(bytes));
