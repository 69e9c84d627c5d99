use cosetta_draw::Page;

use crate::dihedral;

#[test]
fn involutions_are_single_undirected_edges() {
    let picture = dihedral(4, ["a", "b"], 8);
    let (svg, dot) = (picture.svg(), picture.dot());
    assert_eq!(svg.matches("class=\"edge\"").count(), 8 + 4);
    // One arrowhead for each edge of a, and one in the legend.
    assert_eq!(svg.matches("<polygon").count(), 8 + 1);
    assert_eq!((dot.matches(" -> ").count(), dot.matches("dir=none").count()), (12, 4));
    assert_eq!(picture.graph().table().unwrap().index(), 8);
    assert_eq!(svg, dihedral(4, ["a", "b"], 100).svg());
}

#[test]
fn a_large_graph_becomes_a_whole_ball_and_says_so() {
    // The ball of radius r in a long ladder has 4r vertices.
    for (allowed, radius, kept) in [(1, 0, 1), (3, 0, 1), (4, 1, 4), (19, 4, 16), (20, 5, 20)] {
        let picture = dihedral(1 << 60, ["a", "b"], allowed);
        let graph = picture.graph();
        assert_eq!((graph.radius(), graph.vertex_count()), (Some(radius), kept));
        assert!(graph.table().is_none());
        assert!(picture.svg().contains(&format!("ball of radius {radius}")));
        assert!(!picture.svg().contains("NaN"));
    }
}

#[test]
fn names_stay_text() {
    let names = ["</text><script>x", "\"\\N&"];
    let picture = dihedral(3, names, 6);
    let mut page = Page::new(names[0]);
    page.heading(names[0]).paragraph(names[0]).code(names[0]).figure(&picture);
    for output in [picture.svg(), picture.dot(), page.html()] {
        assert!(!output.contains("<script") && output.contains("&lt;script&gt;x"));
    }
    assert!(picture.dot().contains("— &quot;\\\\N&amp;\""));
}
