//! The horizontal part of a system, by which it is compared and judged.

use super::code::Code;
use super::definition::{self, Definition};
use super::likeness::Likeness;
use super::registry;
use super::wkt::Node;

/// What is known of the first two coordinates.
#[derive(Clone, Debug, Default)]
pub(super) struct Horizontal {
    pub(super) code: Option<Code>,
    pub(super) is_geographic: Option<bool>,
    definition: Option<Definition>,
}

impl Horizontal {
    /// That of which nothing but a code or a kind is known.
    pub(super) fn undefined(code: Option<Code>, is_geographic: Option<bool>) -> Self {
        let is_geographic = is_geographic.or_else(|| code.as_ref()?.is_geographic());
        Self { code, is_geographic, definition: None }
    }

    /// That of a single system with the code that it states, unchecked.
    pub(super) fn as_stated(system: &Node) -> Option<Self> {
        let is_geographic = Some(definition::is_geographic(system)?);
        Some(Self {
            code: stated_code(system),
            is_geographic,
            definition: Definition::read(system),
        })
    }

    /// That of a single system, with the code that its definition bears out.
    pub(super) fn recognised(system: &Node) -> Option<Self> {
        let mut own = Self::as_stated(system)?;
        let Some(definition) = &own.definition else { return Some(own) };
        // People edit the parameters of a definition and leave its code.
        let contradicts = |code: &mut Code| {
            let listed = code.number().and_then(registry::definition);
            listed.is_some_and(|listed| listed.likeness(definition) == Likeness::Different)
        };
        own.code.take_if(contradicts);
        if own.code.is_none() {
            own.code = registry::recognise(system.name(), definition).map(Code::numbered);
        }
        Some(own)
    }

    pub(super) fn differs_from(&self, other: &Self) -> bool {
        let codes = self.code.as_ref().zip(other.code.as_ref());
        let is_same =
            |a: &Code, b: &Code| a == b || a.number().is_some_and(|a| Some(a) == b.number());
        if codes.is_some_and(|(own, other)| is_same(own, other)) {
            return false;
        }
        if self.is_geographic.zip(other.is_geographic).is_some_and(|(own, other)| own != other) {
            return true;
        }
        let definitions = self.definition.as_ref().zip(other.definition.as_ref());
        match definitions.map_or(Likeness::Unknown, |(own, other)| registry::likeness(own, other)) {
            Likeness::Same => false,
            Likeness::Unknown => codes.is_some_and(|(own, other)| own.shares_authority(other)),
            Likeness::Different => true,
        }
    }
}

/// The code that a node gives itself. Of several, a number of EPSG or ESRI is taken.
pub(super) fn stated_code(node: &Node) -> Option<Code> {
    let codes = node.all(&["AUTHORITY", "ID"]).filter_map(|id| Code::new(id.name(), id.value(1)));
    codes.min_by_key(|code| code.number().is_none())
}
