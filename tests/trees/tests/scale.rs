//! Large and deep trees. A lookup that took linear time would keep these from finishing.

use std::fmt::Write;

use llgen_tree_tests::{hollow, records};

const MANY: usize = 100_000;

#[test]
fn every_item_of_a_long_line_knows_its_neighbours() {
    let source = "é=b/**/,".repeat(MANY);
    let tree = records::parse(&source).unwrap();
    let mut previous = None;
    for (index, field) in tree.ast().field().enumerate() {
        let (node, start) = (field.node(), field.span().start);
        assert_eq!(
            (node.parent(), node.prev_sibling()),
            (Some(tree.root()), previous)
        );
        assert_eq!(tree.line_column(start), (1, 1 + 8 * index));
        assert_eq!(tree.offset_at_utf16(1, 1 + 8 * index), Some(start));
        assert_eq!(tree.covering(field.span()), node);
        assert_eq!(node.trailing_comments().next(), tree.token_at(start + 4));
        previous = Some(node);
    }
}

#[test]
fn every_comment_of_a_long_gap_is_found() {
    let source = "#\n".repeat(MANY) + "a = b";
    let tree = records::parse(&source).unwrap();
    for comment in tree.root().leading_comments() {
        assert_eq!(tree.token_at(comment.span().start), Some(comment));
    }
    assert_eq!(tree.root().leading_comments().count(), MANY);
}

#[test]
fn every_node_in_a_long_run_of_empty_ones_has_its_span() {
    let source = "x".repeat(MANY);
    let tree = hollow::Parser::new()
        .max_depth(2 * MANY)
        .parse(&source)
        .unwrap();
    let ends = tree.root().descendants().map(|node| node.span().end);
    assert_eq!(ends.filter(|&end| end == MANY).count(), 2 * MANY + 1);
}

#[test]
fn a_deep_tree_is_printed_and_climbed_without_recursion() {
    /// Counts the lines that are written to it.
    struct LineCount(usize);

    impl Write for LineCount {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0 += usize::from(text == "\n");
            Ok(())
        }
    }

    const TERMS: usize = 20_000;
    crate::on_a_small_stack(|| {
        let source = format!("a = {}b", "b+".repeat(TERMS));
        let tree = records::parse(&source).unwrap();
        assert_eq!(tree.covering(4..5).ancestors().count(), TERMS + 2);
        let mut lines = LineCount(0);
        write!(lines, "{:#?}", tree.ast().field().next().unwrap().value()).unwrap();
        assert_eq!(lines.0, 3 * TERMS);
    });
}
