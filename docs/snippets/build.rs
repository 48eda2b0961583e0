//! Turns each block of Rust in the Markdown files into a test, named for its page and line.
//!
//! Doctests would need hidden lines for `?`, and a Markdown viewer hides nothing.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let mut tests = String::new();
    env::set_current_dir("../..")?;
    for page in pages()? {
        println!("cargo::rerun-if-changed=../../{}", page.display());
        let name = page.with_extension("").to_string_lossy().to_lowercase();
        let name = name.replace(|c: char| !c.is_alphanumeric(), "_");
        let text = fs::read_to_string(&page)?;
        let mut lines = (1..).zip(text.lines());
        while let Some((number, _)) = lines.find(|&(_, line)| line == "```rust") {
            writeln!(tests, "snippet!({name}_line_{number}:")?;
            for (_, line) in lines.by_ref().take_while(|&(_, line)| line != "```") {
                writeln!(tests, "{line}")?;
            }
            writeln!(tests, ");")?;
        }
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("snippets.rs"), tests)?)
}

fn pages() -> std::io::Result<Vec<PathBuf>> {
    let mut pages = vec![PathBuf::from("README.md")];
    for entry in fs::read_dir("docs")? {
        pages.push(entry?.path());
    }
    for entry in fs::read_dir("crates")? {
        pages.push(entry?.path().join("README.md"));
    }
    pages.retain(|page| page.is_file() && page.extension().is_some_and(|end| end == "md"));
    Ok(pages)
}
