//! What is drawn so far, for asking whether a new curve or label would be clear of it.

use super::{Curve, Layout, Oval, Point, Rect, Route, Shape};
use alloc::vec::Vec;

/// The least distance from a curve to a state that is not one of its ends.
const STATE_CLEARANCE: f64 = 7.0;
/// The least distance from a label to another arrow, and to another label or a state.
const LABEL_CLEARANCE: f64 = 2.0;
/// A label is better off this far from other arrows.
const LABEL_DOUBT: f64 = 8.0;
/// Two labels side by side need this much more, or they read as one.
const WORD_SPACE: f64 = 6.0;
/// Two curves this near, and nearly parallel, look like one.
const CURVE_CLEARANCE: f64 = 4.5;
/// The sine of the flattest angle at which two curves may meet.
const FLATTEST_CROSSING: f64 = 0.2;
/// The least distance from the tip of an arrow to any other curve.
const TIP_CLEARANCE: f64 = 6.5;
const RUN: usize = 8;

struct Segment {
    a: Point,
    b: Point,
    direction: Point,
    /// All that is near enough to matter.
    reach: Rect,
}

/// A curve as straight segments.
pub struct Stroke {
    segments: Vec<Segment>,
    /// The reach of each run of [`RUN`] segments, and of them all.
    runs: Vec<Rect>,
    reach: Rect,
    tip: Point,
}

impl Stroke {
    pub fn new(curve: &Curve) -> Self {
        let corners: Vec<Point> = curve.corners().collect();
        let segment = |pair: &[Point]| -> Segment {
            let (a, b): (Point, Point) = (pair[0], pair[1]);
            let reach: Rect = Rect::of(a).union(Rect::of(b)).grown(CURVE_CLEARANCE / 2.0);
            Segment { a, b, direction: (b - a).unit(), reach }
        };
        let segments: Vec<Segment> = corners.windows(2).map(segment).collect();
        let runs: Vec<Rect> = (segments.chunks(RUN))
            .filter_map(|run| run.iter().map(|segment| segment.reach).reduce(Rect::union))
            .collect();
        let reach: Rect = runs.iter().copied().fold(Rect::of(curve.end()), Rect::union);
        Self { segments, runs, reach, tip: curve.end() }
    }

    fn near(&self, area: Rect) -> impl Iterator<Item = &Segment> {
        let runs = self.runs.iter().zip(self.segments.chunks(RUN));
        let segments = runs.filter(move |(run, _)| run.overlaps(&area)).flat_map(|(_, run)| run);
        segments.filter(move |segment| segment.reach.overlaps(&area))
    }

    pub fn segment_count(&self) -> usize {
        self.segments.len()
    }

    pub fn meets_rect(&self, rect: &Rect) -> bool {
        self.reach.overlaps(rect)
            && self.near(*rect).any(|&Segment { a, b, direction, .. }| {
                let half: Point = rect.size() * 0.5;
                let across: f64 = half.x * direction.y.abs() + half.y * direction.x.abs();
                Rect::of(a).union(Rect::of(b)).overlaps(rect)
                    && direction.cross(rect.centre() - a).abs() < across
            })
    }

    fn meets_oval(&self, oval: &Oval) -> bool {
        self.reach.overlaps(&oval.bounds())
            && self.near(oval.bounds()).any(|segment| oval.meets_segment(segment.a, segment.b))
    }

    fn crowds(&self, tip: Point) -> bool {
        self.near(Rect::of(tip).grown(TIP_CLEARANCE))
            .any(|s| tip.squared_distance(s.a, s.b) < TIP_CLEARANCE * TIP_CLEARANCE)
    }

    /// How often the two cross, and whether they are anywhere hard to tell apart.
    fn meeting(&self, other: &Self) -> Meeting {
        let mut meeting = Meeting { crossings: 0, is_confusing: false };
        if !self.reach.grown(TIP_CLEARANCE).overlaps(&other.reach) {
            return meeting;
        }
        meeting.is_confusing = self.crowds(other.tip) || other.crowds(self.tip);
        for (reach, run) in self.runs.iter().zip(self.segments.chunks(RUN)) {
            if !reach.overlaps(&other.reach) {
                continue;
            }
            let pairs = other.near(*reach).flat_map(|q| run.iter().map(move |p| (p, q)));
            for (p, q) in pairs.filter(|(p, q)| p.reach.overlaps(&q.reach)) {
                let crosses: bool = p.parts(q) && q.parts(p);
                meeting.crossings += u32::from(crosses);
                meeting.is_confusing |= p.direction.cross(q.direction).abs() < FLATTEST_CROSSING
                    && (crosses || p.grazes(q) || q.grazes(p));
            }
        }
        meeting
    }
}

