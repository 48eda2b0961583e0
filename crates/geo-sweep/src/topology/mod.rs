//! How points, paths and areas lie to each other: the engine behind set operations and overlay.
//!
//! A [`Scene`] goes in, and passes through stages that each have a module of the same name.
//!
//! | Stage | What it does | Called by |
//! |---|---|---|
//! | node | Finds the points where rings and paths meet | [`Network::new`] |
//! | link | Cuts them there into edges, and joins those into a plane map | [`Network::new`] |
//! | label | Tells how each vertex, edge and face lies to each operand | [`Network::labels`] |
//! | select | Keeps some faces, or some stretches of the paths | [`Network::select`], [`Network::stretches`] |
//! | trace | Follows the edges around the kept faces, as simple rings | [`Network::select`] |
//! | round | Moves the vertices to doubles, and keeps the rings valid | [`Tiling::round`] |
//!
//! Before all those, `pool` can cut piled rings into parts, and `veil` can tell which parts of a pile a
//! union may leave out.
//!
//! ```
//! use geo_sweep::topology::{Network, Scene};
//! use geo_sweep::{FillRule, Side};
//!
//! let mut scene: Scene = Scene::default();
//! scene.push_rings([[[0, 0], [4, 0], [4, 4], [0, 4]]], FillRule::EvenOdd, |_| {})?;
//! scene.end_operand();
//! scene.push_path(&[[2, 2], [6, 2]])?;
//!
//! let network = Network::new(&scene, usize::MAX)?;
//! let labels = network.labels()?;
//! let outside = network.stretches(&mut |dart| labels.edge(dart, 0) == Side::Outside);
//! assert!(outside[0].points.iter().map(|point| point.nearest()).eq([[4.0, 2.0], [6.0, 2.0]]));
//! # Ok::<(), geo_sweep::Error>(())
//! ```

mod graph;
mod label;
mod legs;
mod link;
mod network;
mod node;
mod passes;
mod pool;
mod round;
mod scene;
mod select;
mod trace;
mod veil;

pub use label::{Covers, Labels};
#[doc(hidden)]
pub use legs::Leg;
pub use network::Network;
pub use passes::Pass;
pub use scene::Scene;
pub use select::{Choice, Stretch};
#[doc(hidden)]
pub use trace::Tracer;
pub use trace::{Tile, Tiling};

pub use crate::exact::Chains;

/// A stage shares its work among threads if each gets at least this many items.
const SHARE: usize = 1 << 13;
