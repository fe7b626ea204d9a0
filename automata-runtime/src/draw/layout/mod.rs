//! Where each part of a picture goes. The unit is a pixel, and y grows downwards.
//!
//! 1. `plan` gives each state and label its room, and each pair of joined states a direction.
//! 2. `stack` or `dagre` puts those rooms in columns, with a slot wherever an arrow passes one.
//! 3. `route` draws each arrow level through its slots. It turns only between columns, where there
//!    is nothing to hit, so no arrow crosses a state or a label.
//! 4. `tidy` swaps a route for a straighter one wherever that is just as clear.

#[cfg(feature = "svg")]
mod dagre;
mod geometry;
mod lists;
mod plan;
mod ranks;
mod route;
mod scene;
mod stack;
mod tidy;

#[cfg(feature = "svg")]
pub use geometry::Cubic;
pub use geometry::{Curve, Oval, Point, Rect};

use super::picture::Picture;
use alloc::vec::Vec;
use plan::{Placement, Plan};

pub const FONT_SIZE: f64 = 14.0;
/// The advance of a character and the height of a line.
pub const CHARACTER: Point = Point::new(0.6 * FONT_SIZE, 16.0);
/// The distance between the two rings of an accepting state.
pub const RING: f64 = 3.5;
/// The distance from the ends of a self-loop to its control points.
pub const LOOP_REACH: f64 = 36.0;
const START_ARROW: f64 = 28.0;
/// The blank around a label's text.
const LABEL_PADDING: Point = Point::new(3.0, 2.0);

pub struct Layout {
    pub states: Vec<Oval>,
    /// For each start state, the side from which its arrow comes.
    pub entries: Vec<Option<Side>>,
    /// One for each arrow of the picture.
    pub routes: Vec<Route>,
    pub bounds: Rect,
}

pub struct Route {
    /// From the rim of one state to that of the other.
    pub curve: Curve,
    pub shape: Shape,
    pub label: Label,
}

/// What a curve is, for a language that has words for it.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A self-loop above its state.
    Loop,
    /// TikZ's `bend left`, with the label at a parameter of the curve.
    Bend {
        degrees: i8,
        label_at: f64,
    },
    Free,
}

/// A box that lies to one side of a point on a curve.
#[derive(Clone, Copy)]
pub struct Label {
    pub anchor: Point,
    pub side: Side,
    pub size: Point,
}

/// One of the eight directions, by the signs of its coordinates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Side {
    pub x: i8,
    pub y: i8,
}

impl Side {
    pub const LEFT: Self = Self { x: -1, y: 0 };
    const ABOVE: Self = Self { x: 0, y: -1 };
    const BELOW: Self = Self { x: 0, y: 1 };

    fn vector(self) -> Point {
        Point::new(self.x.into(), self.y.into())
    }
}

impl Label {
    pub fn rect(&self) -> Rect {
        let half: Point = self.size * 0.5;
        Rect::around(self.anchor + half.stretched(self.side.vector()), half)
    }
}

impl Layout {
    pub fn start_arrow(&self, state: usize) -> Option<Curve> {
        let outward: Point = self.entries[state]?.vector();
        let tip: Point = self.states[state].rim(outward);
        Some(Curve::line(tip + outward * START_ARROW, tip))
    }

    fn extent(&self) -> Rect {
        let states = self.states.iter().map(|state| Rect::around(state.centre, state.radii));
        let starts = (0..self.states.len()).filter_map(|state| self.start_arrow(state));
        let arrows = self.routes.iter().map(|route| route.curve.bounds().union(route.label.rect()));
        let parts = states.chain(starts.map(|arrow| arrow.bounds())).chain(arrows);
        parts.reduce(Rect::union).unwrap_or(self.bounds)
    }
}

/// A layout that needs no other crate, in about linear time.
pub fn simple(picture: &Picture) -> Layout {
    let plan = Plan::new(picture);
    finish(&plan, &stack::place(&plan))
}

/// dagre's layout, or the simple one where dagre would be slow.
#[cfg(feature = "svg")]
pub fn best(picture: &Picture) -> Layout {
    let plan = Plan::new(picture);
    finish(&plan, &dagre::place(&plan).unwrap_or_else(|| stack::place(&plan)))
}

fn finish(plan: &Plan<'_>, placement: &Placement) -> Layout {
    let mut layout: Layout = route::draw(plan, placement);
    tidy::straighten(plan.picture, &mut layout);
    layout.bounds = layout.extent();
    layout
}