impl Segment {
    /// Whether the ends of `other` are on different sides of this one's line.
    fn parts(&self, other: &Self) -> bool {
        (self.direction.cross(other.a - self.a) < 0.0)
            != (self.direction.cross(other.b - self.a) < 0.0)
    }

    fn grazes(&self, other: &Self) -> bool {
        let distance = |point: Point| point.squared_distance(self.a, self.b);
        distance(other.a).min(distance(other.b)) < CURVE_CLEARANCE * CURVE_CLEARANCE
    }
}

struct Meeting {
    crossings: u32,
    is_confusing: bool,
}

/// How a curve lies among the other arrows.
#[derive(Default)]
pub struct Traffic {
    pub crossings: u32,
    /// With how many it could be confused.
    pub confusions: u32,
}

pub struct Scene {
    /// Each state, and the same with its clearance.
    states: Vec<(Oval, Oval)>,
    /// The start arrows and the self-loops, which nothing may cross.
    fixtures: Vec<Rect>,
    /// For each arrow, `None` while it is lifted out.
    labels: Vec<Option<Rect>>,
    strokes: Vec<Option<Stroke>>,
}

impl Scene {
    pub fn new(layout: &Layout) -> Self {
        let starts = (0..layout.states.len()).filter_map(|state| layout.start_arrow(state));
        let loops = layout.routes.iter().filter(|route| route.shape == Shape::Loop);
        let starts = starts.map(|arrow| arrow.bounds().grown(TIP_CLEARANCE));
        Self {
            states: layout
                .states
                .iter()
                .map(|s| (s.grown(-1.5), s.grown(STATE_CLEARANCE)))
                .collect(),
            fixtures: starts.chain(loops.map(|route| route.curve.bounds())).collect(),
            labels: layout
                .routes
                .iter()
                .map(|route| Some(label_area(&route.label.rect())))
                .collect(),
            strokes: layout.routes.iter().map(|route| Some(Stroke::new(&route.curve))).collect(),
        }
    }

    pub fn replace(&mut self, arrow: usize, route: &Route) {
        self.labels[arrow] = Some(label_area(&route.label.rect()));
        self.strokes[arrow] = Some(Stroke::new(&route.curve));
    }

    pub fn lift(&mut self, arrow: usize) {
        (self.labels[arrow], self.strokes[arrow]) = (None, None);
    }

    /// Whether `arrow`, between the states `ends`, could take this way and hit nothing but arrows.
    pub fn admits_stroke(&self, arrow: usize, ends: [usize; 2], stroke: &Stroke) -> bool {
        let hits_state = |(state, (inside, around)): (usize, &(Oval, Oval))| {
            stroke.meets_oval(if ends.contains(&state) { inside } else { around })
        };
        let mut boxes = others(&self.labels, arrow).chain(&self.fixtures);
        !self.states.iter().enumerate().any(hits_state) && !boxes.any(|r| stroke.meets_rect(r))
    }

    pub fn admits_label(&self, arrow: usize, rect: &Rect) -> bool {
        let area: Rect = label_area(rect);
        let spaced = Rect::around(rect.centre(), rect.size() * 0.5 + Point::new(WORD_SPACE, 0.0));
        !others(&self.labels, arrow).any(|other| other.overlaps(&spaced))
            && !self.fixtures.iter().any(|fixture| fixture.overlaps(rect))
            && !others(&self.strokes, arrow).any(|stroke| stroke.meets_rect(&area))
            && !self.states.iter().any(|(_, around)| around.meets_rect(&rect.grown(-3.0)))
    }

    /// Whether another arrow comes so near that the label could be taken for its.
    pub fn is_ambiguous(&self, arrow: usize, label: &Rect) -> bool {
        let area: Rect = label.grown(LABEL_DOUBT);
        others(&self.strokes, arrow).any(|stroke| stroke.meets_rect(&area))
    }

    pub fn traffic_of(&self, arrow: usize) -> Traffic {
        self.strokes[arrow].as_ref().map(|own| self.traffic(arrow, own)).unwrap_or_default()
    }

    /// What `arrow` would meet if it took this way.
    pub fn traffic(&self, arrow: usize, stroke: &Stroke) -> Traffic {
        let mut traffic = Traffic::default();
        for meeting in others(&self.strokes, arrow).map(|other| stroke.meeting(other)) {
            traffic.crossings += meeting.crossings;
            traffic.confusions += u32::from(meeting.is_confusing);
        }
        traffic
    }
}

fn label_area(rect: &Rect) -> Rect {
    rect.grown(LABEL_CLEARANCE)
}

fn others<T>(all: &[Option<T>], except: usize) -> impl Iterator<Item = &T> {
    all[..except].iter().chain(&all[except + 1..]).flatten()
}
