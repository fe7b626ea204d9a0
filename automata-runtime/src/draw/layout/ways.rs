//! The ways that an arrow could take and the spots that its label could have, each with a cost for
//! how it looks alone.

use super::geometry::{Cubic, square_root};
use super::{Curve, Label, Oval, Point, Route, Side};
use alloc::{vec, vec::Vec};
use core::f64::consts::FRAC_1_SQRT_2;

/// An angle in degrees, with its cosine and sine.
const BENDS: [(i8, f64, f64); 6] = [
    (0, 1.0, 0.0),
    (15, 0.9659, 0.2588),
    (25, 0.9063, 0.4226),
    (35, 0.8192, 0.5736),
    (45, FRAC_1_SQRT_2, FRAC_1_SQRT_2),
    (60, 0.5, 0.866),
];
/// From the end of a bend to its control point, for each unit of its chord. It is TikZ's.
const BEND_REACH: f64 = 0.3915;
/// The most points of its first route that a smooth curve may keep.
const MAX_WAYPOINTS: usize = 7;
/// Where on a curve its label may be, from the best.
const LABEL_PLACES: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/// Each step to a stronger bend costs 2, and a curve that is no arc starts at this.
const COST_OF_SPLINE: u32 = 10;
/// A curve also pays 1 for each such distance that it strays from the line.
const COSTLY_BULGE: f64 = 25.0;
/// A level stretch of a route gives its ends as waypoints too, if it is longer than this.
const LONG_STRETCH: f64 = 60.0;

/// A way that an arrow could take.
pub struct Candidate {
    pub curve: Curve,
    /// How far it bends left, if it is a line or an arc.
    pub degrees: Option<i8>,
    pub cost: u32,
}

pub struct Spot {
    pub label: Label,
    /// The parameter of its anchor on the curve.
    pub at: f64,
    pub cost: u32,
}

/// The line and the arcs. The arrows of a two-way pair look best if each bends a little left.
pub fn bends(from: Oval, to: Oval, is_two_way: bool) -> impl Iterator<Item = Candidate> {
    let ahead: Point = (to.centre - from.centre).unit();
    let choices = BENDS.into_iter().zip(0_u32..).flat_map(|bend| [(bend, 1_i8), (bend, -1)]);
    choices.skip(1).map(move |(((degrees, cos, sin), step), hand)| {
        let aside: Point = ahead.left() * (sin * f64::from(hand));
        let (exit, entry): (Point, Point) = (aside + ahead * cos, aside - ahead * cos);
        let (start, end): (Point, Point) = (from.rim(exit), to.rim(entry));
        let reach: f64 = (end - start).length() * BEND_REACH;
        let cubic: Cubic = match degrees {
            0 => Cubic::line(start, end),
            _ => Cubic([start, start + exit * reach, end + entry * reach, end]),
        };
        let cost: u32 = match (is_two_way, hand > 0) {
            (true, true) => 2 * step - 2,
            (true, false) => 2 * step + 6,
            (false, _) => 2 * step + u32::from(step > 0),
        };
        let cost: u32 = cost + (0.75 * reach * sin / COSTLY_BULGE) as u32;
        Candidate { curve: Curve::new(cubic), degrees: Some(degrees * hand), cost }
    })
}

/// Points on the level stretches of a route, but for the first and the last.
pub fn waypoints(route: &Route) -> Vec<Point> {
    let cubics: &[Cubic] = route.curve.cubics();
    let inner: &[Cubic] = cubics.get(1..cubics.len() - 1).unwrap_or_default();
    let points = |cubic: &Cubic| -> Vec<Point> {
        let [start, .., end] = cubic.0;
        let is_long: bool = (end.x - start.x).abs() > LONG_STRETCH;
        if is_long { vec![start, cubic.at(0.5), end] } else { vec![cubic.at(0.5)] }
    };
    inner.iter().filter(|cubic| cubic.is_level()).flat_map(points).collect()
}

