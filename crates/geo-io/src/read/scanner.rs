//! The tokens of WKT, and of the coordinates in GeoJSON.

use super::quoted;
use crate::ReadError;

/// A position in a text of words, brackets and commas.
#[derive(Clone)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    pub(super) offset: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, offset: 0 }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Skips white space, and gives the byte after it.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.offset)? {
                byte if byte.is_ascii_whitespace() => self.offset += 1,
                0xc2 if self.rest().starts_with('\u{a0}') => self.offset += 2,
                byte => return Some(byte),
            }
        }
    }

    /// Takes this mark if it comes next.
    #[inline]
    pub(super) fn accept(&mut self, mark: u8) -> bool {
        let found = self.peek() == Some(mark);
        self.offset += usize::from(found);
        found
    }

    #[inline]
    pub(super) fn expect(&mut self, mark: u8) -> Result<(), ReadError> {
        if self.accept(mark) {
            Ok(())
        } else {
            Err(self.expected(&format!("\"{}\"", mark as char)))
        }
    }

    /// The name or number that comes next, which is empty before a mark and at the end.
    #[inline]
    pub(super) fn word(&mut self) -> &'a str {
        self.peek();
        let in_word = |byte: &u8| matches!(byte, b'+' | b'-'..=b'9' | b'A'..=b'Z' | b'a'..=b'z');
        let rest = self.rest();
        let length = rest.bytes().take_while(in_word).count();
        self.offset += length;
        &rest[..length]
    }

    /// Takes this word, in any case, if it comes next.
    pub(super) fn accept_word(&mut self, word: &str) -> bool {
        let mut ahead = self.clone();
        let found = ahead.peek().is_some_and(|byte| byte.is_ascii_alphabetic())
            && ahead.word().eq_ignore_ascii_case(word);
        if found {
            *self = ahead;
        }
        found
    }

    /// Reads a list between two brackets, calling `item` with the position of each member.
    pub(super) fn list(
        &mut self,
        [open, close]: [u8; 2],
        mut item: impl FnMut(&mut Self, usize) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        self.expect(open)?;
        let mut position = 0;
        while !self.accept(close) {
            if position > 0 && !self.accept(b',') {
                return Err(self.expected(&format!("\",\" or \"{}\"", close as char)));
            }
            item(self, position)?;
            position += 1;
        }
        Ok(())
    }

    #[cold]
    pub(super) fn expected(&mut self, what: &str) -> ReadError {
        self.peek();
        let found = self.rest().lines().next().map_or("the end".to_owned(), quoted);
        ReadError::new(format!("expected {what}, but found {found}"))
    }
}
