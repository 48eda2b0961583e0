//! Bytes as hexadecimal text.

/// The bytes that pairs of digits spell, in either case, or `None` for any other text.
pub(crate) fn decode(text: &str) -> Option<Vec<u8>> {
    let (pairs, []) = text.as_bytes().as_chunks() else { return None };
    let value = |digit: u8| char::from(digit).to_digit(16);
    let mut bytes = Vec::with_capacity(pairs.len());
    for &[high, low] in pairs {
        bytes.push((16 * value(high)? + value(low)?) as u8);
    }
    Some(bytes)
}

/// Two digits for each byte, in capitals.
#[cfg(any(feature = "flatgeobuf", feature = "geopackage"))]
pub(crate) fn encode(bytes: &[u8]) -> String {
    let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
    bytes.iter().flat_map(|byte| [digit(byte / 16), digit(byte % 16)]).collect()
}
