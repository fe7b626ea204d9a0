//! Straight lines and single arcs in place of winding routes. A route is only ever swapped for one
//! that is clear of every state and label, so the picture is sound after each step.

use super::geometry::{Cubic, square_root};
use super::scene::{Scene, Stroke, Traffic};
use super::{Curve, Label, Layout, Oval, Point, Route, Shape, Side};
use crate::draw::picture::Picture;
use alloc::{vec, vec::Vec};
use core::f64::consts::FRAC_1_SQRT_2;

/// The work is quadratic, so a picture with more arrows or states is left as it is.
const MAX_PARTS: usize = 200;
/// An arrow that moves makes way for others, so each is tried again.
const PASSES: usize = 3;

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

// What is paid for each fault, where each step to a stronger bend costs 2.
const COST_OF_CROSSING: u32 = 7;
const COST_OF_CONFUSION: u32 = 16;
const COST_OF_SPLINE: u32 = 10;
const COST_OF_WINDING: u32 = 60;

/// A curve also pays 1 for each such distance that it strays from the line.
const COSTLY_BULGE: f64 = 25.0;

pub struct Faults {
    pub cost: u32,
    /// Whether two arrows meet, or one is more than an arc.
    pub is_tangled: bool,
}

/// A way that an arrow could take.
struct Candidate {
    curve: Curve,
    degrees: Option<i8>,
    cost: u32,
}

/// Gives the faults that are left, or `None` if the picture is too large to tidy.
pub fn straighten(picture: &Picture, layout: &mut Layout) -> Option<Faults> {
    if picture.arrows.len().max(picture.states.len()) > MAX_PARTS {
        return None;
    }
    let mut scene = Scene::new(layout);
    let mut arrows: Vec<usize> = (0..picture.arrows.len()).collect();
    arrows.retain(|&arrow| layout.routes[arrow].shape != Shape::Loop);
    let length = |route: &Route| (route.curve.end() - route.curve.start()).length();
    arrows.sort_by(|&a, &b| length(&layout.routes[a]).total_cmp(&length(&layout.routes[b])));
    let waypoints: Vec<Vec<Point>> = layout.routes.iter().map(waypoints).collect();
    // What each arrow's own shape and label cost.
    let mut costs: Vec<u32> = vec![COST_OF_WINDING; picture.arrows.len()];

    for _ in 0..PASSES {
        let mut has_changed: bool = false;
        for &arrow in &arrows {
            let ends: [usize; 2] = [picture.arrows[arrow].from, picture.arrows[arrow].to];
            let [from, to]: [Oval; 2] = ends.map(|state| layout.states[state]);
            let is_two_way: bool = picture.arrow(ends[1], ends[0]).is_some();
            let mut least: u32 = costs[arrow] + toll(&scene.traffic_of(arrow));
            if least == 0 {
                continue;
            }
            let splines = splines(&from, &to, &waypoints[arrow]);
            for Candidate { curve, degrees, cost } in bends(from, to, is_two_way).chain(splines) {
                if cost >= least {
                    continue;
                }
                let stroke = Stroke::new(&curve);
                if !scene.admits_stroke(arrow, ends, &stroke) {
                    continue;
                }
                let toll: u32 = toll(&scene.traffic(arrow, &stroke));
                let size: Point = layout.routes[arrow].label.size;
                let found = labels(&curve, size)
                    .filter(|&(extra, ..)| cost + toll + extra < least)
                    .find(|(_, _, label)| {
                        !stroke.meets_rect(&label.rect().grown(-1.5))
                            && scene.admits_label(arrow, &label.rect())
                    });
                if let Some((extra, label_at, label)) = found {
                    let shape: Shape =
                        degrees.map_or(Shape::Free, |degrees| Shape::Bend { degrees, label_at });
                    layout.routes[arrow] = Route { curve, shape, label };
                    scene.replace(arrow, &layout.routes[arrow]);
                    (costs[arrow], least, has_changed) = (cost + extra, cost + extra + toll, true);
                }
            }
        }
        if !has_changed {
            break;
        }
    }
    let tolls: u32 = arrows.iter().map(|&arrow| scene.traffic_of(arrow)).map(|t| toll(&t)).sum();
    Some(Faults {
        // Both arrows of a meeting have paid for it.
        cost: arrows.iter().map(|&arrow| costs[arrow]).sum::<u32>() + tolls / 2,
        is_tangled: tolls > 0 || arrows.iter().any(|&a| layout.routes[a].shape == Shape::Free),
    })
}

fn toll(traffic: &Traffic) -> u32 {
    traffic.crossings * COST_OF_CROSSING + traffic.confusions * COST_OF_CONFUSION
}

/// The line and the arcs. Two arrows that go both ways look best if each bends a little to its left.
fn bends(from: Oval, to: Oval, is_two_way: bool) -> impl Iterator<Item = Candidate> {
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

/// The joints of a route, and its middle.
fn waypoints(route: &Route) -> Vec<Point> {
    let cubics: &[Cubic] = route.curve.cubics();
    let inner: &[Cubic] = cubics.get(1..cubics.len() - 1).unwrap_or_default();
    let points = |cubic: &Cubic| -> Vec<Point> {
        let [start, .., end] = cubic.0;
        let is_long: bool = (end.x - start.x).abs() > 60.0;
        if is_long { vec![start, cubic.at(0.5), end] } else { vec![cubic.at(0.5)] }
    };
    inner.iter().filter(|cubic| cubic.is_level()).flat_map(points).collect()
}

/// Smooth curves through more and more of the waypoints. Each adds the one that the last missed by
/// most.
fn splines(from: &Oval, to: &Oval, waypoints: &[Point]) -> impl Iterator<Item = Candidate> {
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
        Some(Candidate { curve: spline(from, to, points), degrees: None, cost })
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

/// The places for a label beside a curve, from the best, each with its cost and its parameter.
fn labels(curve: &Curve, size: Point) -> impl Iterator<Item = (u32, f64, Label)> {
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
            (step.div_ceil(2) + extra, t, Label { anchor: point(t), side, size })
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
