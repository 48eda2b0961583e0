//! Strategies that can be combined before their layout is chosen.
//!
//! The layout and the choices for each point are drawn apart and joined by a map, so that either
//! shrinks while the other stays.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::fmt::{self, Debug};

use proptest::collection::SizeRange;
use proptest::strategy::{BoxedStrategy, NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::layout::{Freedom, Layout, layouts};

/// A [`Strategy`] for geometry whose points all share one pattern and one placement.
///
/// Two strategies in a tuple are placed apart, and seldom touch. Join them with [`and`](Self::and).
#[derive(Clone, Debug)]
#[must_use = "strategies do nothing unless used"]
pub struct Shapes<T> {
    drafts: BoxedStrategy<Draft<T>>,
    freedom: Freedom,
}

/// A value that waits for its layout.
#[derive(Clone)]
struct Draft<T>(Rc<dyn Fn(&mut Layout) -> T>);

impl<T> Draft<T> {
    fn new(finish: impl Fn(&mut Layout) -> T + 'static) -> Self {
        Self(Rc::new(finish))
    }

    fn finish(&self, layout: &mut Layout) -> T {
        self.0(layout)
    }
}

impl<T> Debug for Draft<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Draft")
    }
}

impl<T: 'static> Shapes<T> {
    pub(super) fn new<S: Strategy + 'static>(
        choices: S,
        freedom: Freedom,
        build: impl Fn(&S::Value, &mut Layout) -> T + Copy + 'static,
    ) -> Self {
        let drafts =
            choices.prop_map(move |choice| Draft::new(move |layout| build(&choice, layout)));
        Self { drafts: drafts.boxed(), freedom }
    }

    pub(super) fn map<U: 'static>(self, change: fn(T) -> U) -> Shapes<U> {
        Shapes::new(self.drafts, self.freedom, move |draft, layout| change(draft.finish(layout)))
    }

    /// Pairs under one pattern and placement: two operands, or points and their queries.
    pub fn and<U: 'static>(self, other: Shapes<U>) -> Shapes<(T, U)> {
        let freedom = self.freedom.min(other.freedom);
        Shapes::new((self.drafts, other.drafts), freedom, |(first, second), layout| {
            (first.finish(layout), second.finish(layout))
        })
    }

    /// Lists under one pattern and placement: the polygons of a layer, say.
    pub fn many(self, count: impl Into<SizeRange>) -> Shapes<Vec<T>> {
        Shapes::new(
            proptest::collection::vec(self.drafts, count),
            self.freedom,
            |drafts, layout| drafts.iter().map(|draft| draft.finish(layout)).collect(),
        )
    }

    /// Leaves the pattern unplaced, for an oracle that computes in integers. Every coordinate is then
    /// an integer of magnitude below 2¹², which `as i64` converts exactly, and none is -0.0.
    ///
    /// This holds for all that is joined to these shapes, too.
    pub fn on_integers(self) -> Self {
        Self { freedom: Freedom::Integers, ..self }
    }
}

impl<T: Debug + 'static> Strategy for Shapes<T> {
    type Tree = Box<dyn ValueTree<Value = T>>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        // The layout shrinks first, while there are many points to fail on in a plainer one.
        let parts = (layouts(self.freedom), self.drafts.clone());
        let whole = parts.prop_map(|(mut layout, draft)| draft.finish(&mut layout));
        Ok(Box::new(whole.new_tree(runner)?))
    }
}
