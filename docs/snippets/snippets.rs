//! Every block of Rust in the manual and the READMEs, run from the root of the repository.

// A snippet may leave it to the reader to use a result.
#![allow(unused_variables)]

macro_rules! snippet {
    ($name:ident: $($code:tt)*) => {
        #[test]
        fn $name() -> Result<(), Box<dyn std::error::Error>> {
            std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))?;
            $($code)*
            Ok(())
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/snippets.rs"));
