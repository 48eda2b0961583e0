//! Values that the release saved load whole, from a text format and from a binary one.
//!
//! Released in 0.1.0: never edit this file to get a pass.

mod maps;
mod primitives;
mod regions;

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The value of this name, from JSON and from postcard. It must be possible to save it again.
fn load<T: DeserializeOwned + Serialize>(name: &str) -> [T; 2] {
    let hex = form(include_str!("postcard.txt"), name);
    let byte = |start| u8::from_str_radix(&hex[start..start + 2], 16).unwrap();
    let bytes = Vec::from_iter((0..hex.len()).step_by(2).map(byte));
    let (binary, unread) = postcard::take_from_bytes(&bytes).expect(name);
    assert!(unread.is_empty(), "{name}");
    [serde_json::from_str(form(include_str!("json.txt"), name)).expect(name), binary]
}

/// What follows a name on its line.
fn form<'a>(file: &'a str, name: &str) -> &'a str {
    file.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')).expect(name)
}
