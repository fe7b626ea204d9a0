//! The placement by the `dagre` crate, which no other file names.

use super::plan::{Course, Placement, Plan, Room, SLOT_SPACING, STATE_SPACING, Slot};
use alloc::{format, string::String, vec::Vec};
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir, layout};

/// dagre's time grows faster than its input, and it recurses over it. These bound both.
const MAX_STATES: usize = 64;
const MAX_SLOTS: usize = 200;

/// `None` if the picture is too large or too dense.
pub fn place(plan: &Plan<'_>) -> Option<Placement> {
    if plan.links.is_empty() || plan.nodes.len() > MAX_STATES || plan.slot_count() > MAX_SLOTS {
        return None;
    }
    let ids: Vec<String> = (0..plan.nodes.len()).map(|state| format!("s{state:02}")).collect();
    let graph: Graph<NodeLabel, EdgeLabel> = laid_out(plan, &ids);

    // Only the heights are kept. An x tells which column something is in.
    let centre = |id: &String| graph.node(id).and_then(|node| node.x.zip(node.y));
    let centres: Vec<(f64, f64)> = ids.iter().map(centre).collect::<Option<_>>()?;
    let edges = plan.links.iter().map(|link| graph.edge(&ids[link.left], &ids[link.right], None));
    let edges: Vec<&EdgeLabel> = edges.collect::<Option<_>>()?;
    let mut columns: Vec<f64> = centres.iter().map(|&(x, _)| x).collect();
    columns.extend(edges.iter().flat_map(|edge| bends(edge)).map(|(x, _)| x));
    columns.sort_by(f64::total_cmp);
    columns.dedup_by(|a, b| (*a - *b).abs() < 0.5);
    let slot = |(x, y): (f64, f64)| Slot { column: columns.partition_point(|&c| c < x - 0.5), y };

    let course = |edge: &EdgeLabel| -> Option<Course> {
        let slots: Vec<Slot> = bends(edge).map(slot).collect();
        let column: usize = slot(edge.x.zip(edge.y)?).column;
        Some(Course { label: *slots.iter().find(|slot| slot.column == column)?, slots })
    };
    Some(Placement {
        column_count: columns.len(),
        states: centres.into_iter().map(slot).collect(),
        links: edges.into_iter().map(course).collect::<Option<_>>()?,
    })
}

/// dagre is given no cycles and no self-loops: each link points right.
fn laid_out(plan: &Plan<'_>, ids: &[String]) -> Graph<NodeLabel, EdgeLabel> {
    // It centres each box on its point.
    let height = |room: Room| 2.0 * room.above.max(room.below);
    let mut graph: Graph<NodeLabel, EdgeLabel> =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    for (id, node) in ids.iter().zip(&plan.nodes) {
        let label = NodeLabel { width: 10.0, height: height(node.room), ..NodeLabel::default() };
        graph.set_node(id.clone(), Some(label));
    }
    for link in &plan.links {
        let label = EdgeLabel {
            width: 10.0,
            height: height(link.room),
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        graph.set_edge(ids[link.left].clone(), ids[link.right].clone(), Some(label), None);
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: STATE_SPACING,
        // It keeps no room for the lanes of a link that only passes a column.
        edgesep: SLOT_SPACING + super::plan::LANE,
        ..LayoutOptions::default()
    };
    layout(&mut graph, Some(options));
    graph
}

/// An edge's point in each column that it passes.
fn bends(edge: &EdgeLabel) -> impl Iterator<Item = (f64, f64)> {
    let inner: usize = edge.points.len().saturating_sub(2);
    edge.points.iter().skip(1).take(inner).map(|point| (point.x, point.y))
}
