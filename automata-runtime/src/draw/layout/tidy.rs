//! Straight lines and single arcs in place of winding routes. A route is only ever swapped for one
//! that is clear of every state and label, so a sound picture stays sound.

use super::scene::{Scene, Stroke, Traffic};
use super::ways::{Candidate, Spot, bends, splines, spots, waypoints};
use super::{Curve, Layout, Oval, Rect, Route, Shape};
use crate::draw::picture::Picture;
use crate::sort;
use alloc::{vec, vec::Vec};

/// The work is quadratic, so a picture with more arrows or states is left as it is.
const MAX_PARTS: usize = 200;
/// So is one whose routes have more segments than this, all told.
const MAX_SEGMENTS: usize = 6000;
/// How many times a draft may compare a segment with an arrow. It keeps what it has by then.
const MAX_EFFORT: usize = 400_000;
/// An arrow that moves makes way for others, so each is tried again.
const PASSES: usize = 3;

/// How far an arrow may cut into the padding of its own label.
const LABEL_OVERHANG: f64 = 1.5;

// What is paid for each fault, on the scale of `ways`.
const COST_OF_CROSSING: u32 = 7;
const COST_OF_CONFUSION: u32 = 16;
const COST_OF_AMBIGUITY: u32 = 4;
const COST_OF_WINDING: u32 = 60;

pub struct Faults {
    pub cost: u32,
    /// Whether two arrows meet, or one is more than an arc.
    pub is_tangled: bool,
}

/// Gives the faults that are left, or `None` if the picture is too large to tidy.
pub fn straighten(picture: &Picture, layout: &mut Layout) -> Option<Faults> {
    if picture.arrows.len().max(picture.states.len()) > MAX_PARTS {
        return None;
    }
    if layout.routes.iter().flat_map(|route| route.curve.corners()).count() > MAX_SEGMENTS {
        return None;
    }
    let mut arrows: Vec<usize> = (0..picture.arrows.len()).collect();
    arrows.retain(|&arrow| layout.routes[arrow].shape != Shape::Loop);
    let length = |route: &Route| (route.curve.end() - route.curve.start()).length();
    sort::by(&mut arrows, |&a, &b| length(&layout.routes[a]).total_cmp(&length(&layout.routes[b])));

    // With all the winding routes out of the way, more arrows find a good one. But then one may
    // find none, and they must move one at a time after all.
    let mut draft = Draft::new(picture, layout);
    arrows.iter().for_each(|&arrow| draft.lift(arrow));
    if !arrows.iter().all(|&arrow| draft.improve(arrow)) {
        draft = Draft::new(picture, layout);
    }
    for _ in 0..PASSES {
        if arrows.iter().filter(|&&arrow| draft.improve(arrow)).count() == 0 {
            break;
        }
    }

    let Draft { scene, routes, costs, .. } = draft;
    layout.routes = routes;
    let tolls: u32 = arrows.iter().map(|&arrow| toll(&scene.traffic_of(arrow))).sum();
    Some(Faults {
        // Both arrows of a meeting have paid for it.
        cost: arrows.iter().map(|&arrow| costs[arrow]).sum::<u32>() + tolls / 2,
        is_tangled: tolls > 0 || arrows.iter().any(|&a| layout.routes[a].shape == Shape::Free),
    })
}

/// New routes for a layout.
struct Draft<'a> {
    picture: &'a Picture,
    original: &'a Layout,
    scene: Scene,
    routes: Vec<Route>,
    /// What each arrow's own shape and label cost.
    costs: Vec<u32>,
    effort: usize,
}

impl<'a> Draft<'a> {
    fn new(picture: &'a Picture, original: &'a Layout) -> Self {
        let (scene, routes) = (Scene::new(original), original.routes.clone());
        Self {
            picture,
            original,
            scene,
            costs: vec![COST_OF_WINDING; routes.len()],
            routes,
            effort: 0,
        }
    }

    /// Takes an arrow out, so that any way at all is an improvement.
    fn lift(&mut self, arrow: usize) {
        self.scene.lift(arrow);
        self.costs[arrow] = u32::MAX;
    }

    /// Moves an arrow to its cheapest clear way, and tells whether it moved.
    fn improve(&mut self, arrow: usize) -> bool {
        if self.effort > MAX_EFFORT {
            return false;
        }
        let ends: [usize; 2] = [self.picture.arrows[arrow].from, self.picture.arrows[arrow].to];
        let [from, to]: [Oval; 2] = ends.map(|state| self.original.states[state]);
        let is_two_way: bool = self.picture.arrow(ends[1], ends[0]).is_some();
        let splines = splines(from, to, &waypoints(&self.original.routes[arrow]));
        let before: u32 = self.costs[arrow] + toll(&self.scene.traffic_of(arrow));
        let mut least: u32 = before;
        for Candidate { curve, degrees, cost } in bends(from, to, is_two_way).chain(splines) {
            if cost >= least {
                continue;
            }
            let stroke = Stroke::new(&curve);
            if !self.scene.admits_stroke(arrow, ends, &stroke) {
                continue;
            }
            self.effort += stroke.segment_count() * self.routes.len();
            let toll: u32 = toll(&self.scene.traffic(arrow, &stroke));
            let budget: u32 = least.saturating_sub(cost + toll);
            if let Some(Spot { label, at, cost: extra }) = self.spot(arrow, &curve, &stroke, budget)
            {
                let shape: Shape =
                    degrees.map_or(Shape::Free, |degrees| Shape::Bend { degrees, label_at: at });
                self.routes[arrow] = Route { curve, shape, label };
                self.scene.replace(arrow, &self.routes[arrow]);
                (self.costs[arrow], least) = (cost + extra, cost + extra + toll);
            }
        }
        least < before
    }

    /// The best clear spot for an arrow's label on `curve`, if one costs less than `budget`.
    fn spot(&self, arrow: usize, curve: &Curve, stroke: &Stroke, mut budget: u32) -> Option<Spot> {
        let mut best: Option<Spot> = None;
        for mut spot in spots(curve, self.routes[arrow].label.size) {
            let rect: Rect = spot.label.rect();
            if spot.cost >= budget
                || stroke.meets_rect(&rect.grown(-LABEL_OVERHANG))
                || !self.scene.admits_label(arrow, &rect)
            {
                continue;
            }
            spot.cost += COST_OF_AMBIGUITY * u32::from(self.scene.is_ambiguous(arrow, &rect));
            if spot.cost < budget {
                (budget, best) = (spot.cost, Some(spot));
            }
        }
        best
    }
}

fn toll(traffic: &Traffic) -> u32 {
    traffic.crossings * COST_OF_CROSSING + traffic.confusions * COST_OF_CONFUSION
}
