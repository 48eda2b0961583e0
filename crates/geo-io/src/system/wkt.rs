//! The syntax of well-known text for coordinate systems, which all its versions and dialects share.

/// How deep nodes may nest. A bound compound system needs ten levels.
const MAX_DEPTH: usize = 32;

/// `KEYWORD[...]`, with its values and its inner nodes each in their order.
#[derive(Debug)]
pub(super) struct Node<'a> {
    keyword: &'a str,
    /// Numbers, words, and strings without their outer quotes.
    values: Vec<&'a str>,
    pub(super) children: Vec<Node<'a>>,
}

impl<'a> Node<'a> {
    /// The nodes that make up a text. ESRI writes a compound system as two of them.
    pub(super) fn parse(mut text: &'a str) -> Option<Vec<Self>> {
        let mut nodes = Vec::new();
        loop {
            let keyword = take_word(&mut text);
            nodes.push(Self::take(keyword, &mut text, MAX_DEPTH)?);
            if take_mark(&mut text, &[',']).is_none() {
                return text.trim().is_empty().then_some(nodes);
            }
        }
    }

    /// Takes the brackets that follow a keyword.
    fn take(keyword: &'a str, text: &mut &'a str, depth: usize) -> Option<Self> {
        let depth = depth.checked_sub(1)?;
        take_mark(text, &['[', '('])?;
        let mut node = Self { keyword, values: Vec::new(), children: Vec::new() };
        loop {
            if take_mark(text, &['"']).is_some() {
                node.values.push(take_string(text)?);
            } else {
                match take_word(text) {
                    "" => return None,
                    word if text.starts_with(['[', '(']) => {
                        node.children.push(Self::take(word, text, depth)?);
                    }
                    word => node.values.push(word),
                }
            }
            if take_mark(text, &[']', ')']).is_some() {
                return Some(node);
            }
            take_mark(text, &[','])?;
        }
    }

    pub(super) fn is(&self, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(self.keyword))
    }

    /// The inner nodes that have one of these keywords.
    pub(super) fn all(&self, keywords: &[&str]) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(|child| child.is(keywords))
    }

    pub(super) fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.all(keywords).next()
    }

    /// The value at this position, or the empty text.
    pub(super) fn value(&self, position: usize) -> &'a str {
        self.values.get(position).unwrap_or(&"")
    }

    pub(super) fn name(&self) -> &'a str {
        self.value(0)
    }

    pub(super) fn number(&self, position: usize) -> Option<f64> {
        self.value(position).parse().ok().filter(|number: &f64| number.is_finite())
    }

    /// The size of its unit in metres or radians. WKT2 may state that on the axes.
    pub(super) fn unit(&self) -> Option<f64> {
        const UNIT: &[&str] = &["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];
        let unit = self.child(UNIT).or_else(|| self.child(&["AXIS"])?.child(UNIT))?;
        unit.number(1).filter(|size| *size > 0.0)
    }
}

fn take_mark(text: &mut &str, marks: &[char]) -> Option<()> {
    *text = text.trim_start().strip_prefix(marks)?;
    Some(())
}

fn take_word<'a>(text: &mut &'a str) -> &'a str {
    let end = text.find(['[', '(', ']', ')', ',', '"']).unwrap_or(text.len());
    let (word, rest) = text.split_at(end);
    *text = rest;
    word.trim()
}

/// Takes a string and its closing quote. A quote within it is doubled.
fn take_string<'a>(text: &mut &'a str) -> Option<&'a str> {
    let mut end = text.find('"')?;
    while text[end..].starts_with("\"\"") {
        end += 2 + text[end + 2..].find('"')?;
    }
    let string = &text[..end];
    *text = &text[end + 1..];
    Some(string)
}

/// A name without what dialects disagree on: case, marks, and the `D_` before ESRI's datums. A plus
/// stays, since CH1903+ is not CH1903.
pub(super) fn key(name: &str) -> String {
    let name = name.strip_prefix("D_").unwrap_or(name);
    name.chars().filter(|&c| c.is_alphanumeric() || c == '+').flat_map(char::to_lowercase).collect()
}