/// Smooth curves through more and more of the waypoints. Each adds the one that the last missed by
/// most.
pub fn splines(
    from: Oval,
    to: Oval,
    waypoints: &[Point],
) -> impl Iterator<Item = Candidate> + use<> {
    let all: Vec<Point> = [&[from.centre], waypoints, &[to.centre]].concat();
    let mut kept: Vec<usize> = vec![0, all.len() - 1];
    (0..MAX_WAYPOINTS as u32).map_while(move |step| {
        let misses = kept.windows(2).flat_map(|pair| {
            let (all, a, b): (&[Point], usize, usize) = (&all, pair[0], pair[1]);
            (a + 1..b).map(move |index| (index, all[index].squared_distance(all[a], all[b])))
        });
        let (worst, _) = misses.max_by(|a, b| a.1.total_cmp(&b.1))?;
        kept.insert(kept.partition_point(|&index| index < worst), worst);
        let points: Vec<Point> = kept.iter().map(|&index| all[index]).collect();
        let bulges = points.iter().map(|point| point.squared_distance(all[0], all[all.len() - 1]));
        let bulge: f64 = square_root(bulges.fold(0.0, f64::max));
        let cost: u32 = COST_OF_SPLINE + 2 * step + (bulge / COSTLY_BULGE) as u32;
        Some(Candidate { curve: spline(&from, &to, points), degrees: None, cost })
    })
}

/// A curve through three or more points, of which the first and last are the states' centres.
fn spline(from: &Oval, to: &Oval, mut points: Vec<Point>) -> Curve {
    let last: usize = points.len() - 1;
    let mut tangents: Vec<Point> = vec![Point::ZERO; points.len()];
    for index in 1..last {
        let (before, after) =
            (points[index] - points[index - 1], points[index + 1] - points[index]);
        // At a peak it is level, so that it goes no further than the waypoint.
        let is_peak: bool = before.y * after.y <= 0.0;
        tangents[index] =
            if is_peak { Point::new(after.x, 0.0) } else { before.unit() + after.unit() }.unit();
    }
    let reach = |a: Point, b: Point| (b.x - a.x).abs() * 0.4;
    tangents[0] = (points[1] - tangents[1] * reach(points[0], points[1]) - points[0]).unit();
    let before: Point =
        points[last - 1] + tangents[last - 1] * reach(points[last - 1], points[last]);
    tangents[last] = (points[last] - before).unit();
    (points[0], points[last]) = (from.rim(tangents[0]), to.rim(tangents[last] * -1.0));

    let cubic = |index: usize| -> Cubic {
        let (a, b): (Point, Point) = (points[index], points[index + 1]);
        Cubic([a, a + tangents[index] * reach(a, b), b - tangents[index + 1] * reach(a, b), b])
    };
    let mut curve = Curve::new(cubic(0));
    (1..last).for_each(|index| curve.push(cubic(index)));
    curve
}

/// The places for a label beside a curve, from the best.
pub fn spots(curve: &Curve, size: Point) -> impl Iterator<Item = Spot> {
    let cubics: &[Cubic] = curve.cubics();
    let point = move |t: f64| -> Point {
        let along: f64 = t * cubics.len() as f64;
        cubics[along as usize].at(along - f64::from(along as u32))
    };
    let bulge: Point = point(0.5) - (curve.start() + curve.end()) * 0.5;
    // The outside of an arc is best, and the top of a line.
    let outward: Point = if bulge.length() > 1.0 { bulge } else { Point::new(0.01, -1.0) };
    LABEL_PLACES.into_iter().zip(0_u32..).flat_map(move |(t, step)| {
        let normal: Point = (point(t + 0.01) - point(t - 0.01)).unit().left();
        let normal: Point = if normal.dot(outward) < 0.0 { normal * -1.0 } else { normal };
        [(normal, 0), (normal * -1.0, 1)].map(|(normal, extra)| {
            let side: Side = side_of(normal, size);
            Spot {
                label: Label { anchor: point(t), side, size },
                at: t,
                cost: step.div_ceil(2) + extra,
            }
        })
    })
}

/// A label touches a line with the middle of an edge if the line is nearly parallel to that edge,
/// and else with a corner.
fn side_of(normal: Point, size: Point) -> Side {
    let sign = |part: f64, length: f64| -> i8 {
        if part.abs() * length < 3.0 { 0 } else { part.signum() as i8 }
    };
    match (sign(normal.x, size.x), sign(normal.y, size.y)) {
        (0, 0) => Side::ABOVE,
        (x, y) => Side { x, y },
    }
}
