//! Where each part of a picture goes. The unit is a pixel, and y grows downwards.
//!
//! 1. `plan` gives each state and label its room, and each pair of joined states a direction.
//! 2. `stack` or `dagre` puts those rooms in columns, with a slot wherever an arrow passes one.
//! 3. `route` draws each arrow level through its slots. It turns only between columns, where there
//!    is nothing to hit, so no arrow crosses a state or a label.
//! 4. `tidy` swaps a route for one of the straighter `ways`, wherever the `scene` is clear for it.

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
mod ways;

#[cfg(feature = "svg")]
pub use geometry::Cubic;
pub use geometry::{Curve, Oval, Point, Rect};

use super::picture::Picture;
use alloc::vec::Vec;
use plan::{Placement, Plan};
use tidy::Faults;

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
/// Of two layouts, the one with a diagonal this much longer counts one more fault.
const COSTLY_EXTENT: f64 = 25.0;

pub struct Layout {
    pub states: Vec<Oval>,
    /// For each start state, the side from which its arrow comes.
    pub entries: Vec<Option<Side>>,
    /// One for each arrow of the picture.
    pub routes: Vec<Route>,
    pub bounds: Rect,
}

#[derive(Clone)]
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
        let states = self.states.iter().map(Oval::bounds);
        let starts = (0..self.states.len()).filter_map(|state| self.start_arrow(state));
        let arrows = self.routes.iter().map(|route| route.curve.bounds().union(route.label.rect()));
        let parts = states.chain(starts.map(|arrow| arrow.bounds())).chain(arrows);
        parts.reduce(Rect::union).unwrap_or(self.bounds)
    }
}

/// A layout that needs no other crate, in about linear time.
pub fn simple(picture: &Picture) -> Layout {
    best(picture, |plan| stack::place(plan, stack::ROOMY))
}

/// As [`simple`], but a tangled picture goes to dagre, unless dagre would be slow on it.
#[cfg(feature = "svg")]
pub fn with_dagre(picture: &Picture) -> Layout {
    best(picture, |plan| dagre::place(plan).unwrap_or_else(|| stack::place(plan, stack::ROOMY)))
}

/// The snug stack, which keeps chains straight as a textbook does. If that is tangled, `rival` gets
/// a try.
fn best(picture: &Picture, rival: fn(&Plan<'_>) -> Placement) -> Layout {
    let plan = Plan::new(picture);
    let (first, faults) = finish(&plan, &stack::place(&plan, stack::SNUG));
    let Some(Faults { cost, is_tangled: true }) = faults else {
        return first;
    };
    let total = |layout: &Layout, cost: u32| -> f64 {
        f64::from(cost) + layout.bounds.size().length() / COSTLY_EXTENT
    };
    match finish(&plan, &rival(&plan)) {
        (second, Some(faults)) if total(&second, faults.cost) < total(&first, cost) => second,
        _ => first,
    }
}

fn finish(plan: &Plan<'_>, placement: &Placement) -> (Layout, Option<Faults>) {
    let mut layout: Layout = route::draw(plan, placement);
    let faults: Option<Faults> = tidy::straighten(plan.picture, &mut layout);
    layout.bounds = layout.extent();
    (layout, faults)
}
